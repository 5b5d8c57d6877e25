package dev.portcullis.internal.copy;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LazyLoading;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Unloaded;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.jackson.DateConversion;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypeComplaints;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Turns a normalized Java value back into its declared type. Whatever did not change is passed on as it is, and the
 * caller's own objects are never touched: what must change in a JPA entity is only noted. It serves one call.
 */
public final class Rebuilder {

    /** An object that was reached in two ways is copied once. */
    private final Map<Draft, Object> copies = new IdentityHashMap<>(0);

    private final Map<DeclaredType, PropertyFields> fields = new HashMap<>();

    private final EntityChanges entityChanges;

    private final Predicate<Path> named;

    /** The way to the value at hand. */
    private final List<Object> trail = new ArrayList<>();

    /** Whether the value at hand is inside an entity. */
    private boolean inEntity;

    /** {@code named} tells the paths that a schema itself names, apart from the rules of the types. */
    public Rebuilder(EntityChanges entityChanges, Predicate<Path> named) {
        this.entityChanges = entityChanges;
        this.named = named;
    }

    /**
     * A value with the changes that rules have made in it, or null if its type can't hold them. The schema is not at hand
     * here, so the value's own fields count as the named paths.
     */
    public static @Nullable Object rebuilt(
            Object normalized, @Nullable Object original, DeclaredType type, EntityChanges changes) {
        try {
            return new Rebuilder(changes, path -> path.segments().size() == 1).rebuild(normalized, original, type);
        } catch (UnreadableValue unfit) {
            return null;
        }
    }

    /** Rebuilds a member or an item. Throws {@link UnreadableValue} if the type cannot hold it. */
    public @Nullable Object rebuildAt(
            Object segment, @Nullable Object normalized, @Nullable Object original, DeclaredType type) {
        trail.add(segment);
        try {
            return rebuild(normalized, original, type);
        } catch (UnreadableValue unfit) {
            throw unfit.under(segment);
        } finally {
            trail.remove(trail.size() - 1);
        }
    }

