package dev.portcullis.internal.rules;

import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.copy.Rebuilder;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.DataConverter;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.Upload;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The class that a typed check asks for at one place: whether the declared type can give it, and how data becomes it. */
final class CheckedType {

    private final Class<?> type;
    private final Numbers numbers;
    private final boolean possible;

    /** What data is made into: the declared type where that is related, since it knows its subtypes and its items. */
    private final DeclaredType target;

    CheckedType(Class<?> type, @Nullable TypedPosition declared, Numbers numbers) {
        this.type = type;
        this.numbers = numbers;
        this.possible = declared == null || fits(declared);
        this.target = declared != null && isRelated(classOf(declared))
                ? declared.type().bare()
                : DeclaredType.of(type);
    }

    /** False if no value of the declared type can ever become this class. */
    boolean isPossible() {
        return possible;
    }

    /** The classes of the bound values that {@link #from} may be given. */
    List<Class<?>> boundClasses() {
        return List.of(type, TypedCheck.boxed(target.raw()));
    }

    private static Class<?> classOf(TypedPosition position) {
        return TypedCheck.boxed(position.type().raw());
    }

    private boolean isRelated(Class<?> other) {
        return type.isAssignableFrom(other) || other.isAssignableFrom(type);
    }

    private boolean fits(TypedPosition position) {
        Class<?> declared = classOf(position);
        Kind wanted = Kind.ofClass(type);
        if (isRelated(declared) || mayImplement(declared, type) || mayImplement(type, declared)) {
            return true;
        }
        if (position.layout() instanceof ObjectLayout object
                && object.unwrapped().stream().anyMatch(each -> isRelated(classOf(each.position())))) {
            // The rules of an unwrapped class stand on its holder.
            return true;
        }
        if (JsonNode.class.isAssignableFrom(declared) || mayWrap(declared, position.mapped())) {
            return true;
        }
        if (CharSequence.class.isAssignableFrom(declared)) {
            return type.isEnum() || ScalarLayout.of(type) != null || wanted == Kind.OTHER;
        }
        Kind given = Kind.ofClass(declared);
        return given == wanted
                && (given == Kind.NUMBER
                        || type == Upload.class
                        || given == Kind.LIST
                        || Map.class.isAssignableFrom(declared));
    }

    private static boolean mayImplement(Class<?> open, Class<?> contract) {
        return contract.isInterface() && !Modifier.isFinal(open.getModifiers()) && !open.isEnum();
    }

    /** A body's type describes a wrapper class as the value that it wraps, and does not say which class that was. */
    private boolean mayWrap(Class<?> declared, boolean mapped) {
        if (mapped && Modifier.isAbstract(type.getModifiers()) && !type.isArray()) {
            return true;
        }
        if (Kind.ofClass(type) != Kind.MAP) {
            return false;
        }
        Stream<Executable> creators = Stream.concat(
                Stream.of(type.getDeclaredConstructors()),
                Stream.of(type.getDeclaredMethods())
                        .filter(method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type));
        return creators.anyMatch(creator -> creator.getParameterCount() == 1
                && TypedCheck.boxed(creator.getParameterTypes()[0]).isAssignableFrom(declared));
    }

    /**
     * The value as this class, or null if it cannot become one.
     *
     * @param bound what was made of the data, if that is known
     * @param changes takes what transforms would do to the JPA entities in the value
     */
    @Nullable
    Object from(Object data, @Nullable Object bound, DataConverter converter, EntityChanges changes) {
        Object value = bound != null ? bound : data instanceof Interpreted read ? read.meaning() : data;
        if (!possible) {
            return null;
        }
        if (isChangedObject(value)) {
            Object origin = Objects.requireNonNull(Draft.origin(value));
            return type.isInstance(origin)
                    ? Rebuilder.rebuilt(value, origin, DeclaredType.of(origin.getClass()), changes)
                    : null;
        }
        if (Kind.of(value) == Kind.LIST
                && Kind.ofClass(type) == Kind.LIST
                && Containers.items(value).stream().anyMatch(CheckedType::isChangedObject)) {
            Object rebuilt = Rebuilder.rebuilt(value, null, target, changes);
            value = rebuilt == null ? value : rebuilt;
        }
        Object made = as(target, value, converter);
        if (made == null && target.raw() != type) {
            made = as(DeclaredType.of(type), value, converter);
        }
        return type.isInstance(made) ? made : null;
    }

    /** Whether a value is what transforms have made of a record or bean. */
    private static boolean isChangedObject(@Nullable Object value) {
        return value instanceof Draft && Containers.isObject(Draft.origin(value));
    }

    private @Nullable Object as(DeclaredType wanted, Object value, DataConverter converter) {
        Class<?> raw = TypedCheck.boxed(wanted.raw());

        Object shown = value instanceof JsonNode && raw.isInstance(value) ? value : Plain.forApplication(value);
        if (raw.isInstance(shown) && hasItsItems(value, wanted)) {
            return shown;
        }
        if (raw == Upload.class && Kind.of(value) == Kind.FILE) {
            return Uploads.of(value);
        }
        if (Kind.ofClass(raw) == Kind.NUMBER) {
            return asNumber(value, wanted, converter);
        }
        return mayConvert(value, Kind.ofClass(raw)) ? converter.convert(value, wanted) : null;
    }

    /** A list of maps is no list of records. */
    private static boolean hasItsItems(Object value, DeclaredType wanted) {
        if (Kind.of(value) != Kind.LIST || wanted.arguments().isEmpty()) {
            return true;
        }
        Class<?> item = wanted.item().raw();
        return Containers.items(value).stream()
                .allMatch(each -> item.isInstance(each) || !Values.exists(Values.unwrap(each)));
    }

    /** Numbers are read as the other rules read them, within the limit on digits, and 2.0 is a whole one. */
    private @Nullable Object asNumber(Object value, DeclaredType wanted, DataConverter converter) {
        BigDecimal exact = numbers.read(value);
        if (exact == null || wanted.raw() == BigDecimal.class) {
            return exact;
        }
        boolean whole = Numbers.isCompact(exact) && Numbers.isWhole(exact);
        Object made = converter.convert(whole ? Numbers.narrowest(exact) : exact, wanted);
        // Jackson reads 200 as a byte, and 1e999 as a double.
        BigDecimal result = made instanceof Number number ? numbers.exact(number) : null;
        boolean rounds = made instanceof Double || made instanceof Float;
        return result != null && (rounds || result.compareTo(exact) == 0) ? made : null;
    }

    /** Jackson would also take a number for text, a constant, a date or a flag. An object keeps its own class. */
    private static boolean mayConvert(Object value, Kind wanted) {
        Kind given = Kind.of(value);
        return switch (wanted) {
            case TEXT, BOOLEAN -> given == Kind.TEXT;
            case DATE -> given == Kind.TEXT || given == Kind.DATE;
            default -> !Containers.isObject(value);
        };
    }
}
