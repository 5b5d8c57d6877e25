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

/** The clauses that apply to the run's current list or map, once its branches are chosen. For {@link UnknownOp}. */
final class Description {
    private final Object value;
    private final Run run;
    private final Set<NodeOp> added = new HashSet<>();
    private final List<Op> inner = new ArrayList<>();

    /** The clauses of tests, in which asking whether a member is there does not make it known. */
    private final Set<Op> testing = new HashSet<>();

    /** Whether a clause takes the members that none names, or refuses them by itself. */
    boolean coversUnnamed;

    /** Whether the value is excluded, or has an {@link UnknownOp} of its own. */
    boolean isSettled;

    Description(List<NodeOp> nodes, Object value, Run run) {
        this.value = value;
        this.run = run;
        nodes.forEach(node -> add(node, false));
    }

    private void add(NodeOp node, boolean test) {
        if (!added.add(node)) {
            return;
        }
        run.here().root |= node.node.root();
        isSettled |= node.node.excluded().holds(value, run);
        for (Op op : node.inner) {
            inner.add(op);
            if (test) {
                testing.add(op);
            }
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

    boolean names(String name) {
        for (Op op : inner) {
            if (op instanceof FieldsOp fields) {
                Node named = fields.fields.named().get(name);
                boolean counts =
                        named != null && !isMark(named) && !(testing.contains(op) && named.onlyAsksForPresence());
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

    List<NodeOp> ofMember(String name) {
        List<NodeOp> nodes = new ArrayList<>();
        for (Op op : inner) {
            if (op instanceof FieldsOp fields) {
                nodes.addAll(fields.nodesOf(name, run));
            } else if (op instanceof EachOp each && each.each().members()) {
                nodes.add(each.node());
            }
        }
        return nodes.isEmpty() ? unevaluated(Kind.MAP) : nodes;
    }

    List<NodeOp> ofItem(int index) {
        List<NodeOp> nodes = new ArrayList<>();
        for (Op op : inner) {
            if (op instanceof FieldsOp fields && fields.fields.byPath()) {
                nodes.addAll(fields.nodesOf(Integer.toString(index), run));
            } else if (op instanceof EachOp each
                    && each.each().items()
                    && index >= each.each().from()) {
                nodes.add(each.node());
            } else if (op instanceof PositionsOp positions
                    && index < positions.nodes().size()) {
                nodes.add(positions.nodes().get(index));
            }
        }
        return nodes.isEmpty() ? unevaluated(Kind.LIST) : nodes;
    }

    private List<NodeOp> unevaluated(Kind kind) {
        List<NodeOp> nodes = new ArrayList<>(0);
        for (Op op : inner) {
            if (op instanceof UnevaluatedOp rest && rest.kind() == kind) {
                nodes.add(rest.node());
            }
        }
        return nodes;
    }
}
