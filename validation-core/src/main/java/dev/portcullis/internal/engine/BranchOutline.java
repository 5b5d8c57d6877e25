package dev.portcullis.internal.engine;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one form of a choice asks of a value, as far as that tells forms apart. A branch that is a choice itself has an
 * outline for each of its own branches.
 *
 * @param branch the position of its branch in the choice
 * @param constants by the names that lead to each member that has any; no names stand for the value itself
 * @param members the names of the members that it has rules for
 * @param required those of them that must be there
 * @param restricted those of them whose values have rules beyond their types
 * @param closed whether it refuses all other members
 * @param coversOthers whether it also has rules for members that it does not name
 * @param typed whether it has a type rule
 */
record BranchOutline(
        int branch,
        Map<List<String>, AllowedValues> constants,
        Set<String> members,
        Set<String> required,
        Set<String> restricted,
        boolean closed,
        boolean coversOthers,
        boolean typed) {

    /** Choices that share their branches can multiply, so a choice with more forms than this counts as one. */
    private static final int MOST_FORMS = 1000;

    /** A tag may be a member of a member, as {@code meta.kind} is. */
    private static final int DEEPEST_TAG = 2;

    static List<BranchOutline> of(int branch, NodeOp node) {
        List<NodeOp> nodes = withIncluded(List.of(node));
        List<List<BranchOutline>> choices = nodes.stream()
                .flatMap(op -> choicesOf(op).stream())
                .map(choice -> choice.closest().outlines())
                .toList();
        // To combine the forms of several choices would multiply them, so only the one with most constants is followed.
        List<BranchOutline> followed = List.of();
        for (List<BranchOutline> forms : choices) {
            if (forms.size() <= MOST_FORMS && (followed.isEmpty() || withConstants(forms) > withConstants(followed))) {
                followed = forms;
            }
        }

        Map<String, List<NodeOp>> members = membersOf(nodes);
        Set<String> names = new HashSet<>(members.keySet());
        names.addAll(membersOf(withIncluded(conditionalOf(nodes))).keySet());
        for (List<BranchOutline> forms : choices) {
            if (forms != followed) {
                forms.forEach(form -> names.addAll(form.members));
            }
        }
        Set<String> required = new HashSet<>(members.keySet());
        required.removeIf(name -> members.getOrDefault(name, List.of()).stream().noneMatch(BranchOutline::isRequired));
        Set<String> restricted = new HashSet<>(members.keySet());
        restricted.removeIf(name -> withIncluded(members.getOrDefault(name, List.of())).stream()
                .flatMap(op -> Arrays.stream(op.own))
                .noneMatch(BranchOutline::restricts));
        Map<List<String>, AllowedValues> constants = new LinkedHashMap<>();
        AllowedValues ownConstants = AllowedValues.of(nodes);
        if (ownConstants != null) {
            constants.put(List.of(), ownConstants);
        }
        addConstants(members, List.of(), constants);

        BranchOutline own = new BranchOutline(
                branch,
                constants,
                names,
                required,
                restricted,
                nodes.stream().flatMap(op -> Arrays.stream(op.inner)).anyMatch(BranchOutline::closes),
                nodes.stream().flatMap(op -> Arrays.stream(op.inner)).anyMatch(BranchOutline::coversOthers),
                nodes.stream().anyMatch(op -> op.types.length > 0));
        return followed.isEmpty()
                ? List.of(own)
                : followed.stream().map(own::and).toList();
    }

    /** The choices of a node in which the value takes one of several forms. */
    static List<ChoiceOp> choicesOf(NodeOp op) {
        return Arrays.stream(op.own)
                .filter(ChoiceOp.class::isInstance)
                .map(ChoiceOp.class::cast)
                .filter(choice -> choice.mode() == Clause.Mode.ANY_OF || choice.mode() == Clause.Mode.ONE_OF)
                .toList();
    }

    /** Some nodes, and those that they include by a reference or by {@code all_of}. */
    static List<NodeOp> withIncluded(List<NodeOp> nodes) {
        Set<NodeOp> seen = new LinkedHashSet<>(nodes);
        List<NodeOp> all = new ArrayList<>(seen);
        for (int i = 0; i < all.size(); i++) {
            for (Op op : all.get(i).own) {
                if (op instanceof NodeOp target && seen.add(target)) {
                    all.add(target);
                } else if (op instanceof ChoiceOp choice && choice.mode() == Clause.Mode.ALL_OF) {
                    choice.branches().stream().filter(seen::add).forEach(all::add);
                }
            }
        }
        return all;
    }

    private static List<NodeOp> conditionalOf(List<NodeOp> nodes) {
        List<NodeOp> conditional = new ArrayList<>();
        for (NodeOp node : nodes) {
            for (Op op : node.own) {
                if (op instanceof WhenOp when) {
                    conditional.addAll(List.of(when.then(), when.otherwise()));
                }
            }
        }
        return conditional;
    }

    /** The nodes of each named member, and of each position of a list. */
    private static Map<String, List<NodeOp>> membersOf(List<NodeOp> nodes) {
        Map<String, List<NodeOp>> members = new LinkedHashMap<>();
        for (NodeOp node : nodes) {
            for (Op op : node.inner) {
                if (op instanceof FieldsOp fields) {
                    for (int i = 0; i < fields.names.length; i++) {
                        members.computeIfAbsent(fields.names[i], name -> new ArrayList<>(1))
                                .add(fields.nodes[i]);
                    }
                } else if (op instanceof PositionsOp positions) {
                    for (int i = 0; i < positions.nodes().size(); i++) {
                        members.computeIfAbsent(Integer.toString(i), name -> new ArrayList<>(1))
                                .add(positions.nodes().get(i));
                    }
                }
            }
        }
        return members;
    }

    private static void addConstants(
            Map<String, List<NodeOp>> members, List<String> above, Map<List<String>, AllowedValues> constants) {
        members.forEach((name, declared) -> {
            List<String> path = new ArrayList<>(above);
            path.add(name);
            List<NodeOp> nodes = withIncluded(declared);
            AllowedValues allowed = AllowedValues.of(nodes);
            if (allowed != null) {
                constants.put(path, allowed);
            } else if (path.size() < DEEPEST_TAG) {
                addConstants(membersOf(nodes), path, constants);
            }
        });
    }

    private static boolean isRequired(NodeOp member) {
        for (Constraint constraint : member.presence) {
            if (constraint.when().isAlways() && Catalogue.hasTrait(constraint.complaint(), Trait.REQUIRES)) {
                return member.node.optional().isNever();
            }
        }
        return false;
    }

    private static boolean restricts(Op op) {
        return op instanceof ConstraintOp || (op instanceof ChoiceOp choice && choice.mode() == Clause.Mode.NONE_OF);
    }

    private static boolean closes(Op op) {
        return op instanceof FieldsOp fields
                && fields.fields.unknown() == UnknownFields.REJECT
                && fields.fields.patterns().isEmpty();
    }

    private static boolean coversOthers(Op op) {
        if (op instanceof FieldsOp fields) {
            return (fields.others != null && !fields.others.node.clauses().isEmpty())
                    || (!fields.fields.patterns().isEmpty()
                            && (fields.fields.named().isEmpty() || fields.fields.unknown() == UnknownFields.REJECT));
        }
        return op instanceof EachOp each && each.each().members();
    }

    private static long withConstants(List<BranchOutline> forms) {
        return forms.stream().filter(form -> !form.constants.isEmpty()).count();
    }

    /** This outline with that of a branch of its own choice, whose transforms have not run on the value that it sees. */
    private BranchOutline and(BranchOutline inner) {
        Map<List<String>, AllowedValues> both = new LinkedHashMap<>(constants);
        inner.constants.forEach((path, allowed) -> {
            if (!allowed.prepared()) {
                both.merge(path, allowed, AllowedValues::and);
            }
        });
        return new BranchOutline(
                branch,
                both,
                union(members, inner.members),
                union(required, inner.required),
                union(restricted, inner.restricted),
                closed || inner.closed,
                coversOthers || inner.coversOthers,
                typed || inner.typed);
    }

    private static Set<String> union(Set<String> one, Set<String> other) {
        if (one.isEmpty()) {
            return other;
        }
        Set<String> both = new HashSet<>(one);
        both.addAll(other);
        return both;
    }

    /** The required members that a value lacks. */
    List<String> missingIn(@Nullable Object value) {
        return required.stream()
                .filter(name -> Containers.get(Rejected.original(value), name) == Values.ABSENT)
                .toList();
    }

    @Nullable
    AllowedValues constantsAt(List<String> names) {
        return constants.get(names);
    }
}
