package dev.portcullis.internal.arguments;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.DateConversion;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Turns a normalized Java value back into its declared type. Whatever did not change is passed on as it is, and the
 * caller's own objects are never touched. It serves one call.
 */
final class ArgumentRebuilder {

    /** An object that was reached in two ways is copied once. */
    private final Map<Draft, Object> copies = new IdentityHashMap<>(0);

    private final Map<DeclaredType, Map<String, DeclaredType>> properties = new HashMap<>();

    /** The value for one that was {@code original}. Throws {@link UnreadableValue} if the type cannot hold it. */
    @Nullable
    Object rebuild(@Nullable Object normalized, @Nullable Object original, DeclaredType type) {
        Object value = Rejected.original(normalized);
        if (value == original || (original != null && value == Values.unwrap(original))) {
            return original;
        }
        if (type.isOptional() || original instanceof Optional) {
            DeclaredType inside = type.isOptional() ? type.content() : DeclaredType.UNKNOWN;
            Object before = Values.unwrap(original);
            return optional(
                    Values.exists(value) ? rebuild(value, before == Values.ABSENT ? null : before, inside) : null,
                    type.raw());
        }
        if (value == null || value == Values.ABSENT) {
            return Values.zero(type.raw());
        }
        if (original instanceof JsonNode || JsonNode.class.isAssignableFrom(type.raw())) {
            return StandardMapper.toTree(Plain.copy(value));
        }
        if (value instanceof Draft draft) {
            return copyOf(draft, type);
        }
        if (Kind.of(value) == Kind.LIST
                && (type.raw().isArray()
                        || type.raw() == Object.class
                        || Iterable.class.isAssignableFrom(type.raw()))) {
            return list(Containers.items(value), original, type);
        }
        return converted(value, type);
    }

    private static Object optional(@Nullable Object content, Class<?> raw) {
        if (raw == OptionalInt.class) {
            return content instanceof Integer number ? OptionalInt.of(number) : OptionalInt.empty();
        }
        if (raw == OptionalLong.class) {
            return content instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
        }
        if (raw == OptionalDouble.class) {
            return content instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
        }
        return Optional.ofNullable(content);
    }

    /** A default is written as text, whatever its type. */
    private static @Nullable Object converted(Object value, DeclaredType type) {
        Object fitted = DateConversion.fit(value, type.raw());
        if (type.raw().isInstance(fitted)) {
            return fitted;
        }
        try {
            return StandardMapper.convert(Plain.copy(value), type);
        } catch (RuntimeException unfit) {
            throw UnreadableValue.value(
                    TypeComplaints.of(JavaTypes.position(type).layout()));
        }
    }

    private Object list(List<?> items, @Nullable Object original, DeclaredType type) {
        List<?> before = original != null && Kind.of(original) == Kind.LIST ? Containers.items(original) : List.of();
        DeclaredType item = type.raw() == Object.class ? DeclaredType.UNKNOWN : type.item();
        List<@Nullable Object> rebuilt = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            try {
                rebuilt.add(rebuild(items.get(i), before.size() == items.size() ? before.get(i) : null, item));
            } catch (UnreadableValue unfit) {
                throw unfit.under(i);
            }
        }
        return ObjectCopies.collection(rebuilt, original, type.raw());
    }

    private @Nullable Object copyOf(Draft draft, DeclaredType type) {
        Object copy = copies.get(draft);
        if (copy == null) {
            Object origin = Draft.origin(draft);
            if (origin != null && Containers.isObject(origin)) {
                copy = object(draft, origin, type);
            } else {
                boolean map = Map.class.isAssignableFrom(type.raw()) || type.raw() == Object.class;
                copy = map
                        ? map(draft, origin instanceof Map<?, ?> before ? before : Map.of(), type)
                        : converted(draft, type);
            }
            copies.put(draft, copy);
        }
        return copy;
    }

    private Object map(Draft draft, Map<?, ?> original, DeclaredType type) {
        Map<Object, @Nullable Object> before = new HashMap<>(original == draft ? Map.of() : original);
        Map<@Nullable Object, @Nullable Object> rebuilt = new LinkedHashMap<>();
        draft.forEach((key, value) -> {
            try {
                Object typedKey = before.containsKey(key) ? key : converted(key, type.argument(Map.class, 0));
                rebuilt.put(typedKey, rebuild(value, before.get(key), type.argument(Map.class, 1)));
            } catch (UnreadableValue unfit) {
                throw unfit.under(Containers.name(key));
            }
        });
        return ObjectCopies.map(rebuilt, original, type.raw());
    }

    private Object object(Draft draft, Object original, DeclaredType declared) {
        DeclaredType type = declared.raw().isInstance(original)
                ? declared.narrow(original.getClass())
                : DeclaredType.of(original.getClass());
        Map<String, @Nullable Object> changes = new HashMap<>();
        properties.computeIfAbsent(type, DeclaredType::fields).forEach((name, field) -> {
            Object before = Containers.get(original, name);
            Object after = Containers.get(draft, name);
            // A getter may hand out a fresh copy each time, and one that throws has nothing to compare.
            if (!(before instanceof Rejected) && (after instanceof Draft || !Objects.equals(before, after))) {
                try {
                    changes.put(name, rebuild(after, before == Values.ABSENT ? null : before, field));
                } catch (UnreadableValue unfit) {
                    throw unfit.under(name);
                }
            }
        });
        return changes.isEmpty() ? original : ObjectCopies.object(original, changes);
    }
}
