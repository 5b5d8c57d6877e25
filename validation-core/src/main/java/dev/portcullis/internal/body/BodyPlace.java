package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.BoundParts;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a request body that steps through the bound objects have led to. It tells what the client calls the place,
 * and whether the client has sent it.
 *
 * @param data what was sent there; {@link #UNKNOWN} if the body was not watched, or the place is no property of the mapper's
 * @param unwrapped the Java path of the unwrapped object that the steps are in
 */
record BodyPlace(TypedPosition position, @Nullable Object data, Path path, List<String> unwrapped, BoundParts parts) {

    static final Object UNKNOWN = new Object();

    static BodyPlace root(TypedPosition position, @Nullable Object data, BoundParts parts) {
        return new BodyPlace(position, data, Path.ROOT, List.of(), parts);
    }

    BodyPlace inside(ObjectStep step) {
        if (step instanceof ObjectStep.Property
                && (position.layout() instanceof ScalarLayout || position.layout() instanceof Layout.Sequence)) {
            // The object is sent as the single value or list that it wraps.
            return this;
        }
        if (step instanceof ObjectStep.Property property) {
            return position.layout() instanceof Layout.Dictionary
                    ? entry(property.name())
                    : inSubtype().property(property);
        }
        if (!(step instanceof ObjectStep.Element element)) {
            return this;
        }
        return switch (element.access()) {
            case ONLY -> this;
            case KEY, AS_KEY ->
                entry(
                        position.layout() instanceof Layout.Dictionary map
                                ? map.nameOf(element.key())
                                : Containers.name(element.key()));
            case INDEX, TURN -> item(element);
        };
    }

    private BodyPlace item(ObjectStep.Element element) {
        // A validator's own path has no value to go by.
        int sent =
                element.value() == null ? element.position() : parts.indexOf(path, element.value(), element.position());
        if (sent >= 0 || element.position() < 0) {
            return sent < 0 ? this : entry(sent);
        }
        BodyPlace added = entry(element.position());
        return new BodyPlace(added.position, UNKNOWN, added.path, List.of(), parts);
    }

    /** A subtype may be sent inside an object or a pair that names it. */
    private BodyPlace inSubtype() {
        Object sent = Values.unwrap(data);
        if (position.layout() instanceof SubtypeLayout subtypes && subtypes.wraps()) {
            if (sent instanceof Members members && members.size() == 1) {
                return entry(members.names().inOrder()[0]);
            }
            if (sent instanceof Items) {
                return below(1, position, true);
            }
        }
        return this;
    }

    private BodyPlace entry(Object segment) {
        List<TypedPosition> inner = position.inside(segment.toString());
        return below(segment, inner.isEmpty() ? TypedPosition.ANYTHING : inner.get(0), !inner.isEmpty());
    }

    private BodyPlace property(ObjectStep.Property step) {
        String name = step.name();
        List<ObjectLayout> all = position.layout().objects().toList();
        List<ObjectLayout> owners =
                all.stream().filter(object -> step.mayBeIn(object.type().raw())).toList();
        List<String> wanted = Stream.concat(unwrapped.stream(), Stream.of(name)).toList();
        BodyPlace found = null;
        for (ObjectLayout object : owners.isEmpty() ? all : owners) {
            ObjectLayout.Property property = object.atJavaPath(wanted);
            if (property != null && (found == null || found.isUnsent())) {
                boolean positional = object.reading().positional();
                found = below(
                        positional ? Containers.index(property.name()) : (Object) property.name(),
                        property.position(),
                        true);
            } else if (object.unwrapped().stream()
                    .anyMatch(each -> each.javaPath().equals(wanted))) {
                return new BodyPlace(position, data, path, wanted, parts);
            }
        }
        return found != null ? found : below(name, TypedPosition.ANYTHING, false);
    }

    private BodyPlace below(Object segment, TypedPosition inner, boolean described) {
        Object sent = described && data != UNKNOWN ? Containers.get(Values.unwrap(data), segment.toString()) : UNKNOWN;
        return new BodyPlace(inner, sent, path.plus(new Path(List.of(segment))), List.of(), parts);
    }

    private boolean isUnsent() {
        return data == Values.ABSENT;
    }

    /** The properties that were sent, and with {@code completeItems} all of each list's items. */
    Coverage sentOnly(boolean completeItems) {
        return (step, value) -> {
            BodyPlace inner = inside(step);
            if (step instanceof ObjectStep.Property && inner.isUnsent()) {
                return Coverage.ofUnsent(value);
            }
            boolean whole = inner.data == UNKNOWN
                    || !Containers.isContainer(Values.unwrap(inner.data))
                    || (completeItems && step.isToItem());
            return whole ? Coverage.ALL : inner.sentOnly(completeItems);
        };
    }
}