    /** The value for one that was {@code original}. */
    private @Nullable Object rebuild(@Nullable Object normalized, @Nullable Object original, DeclaredType type) {
        Object value = Rejected.original(normalized);
        Object before = value == original ? value : Values.unwrap(original);
        if (value == original || (original != null && value == before)) {
            return original;
        }
        if (value instanceof Unloaded unloaded) {
            return unloaded.equals(before) ? original : unloaded.source();
        }
        if (value != null
                && !(value instanceof JsonNode)
                && Values.unwrap(value) != value
                && type.raw().isInstance(value)) {
            // An item that has only moved within its list is still in its wrapper or proxy.
            return value;
        }
        Class<?> outer = Wrapper.of(type.raw()) != null || original == null ? type.raw() : original.getClass();
        Wrapper wrapper = Wrapper.of(outer);
        if (wrapper != null) {
            return rewrapped(value, outer.isInstance(original) ? original : null, wrapper, outer, type);
        }
        if (before != original && Entities.isEntity(before)) {
            Object rebuilt = rebuild(value, before, type);
            return rebuilt == before ? original : rebuilt;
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

    private @Nullable Object rewrapped(
            @Nullable Object value, @Nullable Object original, Wrapper wrapper, Class<?> outer, DeclaredType type) {
        boolean declared = outer == type.raw();
        Object before = original == null ? Values.ABSENT : wrapper.content(original);
        Object inner = original != null && Draft.origin(value) == original
                ? WrapperCopies.contentOf(value, wrapper, original)
                : value;
        Object content = Values.exists(inner)
                ? rebuild(
                        inner,
                        before == Values.ABSENT ? null : before,
                        declared ? type.content() : DeclaredType.UNKNOWN)
                : inner;
        return original != null && content == before
                ? original
                : WrapperCopies.holding(content, wrapper, declared ? outer : wrapper.classAbove(outer), original);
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
        List<?> known = itemsOf(original);
        List<?> before = known == null ? List.of() : known;
        Map<Object, Object> wrappers = wrappersByContent(before);
        DeclaredType item = type.raw() == Object.class ? DeclaredType.UNKNOWN : type.item();
        List<@Nullable Object> rebuilt = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            Object value = items.get(i);
            Object given = wrappers.get(Draft.origin(value));
            given = given == null && before.size() == items.size() ? before.get(i) : given;
            rebuilt.add(rebuildAt(i, value, given, item));
            if (given == null && rebuilt.get(i) != value && isEnvelope(rebuilt.get(i))) {
                // Nothing tells which envelope the changed value came in, and a new one would lack its headers.
                throw UnreadableValue.value(TypeComplaints.REFUSED).under(i);
            }
        }
        boolean same = known != null
                && before.size() == rebuilt.size()
                && IntStream.range(0, before.size()).allMatch(i -> before.get(i) == rebuilt.get(i));
        if (!same && Containers.isBareIterable(original) && !type.raw().isAssignableFrom(ArrayList.class)) {
            throw UnreadableValue.value(TypeComplaints.REFUSED);
        }
        Object list = original != null && (same || refills(original, rebuilt))
                ? original
                : ObjectCopies.collection(rebuilt, original, type.raw());
        if (list instanceof Set<?> set) {
            entityChanges.rehash(set);
        }
        return list;
    }

    /** Null for what is no list, and for an Iterable that the check has used up. */
    private static @Nullable List<?> itemsOf(@Nullable Object original) {
        if (original == null || !Containers.isBareIterable(original)) {
            return original != null && Kind.of(original) == Kind.LIST ? Containers.items(original) : null;
        }
        try {
            return Containers.items(original);
        } catch (IllegalStateException | UnsupportedOperationException usedUp) {
            return null;
        }
    }

    /** Leads from an object to the wrapper or proxy that it came in, since an exclusion may have moved it in its list. */
    private static Map<Object, Object> wrappersByContent(List<?> items) {
        Map<Object, Object> wrappers = new IdentityHashMap<>(0);
        List<Object> shared = new ArrayList<>(0);
        for (Object item : items) {
            Object content = Values.unwrap(item);
            if (content != item) {
                wrappers.put(item, item);
                if (Containers.isContainer(content) && wrappers.put(content, item) != null) {
                    shared.add(content);
                }
            }
        }
        shared.forEach(wrappers::remove);
        return wrappers;
    }

    private static boolean isEnvelope(@Nullable Object value) {
        Wrapper wrapper = value == null ? null : Wrapper.of(value.getClass());
        return wrapper != null && wrapper.isEnvelope();
    }

    /** Notes the new content of one of Hibernate's collections. False for any other, which is copied. */
    private boolean refills(Object original, Object content) {
        boolean persistent = LazyLoading.isPersistentCollection(original);
        if (persistent) {
            entityChanges.refill(original, content);
        }
        return persistent;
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
            Object typedKey = before.containsKey(key) ? key : newKey(key, type);
            rebuilt.put(typedKey, rebuildAt(Containers.name(key), value, before.get(key), type.argument(Map.class, 1)));
        });
        boolean same = !before.isEmpty()
                && before.keySet().equals(rebuilt.keySet())
                && rebuilt.entrySet().stream().allMatch(member -> member.getValue() == before.get(member.getKey()));
        return same || refills(original, rebuilt) ? original : ObjectCopies.map(rebuilt, original, type.raw());
    }

    private static @Nullable Object newKey(Object key, DeclaredType map) {
        try {
            return converted(key, map.argument(Map.class, 0));
        } catch (UnreadableValue unfit) {
            throw unfit.under(Containers.name(key));
        }
    }

    private Object object(Draft draft, Object original, DeclaredType declared) {
        DeclaredType type = declared.raw().isInstance(original)
                ? declared.narrow(original.getClass())
                : DeclaredType.of(original.getClass());
        boolean entity = Entities.isEntity(original);
        boolean outerInEntity = inEntity;
        inEntity |= entity;
        Map<String, @Nullable Object> changes;
        try {
            changes = changes(draft, original, type);
        } finally {
            inEntity = outerInEntity;
        }
        if (entity || (inEntity && isMutableEmbeddable(original, changes.keySet()))) {
            changes.forEach((name, value) -> {
                try {
                    entityChanges.set(
                            original,
                            name,
                            value,
                            named.test(new Path(List.copyOf(trail)).plus(new Path(List.of(name)))));
                } catch (UnreadableValue unfit) {
                    throw unfit.under(name);
                }
            });
            return original;
        }
        return changes.isEmpty() ? original : ObjectCopies.object(original, changes);
    }

    private static boolean isMutableEmbeddable(Object object, Set<String> changed) {
        return Entities.isPersistent(object.getClass())
                && changed.stream()
                        .noneMatch(name -> Modifier.isFinal(
                                ObjectCopies.field(object.getClass(), name).getModifiers()));
    }

    /** The new values of an object's fields. */
    private Map<String, @Nullable Object> changes(Draft draft, Object original, DeclaredType type) {
        Map<String, @Nullable Object> changes = new HashMap<>();
        PropertyFields ofType = fields.computeIfAbsent(type, PropertyFields::new);
        ofType.properties().forEach((name, declared) -> {
            if (!ofType.isField(name) && !draft.containsKey(name) && Entities.isEntity(original)) {
                // No rule has changed it, and an entity's getter may run a query.
                return;
            }
            Object before = Containers.get(original, name);
            Object after = Containers.get(draft, name);
            // A getter may hand out a fresh copy each time, and one that throws has nothing to compare.
            boolean changed =
                    !(before instanceof Rejected) && (after instanceof Draft || !Objects.equals(before, after));
            if (changed && !(inEntity && after == Values.ABSENT)) {
                Object given = Shape.of(original.getClass()).readWrapped(original, name);
                Object rebuilt = rebuildAt(name, after, given, declared);
                if (rebuilt != given) {
                    ofType.fieldFor(name, original).ifPresent(field -> changes.put(field, rebuilt));
                }
            }
        });
        return changes;
    }
}
