package dev.portcullis.internal.cerberus;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Set;

/**
 * Where a value stands in the data, for the rule strings that name other fields.
 *
 * @param anchored whether the path starts at the root; a registered definition may be used anywhere, so its does not
 * @param siblings the fields of the nearest map around the value
 */
record Position(PathPattern path, boolean anchored, Set<String> siblings) {
    static final Position ROOT = new Position(PathPattern.ROOT, true, Set.of());

    /** A member whose name and depth are not known. */
    static final Position ANYWHERE = new Position(PathPattern.parse("*"), false, Set.of());

    Position member(String name, Set<String> names) {
        return new Position(path.plus(PathPattern.Segment.named(name)), anchored, names);
    }

    Position item() {
        return new Position(path.plus(PathPattern.Segment.ANY), anchored, siblings);
    }

    /** Forgets all but the last steps, so that a recursive definition has only a few positions. */
    Position detached() {
        return path.size() <= 2
                ? this
                : new Position(new PathPattern(path.segments().subList(path.size() - 2, path.size())), false, siblings);
    }

    /** The node for rule strings and rule objects, in which a name is a sibling's, and one after ^ starts at the root. */
    Node node(Spec at, List<Call> calls, Compilation compilation) {
        Naming outside = compilation.naming();
        PathPattern parent = parent();
        Naming naming = new Naming() {
            @Override
            public Target reference(PathPattern written) {
                String first = written.segments().get(0).name();
                if (first.startsWith("^")) {
                    return new Target(fromRoot(written), false);
                }
                boolean foreign = anchored && parent.size() == 0 && !siblings.contains(first);
                return foreign ? outside.reference(written) : new Target(parent.plus(written), false);
            }

            @Override
            public boolean knows(PathPattern written) {
                String first =
                        written.size() == 0 ? "" : written.segments().get(0).name();
                return first.startsWith("^") || siblings.contains(first);
            }

            @Override
            public List<TypedPosition> typesAt(Target field) {
                return anchored ? outside.typesAt(field) : List.of();
            }
        };
        List<TypedPosition> types = naming.typesAt(new Naming.Target(path, false));
        boolean topLevel = anchored && parent.size() == 0;
        return (topLevel ? compilation : compilation.declared(Surroundings.Declared.NESTED))
                .named(naming)
                .node(new Place(at.location(), path, types), calls);
    }

    private PathPattern fromRoot(PathPattern written) {
        if (!anchored) {
            throw new SchemaException(
                    "", "Here the root is at no fixed distance.", "Name a sibling, or use \"dependencies\" with ^.");
        }
        return PathPattern.parse(written.toString().substring(1));
    }

    /** The path of the nearest map around the value. */
    private PathPattern parent() {
        int last = path.size() - 1;
        while (last > 0 && path.segments().get(last).wildcard()) {
            last--;
        }
        return new PathPattern(path.segments().subList(0, Math.max(0, last)));
    }
}
