package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.tree.NamedPositions;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a place in the normalized data back to the value that the rules check. The two differ below a renamed
 * field, a named position and an excluded item, and a type's failure belongs at the latter.
 */
record InputPaths(
        Node rules, @Nullable Object prepared, @Nullable Object normalized) {
    /** Whether a node gives its value, or those inside it, other names. */
    static boolean renames(Node node) {
        return node.outputName() != null
                || node.outputs().stream().anyMatch(output -> output.change() instanceof NamedPositions);
    }

    Path of(Path path) {
        List<Object> segments = new ArrayList<>();
        List<Node> nodes = RulePaths.at(List.of(rules), List.of());
        Object before = prepared;
        Object after = normalized;
        for (Object segment : path.segments()) {
            Object source = segment instanceof Integer index
                    ? (Object) source(after, index)
                    : source(nodes, before, segment.toString());
            segments.add(source);
            nodes = RulePaths.at(nodes, List.of(source));
            before = Containers.get(before, source.toString());
            after = Containers.get(after, segment.toString());
        }
        return new Path(segments);
    }

    /** The index that an item of a normalized list had before. */
    static int source(@Nullable Object normalized, int index) {
        return normalized instanceof Items items ? items.sentIndex(index) : index;
    }

    /** The name or index in a prepared value that a member of the normalized one comes from. */
    static Object source(List<Node> nodes, @Nullable Object prepared, String name) {
        Stream<Integer> positions = nodes.stream()
                .flatMap(node -> node.outputs().stream())
                .map(output -> output.change() instanceof NamedPositions named
                        ? named.names().indexOf(name)
                        : -1)
                .filter(index -> index >= 0 && Containers.get(prepared, name) == Values.ABSENT);
        Stream<String> renamed = RulePaths.names(nodes)
                .filter(field -> Containers.get(prepared, field) != Values.ABSENT)
                .filter(field ->
                        RulePaths.directly(nodes, field).stream().anyMatch(node -> name.equals(node.outputName())));
        return Stream.<Object>concat(positions, renamed).findFirst().orElse(name);
    }
}
