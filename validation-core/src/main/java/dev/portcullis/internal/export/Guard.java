package dev.portcullis.internal.export;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.FieldRef;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition on its way up the tree. It can be written as a schema once it has reached a value that holds all the
 * fields that it reads.
 */
sealed interface Guard {
    /**
     * A test of the value at a path below the value {@code up} levels above.
     *
     * @param test null if JSON Schema cannot say it
     */
    record Field(int up, List<String> path, @Nullable Fragment test, boolean whenAbsent) implements Guard {}

    record Not(Guard guard) implements Guard {}

    record All(List<Guard> guards) implements Guard {}

    /** The guards that must all hold for a condition to. */
    static List<Guard> allOf(Condition condition) {
        return condition instanceof Condition.All all
                ? all.conditions().stream()
                        .flatMap(each -> allOf(each).stream())
                        .toList()
                : condition instanceof Condition.Not not && not.condition().isNever()
                        ? List.of()
                        : List.of(of(condition));
    }

    private static Guard of(Condition condition) {
        if (condition instanceof Condition.Not not) {
            return of(not.condition()).negated();
        }
        if (condition instanceof Condition.All all) {
            return all(all.conditions().stream().map(Guard::of).toList());
        }
        if (condition instanceof Condition.Any any) {
            return all(any.conditions().stream().map(each -> of(each).negated()).toList())
                    .negated();
        }
        if (condition instanceof Condition.Own own && own.jsonSchema() != null) {
            return new Field(
                    0, List.of(), Fragment.read(own.jsonSchema()), own.test().test(Values.ABSENT));
        }
        if (condition instanceof Condition.Other other
                && other.jsonSchema() != null
                && other.field().up() != FieldRef.OUTER
                && other.field().hops().stream().allMatch(FieldRef.Named.class::isInstance)) {
            List<String> path = other.field().hops().stream()
                    .map(hop -> ((FieldRef.Named) hop).name())
                    .toList();
            return new Field(
                    other.field().up(),
                    path,
                    Fragment.read(other.jsonSchema()),
                    other.test().test(Values.ABSENT));
        }
        return new Field(0, List.of(), null, false);
    }

    private static Guard all(List<Guard> guards) {
        return guards.size() == 1 ? guards.get(0) : new All(guards);
    }

    default Guard negated() {
        return this instanceof Not not ? not.guard() : new Not(this);
    }

    private Guard map(UnaryOperator<Field> change) {
        if (this instanceof All all) {
            return new All(all.guards().stream().map(each -> each.map(change)).toList());
        }
        return this instanceof Not not ? new Not(not.guard().map(change)) : change.apply((Field) this);
    }

    private Stream<Field> fields() {
        if (this instanceof All all) {
            return all.guards().stream().flatMap(Guard::fields);
        }
        return this instanceof Not not ? not.guard().fields() : Stream.of((Field) this);
    }

    /** The same guard, seen from the container in which the value has this name; null for any item or member. */
    default Guard lifted(@Nullable String name) {
        return map(field -> {
            if (field.up() != 0) {
                return new Field(
                        field.up() == FieldRef.ROOT ? FieldRef.ROOT : field.up() - 1,
                        field.path(),
                        field.test(),
                        field.whenAbsent());
            }
            List<String> path = Stream.concat(Stream.ofNullable(name), field.path().stream())
                    .toList();
            return new Field(0, path, name == null ? null : field.test(), field.whenAbsent());
        });
    }

    /** The same guard, seen from a root. */
    default Guard rooted() {
        return map(field ->
                field.up() == FieldRef.ROOT ? new Field(0, field.path(), field.test(), field.whenAbsent()) : field);
    }

    /** Whether it reads nothing outside the value. */
    default boolean isLocal() {
        return fields().allMatch(field -> field.up() == 0);
    }

    /** Whether a local guard can be said of the data as it is sent. */
    default boolean isSayable(Changes changes) {
        return fields().allMatch(field -> field.test() != null && changes.leave(field.path(), field.test()));
    }

    /** Whether a local guard holds for a value that is absent. */
    default boolean holdsWhenAbsent() {
        if (this instanceof All all) {
            return all.guards().stream().allMatch(Guard::holdsWhenAbsent);
        }
        return this instanceof Not not ? !not.guard().holdsWhenAbsent() : ((Field) this).whenAbsent();
    }

    /** What a local, sayable guard asks of a value that is present. */
    default Fragment schema() {
        if (this instanceof All all) {
            return all.guards().stream().map(Guard::schema).reduce(Fragment.TRUE, Fragment::and);
        }
        if (this instanceof Not not) {
            return not.guard() instanceof All all
                            && !all.guards().isEmpty()
                            && all.guards().stream().allMatch(Not.class::isInstance)
                    ? Fragment.of(
                            "anyOf",
                            all.guards().stream()
                                    .map(each -> each.negated().schema())
                                    .toList())
                    : not.guard().schema().negated();
        }
        Field field = (Field) this;
        Fragment schema = requireNonNull(field.test());
        for (int i = field.path().size() - 1; i >= 0; i--) {
            String name = field.path().get(i);
            schema = (field.whenAbsent() ? Fragment.TRUE : Steps.present(name, true))
                    .and(schema.isTrue() ? schema : Steps.member(name, schema, true));
        }
        return schema;
    }
}
