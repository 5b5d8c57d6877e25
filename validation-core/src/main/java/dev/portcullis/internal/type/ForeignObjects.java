package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Wrapper;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What a path can reach inside a Java value of the JDK's or of a framework's, such as a {@code Pageable}. No layout
 * describes such a value, so its getters are followed only as far as a path goes.
 */
public final class ForeignObjects {
    private ForeignObjects() {}

    /** Whether a position holds such a value, rather than a body's data or a container of its own kind. */
    public static boolean isAt(TypedPosition position) {
        Class<?> raw = position.type().raw();
        return position.layout() instanceof Layout.Opaque && !position.mapped() && isForeign(raw);
    }

    private static boolean isForeign(Class<?> raw) {
        return raw != Object.class
                && !JavaLayouts.isData(raw)
                && Kind.ofClass(raw) != Kind.LIST
                && Wrapper.of(raw) == null
                && Stream.of(Map.class, Map.Entry.class, JsonNode.class).noneMatch(open -> open.isAssignableFrom(raw));
    }

    /** Whether the value is an Iterable of one known type, as a {@code Sort} is. A wildcard then means its items. */
    public static boolean hasItems(TypedPosition position) {
        return isAt(position)
                && Kind.ofClass(position.type().raw()) == Kind.MAP
                && position.type().item().raw() != Object.class;
    }

    /** The position of the items, or of a getter's value. It is ANYTHING unless that is another such value. */
    public static TypedPosition inside(TypedPosition position, PathPattern.Segment segment) {
        Class<?> raw = position.type().raw();
        MethodHandle getter = segment.wildcard() || Kind.ofClass(raw) != Kind.MAP
                ? null
                : Shape.of(raw).getter(segment.name());
        Class<?> inner = getter != null
                ? getter.type().returnType()
                : segment.wildcard() && hasItems(position)
                        ? position.type().item().raw()
                        : Object.class;
        return isForeign(inner)
                ? TypedPosition.of(DeclaredType.of(inner), new Layout.Opaque(null))
                : TypedPosition.ANYTHING;
    }

    /** Whether rules can find anything under a segment. A value of an open type may be of the application's class. */
    public static boolean reaches(TypedPosition position, PathPattern.Segment segment) {
        DeclaredType type = position.type();
        Class<?> raw = type.raw();
        Kind kind = Kind.ofClass(raw);
        if (kind == Kind.MAP && segment.wildcard()) {
            return hasItems(position);
        }
        if (kind == Kind.MAP && Shape.of(raw).getter(segment.name()) != null) {
            return true;
        }
        return (kind == Kind.MAP || kind == Kind.OTHER)
                && !raw.isPrimitive()
                && Modifier.isAbstract(raw.getModifiers())
                && GenericContainers.supplied(type).isEmpty();
    }
}
