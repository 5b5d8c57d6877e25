package dev.portcullis.internal.input;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the nodes of a tree that hold at a path. */
public final class RulePaths {

    private RulePaths() {}

    public static List<Node> at(List<Node> roots, List<?> path) {
        List<Node> nodes = sameValue(roots);
        for (Object segment : path) {
            String name = segment.toString();
            nodes = sameValue(
                    clauses(nodes).flatMap(clause -> inside(clause, name)).toList());
        }
        return nodes;
    }

    /** The nodes that these give to a member, without those that they in turn refer to. */
    public static List<Node> directly(List<Node> roots, String name) {
        return clauses(roots).flatMap(clause -> inside(clause, name)).toList();
    }

    /** The names that these nodes give to members. */
    public static Stream<String> names(List<Node> nodes) {
        return clauses(nodes)
                .flatMap(clause ->
                        clause instanceof Clause.Fields fields ? fields.named().keySet().stream() : Stream.of());
    }

    /** The names that the nodes at a path give to members, whichever branches hold. */
    static Set<String> alwaysNamed(List<Node> roots, List<String> path) {
        List<Node> nodes = withReferences(roots);
        for (String name : path) {
            nodes = withReferences(directly(nodes, name));
        }
        return names(nodes).collect(Collectors.toSet());
    }

    private static List<Node> withReferences(List<Node> nodes) {
        List<Node> targets = clauses(nodes)
                .filter(Ref.class::isInstance)
                .flatMap(reference -> reference.nodes().stream())
                .toList();
        return targets.isEmpty()
                ? nodes
                : Stream.concat(nodes.stream(), withReferences(targets).stream())
                        .toList();
    }

    public static boolean namesFields(Node tree) {
        return clauses(tree.nodes().toList()).anyMatch(Clause.Fields.class::isInstance);
    }

    /** Whether these nodes say anything of the values inside theirs. */
    public static boolean reachInside(List<Node> nodes) {
        return clauses(nodes)
                .anyMatch(clause -> !(clause instanceof Constraint)
                        && !(clause instanceof Clause.Unknown)
                        && !isAboutSameValue(clause));
    }

    public static boolean isAboutSameValue(Clause clause) {
        return clause instanceof Ref || clause instanceof Clause.When || clause instanceof Clause.Choice;
    }

    private static Stream<Clause> clauses(List<Node> nodes) {
        return nodes.stream().flatMap(node -> node.clauses().stream());
    }

    private static Stream<Node> inside(Clause clause, String name) {
        if (clause instanceof Clause.Fields fields) {
            Node named = fields.named().get(name);
            return Stream.ofNullable(named == null ? fields.others() : named);
        }
        if (clause instanceof Clause.Positions positions) {
            int index = Containers.index(name);
            return index < 0
                    ? Stream.of()
                    : positions.nodes().stream().skip(index).limit(1);
        }
        return clause instanceof Clause.Each each ? Stream.of(each.node()) : Stream.of();
    }

    private static List<Node> sameValue(List<Node> start) {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Node> all = new ArrayList<>(start.stream().filter(seen::add).toList());
        for (int i = 0; i < all.size(); i++) {
            all.get(i).clauses().stream()
                    .filter(RulePaths::isAboutSameValue)
                    .flatMap(clause -> clause.nodes().stream().skip(clause instanceof Clause.When ? 1 : 0))
                    .filter(seen::add)
                    .forEach(all::add);
        }
        return all;
    }
}
