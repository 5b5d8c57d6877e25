package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.type.TypeComplaints;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Period;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;

/** What the declared type of a request value means for reading it from text. */
public final class TextTypes {

    private static final TypeDescriptor ANY = TypeDescriptor.valueOf(Object.class);
    private static final Set<Class<?>> WHOLE_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    private TextTypes() {}

    /** The type inside an Optional, or the type itself. */
    static TypeDescriptor unwrapped(TypeDescriptor type) {
        return type.getType() == Optional.class
                ? new TypeDescriptor(type.getResolvableType().getGeneric(0), null, type.getAnnotations())
                : type;
    }

    static boolean isList(TypeDescriptor type) {
        return type.isCollection()
                || (type.isArray() && type.getType() != byte[].class && type.getType() != char[].class);
    }

    /** Whether it is a record or bean. */
    static boolean isObject(TypeDescriptor type) {
        return !type.isMap() && Kind.ofClass(type.getObjectType()) == Kind.MAP;
    }

    /** The type of a list's items or a map's values. */
    static TypeDescriptor inner(TypeDescriptor type) {
        TypeDescriptor inner = type.isMap() ? type.getMapValueTypeDescriptor() : type.getElementTypeDescriptor();
        return inner == null ? ANY : unwrapped(inner);
    }

    /** Whether rules should see the converted value. The application's own types are judged by their text. */
    static boolean isJudgedByValue(TypeDescriptor type) {
        return switch (Kind.ofClass(type.getObjectType())) {
            case BOOLEAN, NUMBER, TEXT, DATE -> true;
            default -> false;
        };
    }

    /** Whether rules on text see the text, while sizes measure what it converts to. */
    static boolean isMeasured(TypeDescriptor type) {
        return type.getType() == Duration.class || type.getType() == Period.class || type.getType() == byte[].class;
    }

    /** What a method can be called with in place of a value that can't be bound. */
    public static @Nullable Object placeholder(Class<?> type) {
        if (type == Optional.class) {
            return Optional.empty();
        }
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    static boolean isWholeNumber(TypeDescriptor declared) {
        return WHOLE_NUMBERS.contains(declared.getObjectType());
    }

    /** What to say of a whole number of this sign that its type can't hold. */
    static Complaint outOfRange(TypeDescriptor declared, int sign) {
        Class<?> type = declared.getObjectType();
        long max = type == Byte.class
                ? Byte.MAX_VALUE
                : type == Short.class ? Short.MAX_VALUE : type == Integer.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
        return sign < 0
                ? Complaint.of("min").as("number").with("min", -max - 1)
                : Complaint.of("max").as("number").with("max", max);
    }

    /** The code and params for text that doesn't convert to a type. {@link TextFormat} adds what to send instead. */
    static Complaint mismatch(@Nullable Class<?> declared) {
        Class<?> type = declared == null ? Object.class : ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (type.isEnum()) {
            return Complaint.of("enum")
                    .with(
                            "values",
                            Arrays.stream(type.getEnumConstants())
                                    .map(constant -> ((Enum<?>) constant).name())
                                    .toList());
        }
        if (Kind.ofClass(type) == Kind.DATE) {
            return TypeComplaints.ofDate(type);
        }
        return Complaint.of(
                switch (Kind.ofClass(type)) {
                    case BOOLEAN -> "boolean";
                    case NUMBER -> WHOLE_NUMBERS.contains(type) ? "integer" : "numeric";
                    case FILE -> "file";
                    default -> type == UUID.class ? "uuid" : "invalid";
                });
    }
}
