package dev.portcullis.internal.engine;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The clauses that apply to the run's current list or map, once its branches are chosen. For {@link UnknownOp}. */
final class Description {
    /** A node that applies to a value. One that is part of a test, as under {@code if}, only asks about the value. */
    record Applied(NodeOp node, boolean test) {}

    private record Inner(Op op, boolean test) {}

    private final Object value;
    private final Run run;
    private final Set<Applied> added = new HashSet<>();
    private final List<Inner> inner = new ArrayList<>();

    /** Whether a clause takes the members that none names, or refuses them by itself. */
    boolean coversUnnamed;

    /** Whether the value is excluded, or has an {@link UnknownOp} of its own. */
    boolean isSettled;

    Description(List<Applied> nodes, Object value, Run run) {
        this.value = value;
        this.run = run;
        nodes.forEach(applied -> add(applied.node, applied.test));
    }

    private void add(NodeOp node, boolean test) {
        if (!added.add(new Applied(node, test))) {
            return;
        }
        run.here().root |= node.node.root();
        isSettled |= node.node.excluded().holds(value, run);
        for (Op op : node.inner) {
            inner.add(new Inner(op, test));
            coversUnnamed |= coversUnnamed(op);
        }
        for (Op op : node.own) {
            if (op instanceof NodeOp target) {
                add(target, test);
            } else if (op instanceof WhenOp when) {
                boolean passes = run.passesPrepared(when.test(), value);
                add(passes ? when.then() : when.otherwise(), test);
                if (passes) {
                    add(when.test(), true);
                }
            } else if (op instanceof ChoiceOp choice) {
                applicable(choice).forEach(branch -> add(branch, test));
            }
            isSettled |= op instanceof UnknownOp;
        }
    }

    /** If no branch passes, the choice reports that, and the members that its branches name are not blamed as well. */
    private List<NodeOp> applicable(ChoiceOp choice) {
        if (choice.mode() == Clause.Mode.NONE_OF) {
            return List.of();
        }
        List<NodeOp> passing = new ArrayList<>();
        for (NodeOp branch : choice.branches()) {
            if (choice.mode() == Clause.Mode.ALL_OF || run.passes(branch, value)) {
                passing.add(branch);
            }
        }
        return passing.isEmpty() ? choice.branches() : passing;
    }

    private static boolean coversUnnamed(Op op) {
        if (op instanceof FieldsOp fields) {
            return fields.others != null || fields.fields.unknown() == UnknownFields.REJECT;
        }
        return (op instanceof EachOp each && each.each().members())
                || (op instanceof UnevaluatedOp rest && rest.kind() == Kind.MAP);
    }

    /** A test that only asks whether a member is there does not make it known. */
    boolean names(String name) {
        for (Inner clause : inner) {
            if (clause.op instanceof FieldsOp fields) {
                Node named = fields.fields.named().get(name);
                boolean counts = named != null && !isMark(named) && !(clause.test && named.onlyAsksForPresence());
                if (counts || !fields.matching(name, run).isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A body's tree marks the properties that may be left out, which are the very ones that no rule names. */
    private static boolean isMark(Node node) {
        return node.outputs().stream().anyMatch(output -> output.role() == Rewrite.Role.OMISSION);
    }

    List<Applied> ofMember(String name) {
        return inside(Kind.MAP, op -> {
            if (op instanceof FieldsOp fields) {
                return fields.nodesOf(name, run);
            }
            return op instanceof EachOp each && each.each().members() ? List.of(each.node()) : List.of();
        });
    }

    List<Applied> ofItem(int index) {
        return inside(Kind.LIST, op -> {
            if (op instanceof FieldsOp fields && fields.fields.byPath()) {
                return fields.nodesOf(Integer.toString(index), run);
            }
            if (op instanceof EachOp each
                    && each.each().items()
                    && index >= each.each().from()) {
                return List.of(each.node());
            }
            return op instanceof PositionsOp positions
                            && index < positions.nodes().size()
                    ? List.of(positions.nodes().get(index))
                    : List.of();
        });
    }

    /** The nodes that the clauses have for one member or item, or else those for what is unevaluated. */
    private List<Applied> inside(Kind kind, Function<Op, List<NodeOp>> nodesOf) {
        List<Applied> nodes = applied(nodesOf);
        return nodes.isEmpty()
                ? applied(op ->
                        op instanceof UnevaluatedOp rest && rest.kind() == kind ? List.of(rest.node()) : List.of())
                : nodes;
    }

    private List<Applied> applied(Function<Op, List<NodeOp>> nodesOf) {
        List<Applied> nodes = new ArrayList<>();
        for (Inner clause : inner) {
            nodesOf.apply(clause.op).forEach(node -> nodes.add(new Applied(node, clause.test)));
        }
        return nodes;
    }
}
