package dev.portcullis.internal.compose;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the rules that a tree has at a path. */
public final class FieldSearch {
    private FieldSearch() {}

    /** Throws a {@link SchemaException} unless some value at the path would meet rules. */
    public static void verify(Node tree, PathPattern path) {
        if (at(tree, path.segments(), true).isEmpty()) {
            throw unknown(tree, path, "check");
        }
    }

    /** Whether the tree has rules for the path as it is written, with a * wherever it has one for all items. */
    public static boolean declares(Node tree, List<PathPattern.Segment> path) {
        return !at(tree, path, false).isEmpty();
    }

    static List<Node> at(Node root, List<PathPattern.Segment> path, boolean loosely) {
        List<Node> nodes = List.of(root);
        for (PathPattern.Segment segment : path) {
            Set<Node> below = Collections.newSetFromMap(new IdentityHashMap<>());
            nodes.stream()
                    .flatMap(node -> ObjectView.clauses(node).stream())
                    .flatMap(clause -> loosely ? reaching(clause, segment) : naming(clause, segment))
                    .forEach(below::add);
            nodes = List.copyOf(below);
        }
        return nodes;
    }

    private static Stream<Node> naming(Clause clause, PathPattern.Segment segment) {
        if (segment.wildcard()) {
            return clause instanceof Clause.Each each ? Stream.of(each.node()) : Stream.empty();
        }
        return clause instanceof Clause.Fields fields
                ? Stream.ofNullable(fields.named().get(segment.name()))
                : Stream.empty();
    }

    private static Stream<Node> reaching(Clause clause, PathPattern.Segment segment) {
        boolean index = segment.wildcard() || Containers.index(segment.name()) >= 0;
        if (clause instanceof Clause.Fields fields && !segment.wildcard()) {
            Node named = fields.named().get(segment.name());
            return named != null ? Stream.of(named) : fields.withNamed(Map.of()).nodes().stream();
        }
        boolean reaches = clause instanceof Clause.Fields
                || clause instanceof Clause.Keys
                || (clause instanceof Clause.Each each && (index || each.members()))
                || (clause instanceof Clause.Positions && index);
        return reaches ? clause.nodes().stream() : Stream.empty();
    }

    static SchemaException unknown(Node tree, PathPattern path, String verb) {
        int known = Math.max(0, path.size() - 1);
        while (!declares(tree, path.segments().subList(0, known))) {
            known--;
        }
        Set<String> names = new HashSet<>();
        at(tree, path.segments().subList(0, known), false)
                .forEach(node -> names.addAll(ObjectView.declaredNames(node)));
        String remedy = "Name a field that has rules, with * for the items of a list.";
        return new SchemaException(
                path.toString(),
                "The schema has no such field to " + verb + ".",
                path.size() == 0
                        ? remedy
                        : Spelling.didYouMean(path.segments().get(known).name(), names, remedy));
    }
}
