package dev.portcullis.internal.tree;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a step applies. The kinds are data so that the exporter can write them as if/then. */
public sealed interface Condition {
    static Condition always() {
        return new All(List.of());
    }

    static Condition never() {
        return new Any(List.of());
    }

    static Condition emptyText() {
        return new EmptyText(never());
    }

    /** Whether it holds for the field's value, which may be ABSENT. */
    boolean holds(@Nullable Object value, Scope scope);

    default boolean isAlways() {
        return this instanceof All all && all.conditions().isEmpty();
    }

    default boolean isNever() {
        return this instanceof Any any && any.conditions().isEmpty();
    }

    default Condition and(Condition other) {
        return isAlways() ? other : other.isAlways() ? this : new All(List.of(this, other));
    }

    default Condition or(Condition other) {
        if (other instanceof EmptyText) {
            return other.or(this);
        }
        if (isAlways() || other.isNever()) {
            return this;
        }
        return isNever() || other.isAlways() ? other : new Any(List.of(this, other));
    }

    default Condition withoutEmptyText() {
        return this;
    }

    /** The other fields that it reads, as far as that is known. */
    default Stream<FieldRef> references() {
        if (this instanceof Other other) {
            return Stream.of(other.field());
        }
        if (this instanceof Not not) {
            return not.condition().references();
        }
        List<Condition> parts =
                this instanceof All all ? all.conditions() : this instanceof Any any ? any.conditions() : List.of();
        return parts.stream().flatMap(Condition::references);
    }

    /**
     * The other fields that give it this outcome by <em>not</em> having some value, as any unreadable value does. A test of
     * whether a field is there does not count.
     */
    default List<FieldRef> unmatchedFields(boolean outcome) {
        if (this instanceof Other other) {
            boolean listsValues =
                    other.jsonSchema() != null && other.jsonSchema().containsKey("enum");
            return listsValues && !outcome ? List.of(other.field()) : List.of();
        }
        if (this instanceof Not not) {
            return not.condition().unmatchedFields(!outcome);
        }
        List<Condition> parts =
                this instanceof All all ? all.conditions() : this instanceof Any any ? any.conditions() : List.of();
        return parts.isEmpty()
                ? List.of()
                : parts.stream()
                        .flatMap(part -> part.unmatchedFields(outcome).stream())
                        .toList();
    }

    default Condition negate() {
        return new Not(this);
    }

    /**
     * Another field passes a test.
     *
     * @param jsonSchema what the test asks of a field that is present, or null if JSON Schema cannot say it
     */
    record Other(
            FieldRef field,
            Predicate<@Nullable Object> test,
            @Nullable Map<String, Object> jsonSchema) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            return scope.digest(this, field, Boolean.class, test::test);
        }
    }

    /**
     * The field's own value passes a test.
     *
     * @param jsonSchema what the test asks of a value that is present, or null if JSON Schema cannot say it
     */
    record Own(Predicate<@Nullable Object> test, @Nullable Map<String, Object> jsonSchema) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            return test.test(value);
        }
    }

    /** Anything that code can decide. */
    record Custom(BiPredicate<@Nullable Object, Scope> test) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            return test.test(value, scope);
        }
    }

    /**
     * Lets an empty value of a query or form pass as null. It always holds, but an item of a list has no such excuse.
     *
     * @param declared when the rules themselves allow null
     */
    record EmptyText(Condition declared) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            return true;
        }

        @Override
        public boolean isAlways() {
            return true;
        }

        @Override
        public Condition or(Condition other) {
            return new EmptyText(declared.or(other.withoutEmptyText()));
        }

        @Override
        public Condition negate() {
            return always().negate();
        }

        @Override
        public Condition withoutEmptyText() {
            return declared;
        }
    }

    /** The opposite of a condition. */
    record Not(Condition condition) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            return !condition.holds(value, scope);
        }
    }

    /** Every condition holds. */
    record All(List<Condition> conditions) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            for (int i = 0; i < conditions.size(); i++) {
                if (!conditions.get(i).holds(value, scope)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** At least one condition holds. */
    record Any(List<Condition> conditions) implements Condition {
        @Override
        public boolean holds(@Nullable Object value, Scope scope) {
            for (int i = 0; i < conditions.size(); i++) {
                if (conditions.get(i).holds(value, scope)) {
                    return true;
                }
            }
            return false;
        }
    }
}
