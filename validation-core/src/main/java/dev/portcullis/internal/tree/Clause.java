package dev.portcullis.internal.tree;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.pattern.TextPattern;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that a {@link Node} says about its value or about the values inside it. */
public sealed interface Clause
        permits Constraint,
                Ref,
                Clause.Fields,
                Clause.Each,
                Clause.Positions,
                Clause.Keys,
                Clause.Contains,
                Clause.Unevaluated,
                Clause.Unknown,
                Clause.Choice,
                Clause.When,
                Clause.Extracted,
                Clause.Cascade {

    /** The nodes directly below this clause. */
    default List<Node> nodes() {
        return List.of();
    }

    /** Whether this only says if the value must be there. */
    default boolean isPresence() {
        return this instanceof Constraint check && check.stage() == Stage.PRESENCE;
    }

    /** Whether this drops unknown members from the normalized data. */
    default boolean strips() {
        return this instanceof Fields fields
                ? fields.unknown() == UnknownFields.STRIP
                : this instanceof Unknown unknown && unknown.policy() == UnknownFields.STRIP;
    }

    /** The nodes that this clause holds the same value to, without those that only test it or that it must fail. */
    default List<Node> variants() {
        if (this instanceof When when) {
            return List.of(when.then(), when.otherwise());
        }
        boolean choice = this instanceof Choice options && options.mode() != Mode.NONE_OF;
        // A reference that is not linked yet belongs to a definition that is still being built.
        return choice || (this instanceof Ref reference && reference.isLinked()) ? nodes() : List.of();
    }

    /** This clause with each node directly below it replaced. */
    default Clause map(UnaryOperator<Node> change) {
        return this;
    }

    /**
     * The members of a map or object. A named member that is missing is checked as ABSENT.
     *
     * @param patterns nodes for the members whose names match, named or not
     * @param unknown what becomes of members that are neither named nor matched
     * @param others the node for those members, if they are allowed
     * @param byPath whether this stands for dotted paths, which also index lists, and which are checked (as absent)
     *     even if the value is missing, of another kind, or failed its own rules
     */
    record Fields(
            Map<String, Node> named,
            List<Patterned> patterns,
            UnknownFields unknown,
            @Nullable Node others,
            boolean byPath)
            implements Clause {

        public Fields {
            named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
            patterns = List.copyOf(patterns);
        }

        public static Fields of(Map<String, Node> named, UnknownFields unknown) {
            return new Fields(named, List.of(), unknown, null, false);
        }

        public Fields withNamed(Map<String, Node> other) {
            return new Fields(other, patterns, unknown, others, byPath);
        }

        @Override
        public List<Node> nodes() {
            return Stream.of(named.values().stream(), patterns.stream().map(Patterned::node), Stream.ofNullable(others))
                    .flatMap(Function.identity())
                    .toList();
        }

        @Override
        public Fields map(UnaryOperator<Node> change) {
            Map<String, Node> changed = new LinkedHashMap<>(named);
            changed.replaceAll((name, node) -> change.apply(node));
            List<Patterned> matched = patterns.stream()
                    .map(entry -> new Patterned(entry.pattern(), change.apply(entry.node())))
                    .toList();
            return new Fields(changed, matched, unknown, others == null ? null : change.apply(others), byPath);
        }
    }

    /** The node for the members whose names match a pattern. */
    record Patterned(TextPattern pattern, Node node) {}

    /**
     * Every item of a list, every member of a map, or both.
     *
     * @param from the first index of a list that it applies to
     * @param byPath whether this stands for the {@code *} of a dotted path
     */
    record Each(Node node, boolean items, boolean members, int from, boolean byPath) implements Clause {
        public Each(Node node, boolean items, boolean members, int from) {
            this(node, items, members, from, items && members);
        }

        public static Each item(Node node) {
            return new Each(node, true, false, 0);
        }

        public static Each member(Node node) {
            return new Each(node, false, true, 0);
        }

        /** The {@code *} of a dotted path. Like the rest of the path, it runs even if the value failed its own rules. */
        public static Each wildcard(Node node) {
            return new Each(node, true, true, 0);
        }

        /** This clause as one for items and one for members, if it is about both. */
        public List<Each> byKind() {
            return items && members
                    ? List.of(new Each(node, true, false, from, byPath), new Each(node, false, true, from, byPath))
                    : List.of(this);
        }

        @Override
        public List<Node> nodes() {
            return List.of(node);
        }

        @Override
        public Each map(UnaryOperator<Node> change) {
            return new Each(change.apply(node), items, members, from, byPath);
        }
    }

    /** The first items of a list, a node for each. One past the list's end is checked as ABSENT. */
    record Positions(List<Node> nodes) implements Clause {
        @Override
        public Positions map(UnaryOperator<Node> change) {
            return new Positions(nodes.stream().map(change).toList());
        }
    }

    /** Every key of a map. Keys are only checked; a rewrite of the map itself changes them. */
    record Keys(Node node) implements Clause {
        @Override
        public List<Node> nodes() {
            return List.of(node);
        }

        @Override
        public Keys map(UnaryOperator<Node> change) {
            return new Keys(change.apply(node));
        }
    }

    /** Between {@code least} and {@code most} items of a list pass the node. */
    record Contains(Node node, int least, int most) implements Clause {
        @Override
        public List<Node> nodes() {
            return List.of(node);
        }

        @Override
        public Contains map(UnaryOperator<Node> change) {
            return new Contains(change.apply(node), least, most);
        }
    }

    /** The items (or members) that no other clause of the same node looked at, as JSON Schema defines it. */
    record Unevaluated(Node node, boolean items) implements Clause {
        @Override
        public List<Node> nodes() {
            return List.of(node);
        }

        @Override
        public Unevaluated map(UnaryOperator<Node> change) {
            return new Unevaluated(change.apply(node), items);
        }
    }

    /**
     * Strips or rejects the members that no applicable clause of the same node names, here and in the values inside. It
     * stands where several clauses or branches describe a value, so that no single {@link Fields} can tell.
     */
    record Unknown(UnknownFields policy) implements Clause {}

    /** How many branches of a {@link Choice} must pass. */
    enum Mode {
        ANY_OF,
        ALL_OF,
        ONE_OF,
        NONE_OF;

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Branches for the same value. A failure is one violation, with the closest branch's as its causes. Each branch
     * is tried with its own rewrites, and the first that passes keeps them.
     *
     * @param schemaPath where the choice is written, or empty text
     */
    record Choice(Mode mode, List<Node> nodes, String schemaPath) implements Clause {
        public Choice(Mode mode, List<Node> nodes) {
            this(mode, nodes, "");
        }

        @Override
        public Choice map(UnaryOperator<Node> change) {
            return new Choice(mode, nodes.stream().map(change).toList(), schemaPath);
        }
    }

    /** The same value meets {@code then} if it passes {@code test}, and {@code otherwise} if not. */
    record When(Node test, Node then, Node otherwise) implements Clause {
        @Override
        public List<Node> nodes() {
            return List.of(test, then, otherwise);
        }

        @Override
        public When map(UnaryOperator<Node> change) {
            return new When(change.apply(test), change.apply(then), change.apply(otherwise));
        }
    }

    /** The values that an extractor takes out of a Java object. */
    record Extracted(Extractor extractor, Node node) implements Clause {
        @Override
        public List<Node> nodes() {
            return List.of(node);
        }

        @Override
        public Extracted map(UnaryOperator<Node> change) {
            return new Extracted(extractor, change.apply(node));
        }
    }

    /**
     * A Java object meets the node for its own class, which is found when the object is.
     *
     * @param declared the class that the object is likely to have, or null if its node would contain this clause
     */
    record Cascade(ClassNodes byClass, @Nullable Class<?> declared) implements Clause {}

    /** The nodes that a {@link Cascade} chooses from. */
    interface ClassNodes {
        /**
         * Gives the same node each time.
         *
         * @param enclosing the cascades that are checking the same object further out, if it lies on a cycle
         */
        Node nodeFor(Class<?> type, List<ClassNodes> enclosing);
    }
}
