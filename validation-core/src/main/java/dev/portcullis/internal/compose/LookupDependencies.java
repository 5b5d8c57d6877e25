package dev.portcullis.internal.compose;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Judge.InBatch.Dependency;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Holds a finished tree to declaring each field that a look-up takes a condition from. One rule string can't tell, since
 * another schema may add the field, and {@code omit} may remove it.
 */
public final class LookupDependencies {
    private final Node tree;
    private final Set<Node> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private LookupDependencies(Node tree) {
        this.tree = tree;
    }

    /** Throws a {@link SchemaException} for the first field that is not declared. */
    public static void verify(Node tree) {
        new LookupDependencies(tree).visit(tree, PathPattern.ROOT);
    }

    private void visit(Node node, PathPattern path) {
        if (!visited.add(node)) {
            return;
        }
        for (Clause clause : node.clauses()) {
            if (clause instanceof Constraint constraint && constraint.judge() instanceof Judge.InBatch lookup) {
                lookup.dependencies().forEach(dependency -> verify(dependency, path));
            } else if (clause instanceof Clause.Fields fields) {
                fields.named().forEach((name, member) -> visit(member, path.plus(Segment.named(name))));
            }
            boolean sameValue =
                    clause instanceof Ref || clause instanceof Clause.When || clause instanceof Clause.Choice;
            clause.nodes().forEach(below -> visit(below, sameValue ? path : path.plus(Segment.ANY)));
        }
    }

    private void verify(Dependency dependency, PathPattern from) {
        FieldRef field = dependency.field();
        if (field == null
                || field.up() < 0
                || field.up() > from.size()
                || !FieldSearch.declares(tree, target(field, from))) {
            throw dependency.mistake();
        }
    }

    private static List<Segment> target(FieldRef field, PathPattern from) {
        List<Segment> target = new ArrayList<>(from.segments().subList(0, from.size() - field.up()));
        field.hops()
                .forEach(hop ->
                        target.add(hop instanceof FieldRef.Named named ? Segment.named(named.name()) : Segment.ANY));
        return target;
    }
}
