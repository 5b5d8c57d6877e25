package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.spi.Step;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One change to a value, made before it is checked or on its way into the normalized data.
 *
 * @param source the rule as text, for the exported schema
 * @param constant a constant default's value, or ABSENT
 * @param when it applies only if this holds
 */
public record Rewrite(Role role, String source, @Nullable Object constant, Condition when, Change change)
        implements Step {

    /** Reads an Iterable into a list before anything else does, since it may give its items only once. */
    public static final Rewrite READ_ITEMS = of(
            "list",
            (value, scope) -> value != null && Containers.isBareIterable(value) ? Containers.items(value) : value);

    /** What a rewrite is for. */
    public enum Role {
        /** Fills a missing value. A partial schema drops it. */
        DEFAULT,
        /** A default that may read its siblings, so it runs after their own rewrites. */
        COMPUTED_DEFAULT,
        /** May turn any value into any other. */
        TRANSFORM,
        /** Turns text into text, as {@code trim} does, and leaves other values alone. */
        TEXT_TRANSFORM,
        /** Trims text, as a {@link TextCleanup} does to every value. */
        TRIM_ALL,
        /** The same for a cleanup that turns blank text into null. */
        BLANK_AS_NULL,
        /** Drops the members of a map that no rule names. */
        PURGE,
        /** Gives text that passed a type rule, such as {@code integer}, that type. */
        CONVERSION,
        /** Marks a required property that the rules let a body leave out; see {@link Values#OMITTED}. */
        OMISSION
    }

    /** The change itself. */
    @FunctionalInterface
    public interface Change {
        /**
         * Returns the new value, or the same one to leave it. Either may be ABSENT, and the new one may be
         * {@link Rejected}. It never changes the value that it is given; see {@link Draft}.
         */
        @Nullable
        Object apply(@Nullable Object value, Scope scope);
    }

    /** A change that also sees absent and null values. */
    public static Rewrite of(String source, Change change) {
        return new Rewrite(Role.TRANSFORM, source, Values.ABSENT, Condition.always(), change);
    }

    /** Fills an absent value, and a null one unless the node is nullable. */
    public static Rewrite defaultTo(@Nullable Object constant) {
        return new Rewrite(
                Role.DEFAULT, "default:" + constant, constant, Condition.always(), (value, scope) -> constant);
    }

    public static Rewrite computedDefault(String source, Function<Scope, @Nullable Object> supplier) {
        Change change = (value, scope) -> supplier.apply(scope);
        return new Rewrite(Role.COMPUTED_DEFAULT, source, Values.ABSENT, Condition.always(), change);
    }

    public boolean isDefault() {
        return role == Role.DEFAULT || role == Role.COMPUTED_DEFAULT;
    }

    public boolean isCleanup() {
        return role == Role.TRIM_ALL || role == Role.BLANK_AS_NULL;
    }

    public Rewrite as(Role other) {
        return new Rewrite(other, source, constant, when, change);
    }

    public Rewrite onlyIf(Condition condition) {
        return new Rewrite(role, source, constant, condition.and(when), change);
    }
}
