package dev.portcullis.internal.compile;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds the clauses of a {@link CleanupTree} that give each item of a list exactly one node. */
final class ItemClauses {

    /**
     * An index with rules of its own is reached through a list of nodes for all items up to it. From this index on that
     * list would be too long, so each item is asked for its index instead, which is slower.
     */
    private static final int FIRST_FAR_INDEX = 1000;

    private ItemClauses() {}

    static List<Clause> of(RulesAtPlace rules, Function<RulesAtPlace, Node> item) {
        Set<String> names = rules.names();
        int near = names.stream()
                .mapToInt(name -> Containers.index(name) + 1)
                .filter(count -> count <= FIRST_FAR_INDEX)
                .max()
                .orElse(0);
        List<Node> first = IntStream.range(0, near)
                .mapToObj(index -> item.apply(rules.inside(Integer.toString(index))))
                .toList();

        List<String> far = names.stream()
                .filter(name -> Containers.index(name) >= FIRST_FAR_INDEX)
                .toList();
        Node later = item.apply(rules.inside(null));
        if (!far.isEmpty()) {
            Node own = Node.of(far.stream()
                    .map(index -> new Clause.When(isAt(Set.of(index)), item.apply(rules.inside(index)), Node.ANYTHING))
                    .toArray(Clause[]::new));
            later = Node.of(new Clause.When(isAt(Set.copyOf(far)), own, later));
        }
        Clause rest = new Clause.Each(later, true, false, near);
        return near == 0 ? List.of(rest) : List.of(new Clause.Positions(first), rest);
    }

    private static Node isAt(Set<String> indexes) {
        return Node.of(Constraint.inScope("in", (value, scope) -> {
            String path = scope.path();
            return indexes.contains(path.substring(path.lastIndexOf('.') + 1));
        }));
    }
}
