package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.pattern.SpareSteps;
import dev.portcullis.internal.pattern.TextPattern;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How a constraint decides. */
public sealed interface Judge {
    /** By the value alone. Only these can join the evaluator's fast path, so prefer them. */
    @FunctionalInterface
    non-sealed interface ByValue extends Judge {
        ByValue ANY = value -> true;

        /** Passes the values of one kind. */
        static ByValue ofKind(Kind kind) {
            ByValue judge = value -> Kind.of(value) == kind;
            return judge.passing(type -> Kind.ofClass(type) == kind);
        }

        boolean test(@Nullable Object value);

        /**
         * The part of this judge that the values of exactly one class reach. The fast path asks for it, since the JIT
         * compiler inlines a small test where it would only call one that is ready for any value.
         */
        default ByValue forClass(Class<?> type) {
            return this;
        }

        /** Passes what this or another judge passes. */
        default ByValue or(ByValue other) {
            if (other instanceof ByContent content) {
                return new ByContent(
                        content.limits(), (value, equality) -> test(value) || content.test(value, equality));
            }
            return value -> test(value) || other.test(value);
        }

        /** This judge with a {@link #forClass}. The function gives null for a class that needs all of it. */
        default ByValue narrowing(Function<Class<?>, @Nullable ByValue> parts) {
            return new Narrowing(this, parts);
        }

        /** This judge, with the promise that every value of some classes passes it. */
        default ByValue passing(Predicate<Class<?>> classes) {
            return narrowing(type -> classes.test(type) ? ANY : null);
        }
    }

    /** A judge and its parts for single classes, which give the same verdicts. */
    record Narrowing(ByValue whole, Function<Class<?>, @Nullable ByValue> parts) implements ByValue {
        @Override
        public boolean test(@Nullable Object value) {
            return whole.test(value);
        }

        @Override
        public ByValue forClass(Class<?> type) {
            ByValue part = parts.apply(type);
            return part == null ? whole.forClass(type) : part;
        }
    }

    /**
     * By a pattern, which the evaluator lets draw on the validation's spare steps. The fast path has none, so it leaves a
     * costly match to the evaluator.
     *
     * @param spelling the text of a value that is no String, or null if it has none and fails
     */
    record ByPattern(TextPattern pattern, boolean wanted, Function<@Nullable Object, @Nullable String> spelling)
            implements ByValue {
        @Override
        public boolean test(@Nullable Object value) {
            return test(value, SpareSteps.NONE);
        }

        public boolean test(@Nullable Object value, SpareSteps spare) {
            String text = value instanceof String string ? string : spelling.apply(value);
            return text != null && pattern.matches(text, spare) == wanted;
        }
    }

    /** By comparing the values inside, for which the evaluator lends the hashes that the validation has made so far. */
    record ByContent(Limits limits, BiPredicate<@Nullable Object, Equality> comparison) implements ByValue {
        @Override
        public boolean test(@Nullable Object value) {
            return test(value, new Equality(limits));
        }

        public boolean test(@Nullable Object value, Equality equality) {
            return comparison.test(value, equality);
        }

        @Override
        public ByValue or(ByValue other) {
            return new ByContent(
                    limits,
                    (value, equality) -> test(value, equality)
                            || (other instanceof ByContent content
                                    ? content.test(value, equality)
                                    : other.test(value)));
        }
    }

    /** By the values that a keyword lists, which start-up can then compare with a declared type. */
    interface ByList extends ByValue {
        List<?> listed();

        static ByList of(List<?> listed, ByValue judge) {
            return new ByList() {
                @Override
                public List<?> listed() {
                    return listed;
                }

                @Override
                public boolean test(@Nullable Object value) {
                    return judge.test(value);
                }
            };
        }
    }

    /** By a further node that an object's own class calls for, and whose violations are reported as its own. */
    interface ByClass extends ByValue {
        /** The classes that the place is declared with, which its tree refers to in any case. */
        List<Class<?>> declaredClasses();

        /** The same node for as long as anything refers to it, or null if the class adds nothing. */
        @Nullable
        Node nodeFor(Class<?> type);

        /** The value itself always passes. */
        @Override
        default boolean test(@Nullable Object value) {
            return true;
        }
    }

    /** By the value and the data around it. */
    @FunctionalInterface
    non-sealed interface InScope extends Judge {
        boolean test(@Nullable Object value, Scope scope);
    }

    /** By asking something outside, for many values at once. An exception is a server error. */
    non-sealed interface InBatch extends Judge {
        /** Something to ask. Two with the same key have the same answer. */
        record Question(String key, Object content) {
            /** Stands for a value that fails without being asked about. */
            public static final Question FAILS = new Question("", "");
        }

        /**
         * What to ask about one value, which fails if any of these does. It is called while the value's surroundings can
         * still be read. The questions about a list are made as they are read, so that they take no memory.
         */
        List<Question> questions(Object value, Scope scope);

        /** The positions of the questions that fail. No two have the same key. */
        BitSet failures(List<Question> questions);

        /** What each {@code {name}} in the rule stands for, unless the application supplies it. */
        default List<NamedValue> namedValues() {
            return List.of();
        }

        /** Whether each question counts against the limit on host names. */
        default boolean asksNameServer() {
            return false;
        }
    }
}
