package dev.portcullis.internal.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a schema says about one value. Nodes may be shared, and are told apart by identity.
 *
 * @param excluded if this holds, the value is not checked and is left out of the normalized data
 * @param optional if this holds, an absent value meets no clause at all, and a null one none on the values inside
 * @param nullable if this holds, an absent or null value meets only the presence constraints
 * @param bail whether the first failure ends the field
 * @param rewrites applied in order before checking, and before the rewrites of the values inside
 * @param clauses checked by stage, and within a stage in order
 * @param outputs applied in order on the way into the normalized data, after those of the values inside
 * @param outputName the member's name in the normalized data, if it differs
 * @param order where its violations sort among those of the same dotted paths, or -1
 * @param root whether this is where {@link FieldRef#ROOT} starts for the nodes below
 */
public record Node(
        Condition excluded,
        Condition optional,
        Condition nullable,
        boolean bail,
        List<Rewrite> rewrites,
        List<Clause> clauses,
        List<Rewrite> outputs,
        @Nullable String outputName,
        Notes notes,
        int order,
        boolean root) {

    /** Passes everything. */
    public static final Node ANYTHING = builder().build();

    public static Node of(Clause... clauses) {
        Builder node = builder();
        Arrays.stream(clauses).forEach(node::add);
        return node.build();
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder().merge(this);
    }

    /** This node with other clauses. */
    public Node withClauses(List<? extends Clause> others) {
        return new Node(
                excluded,
                optional,
                nullable,
                bail,
                rewrites,
                List.copyOf(others),
                outputs,
                outputName,
                notes,
                order,
                root);
    }

    public Node withNullable(Condition when) {
        return new Node(excluded, optional, when, bail, rewrites, clauses, outputs, outputName, notes, order, root);
    }

    /** This node with other rewrites and outputs. */
    public Node withRewrites(List<Rewrite> before, List<Rewrite> after) {
        return new Node(excluded, optional, nullable, bail, before, clauses, after, outputName, notes, order, root);
    }

    public List<Constraint> constraints() {
        return clauses.stream()
                .filter(Constraint.class::isInstance)
                .map(Constraint.class::cast)
                .toList();
    }

    /** True of a member that JSON Schema's {@code required} names without evaluating it. */
    public boolean onlyAsksForPresence() {
        return !clauses.isEmpty() && clauses.stream().allMatch(Clause::isPresence);
    }

    /** Whether it lists the members of a map, so that any other is unknown. */
    public boolean listsMembers() {
        return clauses.stream().anyMatch(clause -> clause instanceof Clause.Fields fields && fields.others() == null);
    }

    /** This node and those that describe the same value, each once: its variants, and the tests that choose them. */
    public List<Node> withBranches() {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Node> all = new ArrayList<>(List.of(this));
        seen.add(this);
        for (int i = 0; i < all.size(); i++) {
            for (Clause clause : all.get(i).clauses) {
                List<Node> branches = clause instanceof Clause.When ? clause.nodes() : clause.variants();
                branches.stream().filter(seen::add).forEach(all::add);
            }
        }
        return all;
    }

    /** The other fields that its exclusion and its constraints name. */
    public Stream<FieldRef> references() {
        Stream<FieldRef> reported = constraints().stream()
                .flatMap(constraint -> constraint.complaint().params().values().stream())
                .flatMap(param -> param instanceof List<?> several ? several.stream() : Stream.of(param))
                .filter(FieldRef.class::isInstance)
                .map(FieldRef.class::cast);
        return Stream.concat(excluded.references(), reported);
    }

    /** Whether it and the nodes below it only look for objects whose own classes have rules. */
    public boolean onlySearches() {
        List<Node> all = nodes().toList();
        List<Constraint> constraints =
                all.stream().flatMap(node -> node.constraints().stream()).toList();
        return !constraints.isEmpty()
                && constraints.stream().allMatch(constraint -> constraint.judge() instanceof Judge.ByClass)
                && all.stream().allMatch(node -> node.rewrites.isEmpty() && node.outputs.isEmpty());
    }

    /** This node and every node below it, each once. */
    public Stream<Node> nodes() {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Node> all = new ArrayList<>(List.of(this));
        seen.add(this);
        for (int i = 0; i < all.size(); i++) {
            all.get(i)
                    .clauses
                    .forEach(clause -> clause.nodes().stream().filter(seen::add).forEach(all::add));
        }
        return all.stream();
    }

    /** The nodes that pass a test, or that have one below them which does. */
    public static Set<Node> leadingTo(List<Node> roots, Predicate<Node> test) {
        Map<Node, List<Node>> parents = new IdentityHashMap<>();
        Deque<Node> waiting = new ArrayDeque<>();
        roots.stream().flatMap(Node::nodes).forEach(node -> {
            node.clauses()
                    .forEach(clause -> clause.nodes()
                            .forEach(below -> parents.computeIfAbsent(below, key -> new ArrayList<>())
                                    .add(node)));
            if (test.test(node)) {
                waiting.add(node);
            }
        });
        Set<Node> found = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (found.add(node)) {
                waiting.addAll(parents.getOrDefault(node, List.of()));
            }
        }
        return found;
    }

    /** Collects a node's parts. */
    public static final class Builder {
        private Condition excluded = Condition.never();
        private Condition optional = Condition.never();
        private Condition nullable = Condition.never();
        private boolean bail;
        private final List<Rewrite> rewrites = new ArrayList<>();
        private final List<Clause> clauses = new ArrayList<>();
        private final List<Rewrite> outputs = new ArrayList<>();
        private @Nullable String outputName;
        private Notes notes = Notes.NONE;
        private int order = -1;
        private boolean root;

        private Builder() {}

        public Builder excluded(Condition when) {
            excluded = excluded.or(when);
            return this;
        }

        public Builder optional(Condition when) {
            optional = optional.or(when);
            return this;
        }

        public Builder nullable(Condition when) {
            nullable = nullable.or(when);
            return this;
        }

        public Builder bail() {
            bail = true;
            return this;
        }

        public Builder rewrite(Rewrite rewrite) {
            rewrites.add(rewrite);
            return this;
        }

        public Builder add(Clause clause) {
            clauses.add(clause);
            return this;
        }

        public Builder output(Rewrite rewrite) {
            outputs.add(rewrite);
            return this;
        }

        public Builder outputName(String name) {
            outputName = name;
            return this;
        }

        public Builder note(UnaryOperator<Notes> change) {
            notes = change.apply(notes);
            return this;
        }

        public Builder order(int position) {
            order = position;
            return this;
        }

        public Builder root() {
            root = true;
            return this;
        }

        /** Adds everything that another node says, after what is here. */
        public Builder merge(Node other) {
            excluded(other.excluded).optional(other.optional).nullable(other.nullable);
            bail |= other.bail;
            root |= other.root;
            rewrites.addAll(other.rewrites);
            clauses.addAll(other.clauses);
            outputs.addAll(other.outputs);
            outputName = other.outputName == null ? outputName : other.outputName;
            notes = notes.overlaidBy(other.notes);
            order = order < 0 ? other.order : order;
            return this;
        }

        public Node build() {
            return new Node(
                    excluded,
                    optional,
                    nullable,
                    bail,
                    List.copyOf(rewrites),
                    List.copyOf(clauses),
                    List.copyOf(outputs),
                    outputName,
                    notes,
                    order,
                    root);
        }
    }
}
