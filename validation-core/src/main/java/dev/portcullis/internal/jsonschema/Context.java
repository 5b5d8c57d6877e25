package dev.portcullis.internal.jsonschema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the schemas on the way to a schema mean for it. A schema is built once for each context that it is reached in.
 *
 * @param anchors for the name of each dynamic anchor, the outermost resource that has it
 * @param readOnly the properties of this value that a request must leave out
 * @param decided the locations of the discriminators whose choice has been made for this value
 */
record Context(Map<String, Resource> anchors, Set<String> readOnly, Set<String> decided) {
    static final Context START = new Context(Map.of(), Set.of(), Set.of());

    Context entering(Resource resource) {
        Set<String> names = resource.dynamicAnchors.all().keySet();
        if (anchors.keySet().containsAll(names)) {
            return this;
        }
        Map<String, Resource> more = new HashMap<>(anchors);
        names.forEach(name -> more.putIfAbsent(name, resource));
        return new Context(more, readOnly, decided);
    }

    /** The context of the members and items of the value. */
    Context inside() {
        return new Context(anchors, Set.of(), Set.of());
    }

    /** The context of a schema that only tests the value, in which {@code required} keeps its plain meaning. */
    Context testing() {
        return new Context(anchors, Set.of(), decided);
    }

    Context with(Set<String> moreReadOnly, Set<String> moreDecided) {
        return new Context(anchors, union(readOnly, moreReadOnly), union(decided, moreDecided));
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        if (some.containsAll(more)) {
            return some;
        }
        Set<String> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }
}
