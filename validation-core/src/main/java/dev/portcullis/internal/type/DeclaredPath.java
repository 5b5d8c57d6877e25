package dev.portcullis.internal.type;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the types along a path say of it.
 *
 * @param holders the types of the value that holds the last one
 * @param types those of the value at its end, if it is declared
 */
public record DeclaredPath(Fit fit, List<TypedPosition> holders, String name, List<TypedPosition> types) {

    /** How far the types know the path. */
    public enum Fit {
        /** Each step is an item, or a property of every subtype. */
        DECLARED,
        /** It leads into a map, or into a value of which nothing is known. */
        OPEN,
        /** A class on the way lacks the property. */
        WRONG
    }

    /** Follows a path, which may have Java names and aliases. */
    public static DeclaredPath of(List<TypedPosition> start, PathPattern written) {
        DeclaredPath found = new DeclaredPath(Fit.DECLARED, List.of(), "", start);
        for (Segment segment : PropertyPaths.inData(start, written).segments()) {
            List<TypedPosition> holders = found.types;
            String name = segment.name();
            if (!PropertyPaths.declares(holders, PathPattern.ROOT.plus(segment))) {
                boolean open = holders.isEmpty() || holders.stream().anyMatch(DeclaredPath::takesAnyKey);
                return new DeclaredPath(open ? Fit.OPEN : Fit.WRONG, holders, name, List.of());
            }
            if (holders.stream().anyMatch(holder -> holder.layout().anyObject(object -> object.named(name) == null))) {
                return new DeclaredPath(Fit.WRONG, holders, name, List.of());
            }
            List<TypedPosition> inside = holders.stream()
                    .flatMap(holder -> holder.inside(name).stream())
                    .toList();
            found = new DeclaredPath(Fit.DECLARED, holders, name, inside);
        }
        return found;
    }

    private static boolean takesAnyKey(TypedPosition type) {
        Layout layout = type.layout();
        return layout instanceof Layout.Anything
                || layout instanceof Layout.Opaque
                || layout instanceof Layout.Dictionary
                || layout.anyObject(object -> object.others() != null);
    }

    /**
     * Whether a binder is sure to leave the property null if nothing is sent for it. A primitive is never null, and a
     * field that a setter fills may have an initial value.
     */
    public boolean isNullUnlessSent() {
        return holders.stream().flatMap(holder -> holder.layout().objects()).allMatch(object -> {
            ObjectLayout.Property property = object.named(name);
            if (property == null) {
                return true;
            }
            DeclaredType type = property.position().type();
            boolean created = property.created() || object.type().raw().isRecord();
            return !type.raw().isPrimitive() && (created ? property.presence() != Presence.OPTIONAL : type.nullable());
        });
    }

    /** How rules see the first constant, if the value is an enum; otherwise null. */
    public @Nullable String firstConstant() {
        return types.stream()
                .flatMap(type -> type.layout() instanceof Layout.Constants constants
                        ? constants.spelled().stream()
                        : Stream.empty())
                .map(Object::toString)
                .findFirst()
                .orElse(null);
    }

    /** Whether the value is a list, a map or an object. */
    public boolean holdsOtherValues() {
        return !types.isEmpty()
                && types.stream().noneMatch(type -> type.layout().positions().isEmpty());
    }
}
