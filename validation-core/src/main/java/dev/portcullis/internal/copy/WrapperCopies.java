package dev.portcullis.internal.copy;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Supertypes;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Puts a changed value into a wrapper like the one that it came in. An envelope keeps its headers. */
final class WrapperCopies {
    private WrapperCopies() {}

    /**
     * A wrapper around some content, which may be ABSENT.
     *
     * @param type the wrapper's declared class
     * @param original the wrapper that the caller gave, if any
     * @throws UnreadableValue if no object of that class can be made
     */
    static @Nullable Object holding(
            @Nullable Object content, Wrapper wrapper, Class<?> type, @Nullable Object original) {
        Object value = content == Values.ABSENT ? null : content;
        Class<?> base = wrapper.classAbove(type);
        Object copy = switch (wrapper) {
            case OPTIONAL -> Optional.ofNullable(value);
            case OPTIONAL_INT -> value instanceof Integer number ? OptionalInt.of(number) : OptionalInt.empty();
            case OPTIONAL_LONG -> value instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
            case OPTIONAL_DOUBLE -> value instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
            case ATOMIC_REFERENCE -> new AtomicReference<>(value);
            case JSON_NULLABLE ->
                content == Values.ABSENT
                        ? Supertypes.call(Supertypes.method(base, "undefined"), null)
                        : Supertypes.call(Supertypes.method(base, "of", Object.class), null, value);
            case MESSAGE -> value == null ? null : message(value, base, type, original);
            case HTTP_ENTITY -> original == null ? create(base, value) : withField(original, wrapper, value);
        };
        if (copy != null && !type.isInstance(copy)) {
            throw UnreadableValue.value(TypeComplaints.REFUSED);
        }
        return copy;
    }

    /** What rules have made of the content of a wrapper that they saw as an object. They may not change a header. */
    static @Nullable Object contentOf(@Nullable Object parts, Wrapper wrapper, Object original) {
        for (String name : Shape.of(original.getClass()).names()) {
            Object before = Containers.get(original, name);
            boolean header = wrapper.isEnvelope() && !name.equals(wrapper.property()) && !(before instanceof Rejected);
            if (header && !Objects.equals(Containers.get(parts, name), before)) {
                throw UnreadableValue.value(TypeComplaints.REFUSED).under(name);
            }
        }
        return Containers.get(parts, wrapper.property());
    }

    /** A listener's message may fetch its payload and headers on demand, so only a plain one is copied by its fields. */
    private static Object message(Object payload, Class<?> base, Class<?> type, @Nullable Object original) {
        try {
            Class<?> plain =
                    Class.forName("org.springframework.messaging.support.GenericMessage", true, base.getClassLoader());
            if (original == null) {
                return create(plain, payload);
            }
            if (plain.isInstance(original) || !type.isAssignableFrom(plain)) {
                return withField(original, Wrapper.MESSAGE, payload);
            }
            var headers = Supertypes.method(base, "getHeaders");
            return plain.getConstructor(Object.class, headers.getReturnType())
                    .newInstance(payload, Supertypes.call(headers, original));
        } catch (ReflectiveOperationException missing) {
            throw ObjectCopies.uncopyable(type, missing);
        }
    }

    private static Object withField(Object original, Wrapper wrapper, @Nullable Object content) {
        Object copy = ObjectCopies.object(original, Collections.singletonMap(wrapper.property(), content));
        if (wrapper.content(copy) != (content == null ? Values.ABSENT : content)) {
            // The application's own subclass keeps its content somewhere else.
            throw UnreadableValue.value(TypeComplaints.REFUSED);
        }
        return copy;
    }

    private static Object create(Class<?> type, @Nullable Object content) {
        try {
            return type.getConstructor(Object.class).newInstance(content);
        } catch (ReflectiveOperationException missing) {
            throw ObjectCopies.uncopyable(type, missing);
        }
    }
}
