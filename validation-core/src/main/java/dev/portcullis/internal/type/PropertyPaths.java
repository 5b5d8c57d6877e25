package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.type.ObjectLayout.Property;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the properties that a path names, by their names in the data, their Java names or their aliases. */
public final class PropertyPaths {

    private PropertyPaths() {}

    /** How many segments name the property: more than one for the Java path of an unwrapped one. */
    public static int matched(Property property, List<Segment> path, int at) {
        String name = path.get(at).name();
        if (property.name().equals(name) || property.aliases().contains(name)) {
            return 1;
        }
        List<String> java = property.javaPath();
        boolean same = at + java.size() <= path.size()
                && IntStream.range(0, java.size())
                        .allMatch(i -> java.get(i).equals(path.get(at + i).name()));
        return same ? java.size() : 0;
    }

    /** Whether a path starts with a property or an item of one of these types. */
    public static boolean declares(List<TypedPosition> types, PathPattern path) {
        if (path.size() == 0) {
            return false;
        }
        Segment first = path.segments().get(0);
        boolean item = first.wildcard() || Containers.index(first.name()) >= 0;
        return (item && types.stream().anyMatch(type -> type.layout() instanceof Layout.Sequence))
                || propertyAt(types, path.segments(), 0) != null;
    }

    /** The path as the data spells it. A name that no type declares stays as it was written. */
    public static PathPattern inData(List<TypedPosition> types, PathPattern written) {
        List<Segment> path = written.segments();
        List<Segment> spelled = new ArrayList<>();
        List<TypedPosition> holders = types;
        for (int at = 0; at < path.size(); ) {
            Property property = propertyAt(holders, path, at);
            Segment segment = property == null ? path.get(at) : Segment.named(property.name());
            at += property == null ? 1 : matched(property, path, at);
            spelled.add(segment);
            holders = holders.stream()
                    .flatMap(holder -> holder.inside(segment.name()).stream())
                    .toList();
        }
        return new PathPattern(spelled);
    }

    /** The same for a path beside a property. If that one is unwrapped, the object that it came from is asked first. */
    public static PathPattern beside(String name, List<TypedPosition> holders, PathPattern written) {
        return properties(holders)
                .filter(property -> property.name().equals(name))
                .map(property ->
                        property.javaPath().subList(0, property.javaPath().size() - 1))
                .map(from -> new PathPattern(from.stream().map(Segment::named).toList()).plus(written))
                .filter(path -> declares(holders, path))
                .findFirst()
                .map(path -> inData(holders, path))
                .orElseGet(() -> inData(holders, written));
    }

    /** One property's name in the data may be another's Java name, and then the name in the data counts. */
    private static @Nullable Property propertyAt(List<TypedPosition> holders, List<Segment> path, int at) {
        Segment segment = path.get(at);
        return properties(holders)
                .filter(property -> !segment.wildcard() && matched(property, path, at) > 0)
                .min(Comparator.comparing(property -> !property.name().equals(segment.name())))
                .orElse(null);
    }

    private static Stream<Property> properties(List<TypedPosition> holders) {
        return holders.stream()
                .flatMap(holder -> holder.layout().objects())
                .flatMap(object -> object.properties().stream());
    }
}
