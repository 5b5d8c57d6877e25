package dev.portcullis.internal.jsonschema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the schemas on the way to a schema mean for it. A schema is built once for each context that it is reached in.
 *
 * @param anchors for the name of each dynamic anchor, the outermost resource that has it
 * @param readOnly the properties of this value that are marked as read-only
 * @param tags the properties of this value that a discriminator chooses by
 * @param decided the locations of the discriminators whose choice has been made for this value
 */
record Context(Map<String, Resource> anchors, Set<String> readOnly, Set<String> tags, Set<String> decided) {
    static final Context START = new Context(Map.of(), Set.of(), Set.of(), Set.of());

    Context entering(Resource resource) {
        Set<String> names = resource.dynamicAnchors.all().keySet();
        if (anchors.keySet().containsAll(names)) {
            return this;
        }
        Map<String, Resource> more = new HashMap<>(anchors);
        names.forEach(name -> more.putIfAbsent(name, resource));
        return new Context(more, readOnly, tags, decided);
    }

    /** The context of the members and items of the value. */
    Context inside() {
        return new Context(anchors, Set.of(), Set.of(), Set.of());
    }

    /** The context of a schema that only tests the value, in which {@code required} keeps its plain meaning. */
    Context testing() {
        return new Context(anchors, Set.of(), tags, decided);
    }

    Context with(Set<String> moreReadOnly, Set<String> moreTags) {
        return new Context(anchors, union(readOnly, moreReadOnly), union(tags, moreTags), decided);
    }

    Context deciding(Set<String> locations) {
        return new Context(anchors, readOnly, tags, union(decided, locations));
    }

    /** Whether a request must leave a property out. A tag may be sent, or no subtype could ever be chosen. */
    boolean refuses(String property) {
        return readOnly.contains(property) && !tags.contains(property);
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
