package dev.portcullis.internal.compose;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.NamedValue;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds a finished tree to what its look-ups ask of the fields that they name. One rule string can't tell, since another
 * schema may add or exclude the field, and {@code omit} may remove it.
 */
public final class LookupDependencies {
    private final Node tree;
    private final Set<Node> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private LookupDependencies(Node tree) {
        this.tree = tree;
    }

    /** Throws a {@link SchemaException} for the first name that can't be relied on. */
    public static void verify(Node tree) {
        new LookupDependencies(tree).visit(tree, PathPattern.ROOT, false);
    }

    private void visit(Node node, PathPattern path, boolean negated) {
        if (!visited.add(node)) {
            return;
        }
        for (Clause clause : node.clauses()) {
            if (clause instanceof Constraint constraint && constraint.judge() instanceof Judge.InBatch lookup) {
                lookup.namedValues().forEach(value -> verify(value, path, negated));
            } else if (clause instanceof Clause.Fields fields) {
                fields.named().forEach((name, member) -> visit(member, path.plus(Segment.named(name)), negated));
            }
            boolean sameValue =
                    clause instanceof Ref || clause instanceof Clause.When || clause instanceof Clause.Choice;
            boolean negates = clause instanceof Clause.Choice choice && choice.mode() == Clause.Mode.NONE_OF;
            clause.nodes()
                    .forEach(below -> visit(below, sameValue ? path : path.plus(Segment.ANY), negated || negates));
        }
    }

    private void verify(NamedValue value, PathPattern from, boolean negated) {
        List<Segment> target = value.isInData() ? target(requireNonNull(value.field()), from) : List.of();
        List<Node> rules = target.isEmpty() ? List.of() : FieldSearch.at(tree, target, false);
        if (value.origin() == NamedValue.Origin.KEY && rules.isEmpty()) {
            SchemaException undeclared = value.undeclared();
            if (value.narrows() || value.field() != null) {
                throw undeclared;
            }
            // No row is left out then, which refuses too much but lets nothing through.
            Doubts.report(undeclared.location(), undeclared.problem(), undeclared.remedy());
        }
        if (rules.stream()
                        .flatMap(LookupDependencies::withVariants)
                        .anyMatch(node -> !node.excluded().isNever())
                || isTargetOfRename(target)) {
            throw value.mistake()
                    .apply(
                            "reads {" + value.name()
                                    + "}, which is excluded or renamed to, so the method may get another value",
                            "Take the value from a parameter, a LookupValue or a field that stays as it is sent.");
        }
        if (negated && value.narrows()) {
            throw value.mistake()
                    .apply(
                            "stands in none_of, which would pass whenever {" + value.name() + "} is missing",
                            "Write unique in place of none_of:(exists), and exists in place of none_of:(unique).");
        }
    }

    private static Stream<Node> withVariants(Node node) {
        return Stream.concat(
                Stream.of(node), ObjectView.clauses(node).stream().flatMap(clause -> clause.variants().stream()));
    }

    private boolean isTargetOfRename(List<Segment> target) {
        return !target.isEmpty()
                && FieldSearch.at(tree, target.subList(0, target.size() - 1), false).stream()
                        .flatMap(holder -> ObjectView.allFields(holder).stream())
                        .flatMap(fields -> fields.named().values().stream())
                        .anyMatch(member -> target.get(target.size() - 1).name().equals(member.outputName()));
    }

    /** The field's path in this tree. It is empty if the field lies outside. */
    private static List<Segment> target(FieldRef field, PathPattern from) {
        int start = field.up() == FieldRef.TOP ? 0 : field.up() < 0 ? -1 : from.size() - field.up();
        if (start < 0) {
            return List.of();
        }
        List<Segment> target = new ArrayList<>(from.segments().subList(0, start));
        field.hops()
                .forEach(hop ->
                        target.add(hop instanceof FieldRef.Named named ? Segment.named(named.name()) : Segment.ANY));
        return target;
    }
}
