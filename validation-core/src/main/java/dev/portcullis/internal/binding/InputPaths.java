package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.tree.NamedPositions;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a place in the normalized data back to the value that the rules checked. The two differ below a renamed
 * field and a named position, and a type's failure belongs at the latter.
 */
record InputPaths(Node rules, @Nullable Object checked) {
    List<Failure> of(List<Failure> failures) {
        return failures.stream().map(failure -> Report.moved(failure, this::of)).toList();
    }

    Path of(Path normalized) {
        List<Object> segments = new ArrayList<>();
        List<Node> nodes = RulePaths.at(List.of(rules), List.of());
        Object value = checked;
        for (Object segment : normalized.segments()) {
            Object source = source(nodes, value, segment);
            segments.add(source);
            nodes = RulePaths.at(nodes, List.of(source));
            value = Containers.get(value, source.toString());
        }
        return new Path(segments);
    }

    private static Object source(List<Node> nodes, @Nullable Object holder, Object segment) {
        String name = segment.toString();
        Stream<Integer> positions = nodes.stream()
                .flatMap(node -> node.outputs().stream())
                .map(output -> output.change() instanceof NamedPositions named
                        ? named.names().indexOf(name)
                        : -1)
                .filter(index -> index >= 0 && Containers.get(holder, name) == Values.ABSENT);
        Stream<String> renamed = RulePaths.names(nodes)
                .filter(field -> Containers.get(holder, field) != Values.ABSENT)
                .filter(field ->
                        RulePaths.directly(nodes, field).stream().anyMatch(node -> name.equals(node.outputName())));
        return Stream.<Object>concat(positions, renamed).findFirst().orElse(segment);
    }
}
