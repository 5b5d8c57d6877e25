package dev.portcullis.spi;

import dev.portcullis.internal.rules.DescribedCheck;
import dev.portcullis.internal.rules.TypedCheck;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges a value. It must be thread-safe, and it never sees an absent or null value unless it says
 * {@link #checksPresence}.
 *
 * <p>A ClassCastException, IllegalArgumentException, ArithmeticException or DateTimeException from {@link #test} counts
 * as a failed check, since wrong data causes those, and the first is logged. Any other exception reaches the caller as a
 * fault of the application. A {@linkplain #of(Class, Predicate) typed check} needs no cast, and lets all exceptions out.
 */
@FunctionalInterface
public interface Check extends Step {

    /**
     * Returns a check that is given the value as a Java type, whether it came in a body, a query, a form or a call. It
     * runs only once the value has passed its other rules, and so have the values inside it. A value that cannot become
     * the type fails. Every exception of the predicate reaches the caller.
     *
     * <pre>{@code
     * Check ordered = Check.of(Range.class, range -> range.lo() <= range.hi());
     * }</pre>
     */
    static <T> Check of(Class<T> type, Predicate<? super T> predicate) {
        Objects.requireNonNull(predicate, "predicate");
        return new TypedCheck<>(type, (value, context) -> predicate.test(value));
    }

    /** The same as {@link #of(Class, Predicate)}, for a check that reads other fields or rejects one of its own. */
    static <T> Check of(Class<T> type, BiPredicate<? super T, Context> predicate) {
        return new TypedCheck<>(type, predicate);
    }
    /**
     * Returns whether the value passes. JSON arrives as maps, lists, strings, numbers and booleans, and Java objects
     * as they are.
     */
    boolean test(Object value, Context context);

    /** Returns what a violation tells the client about this check. Each entry is also a placeholder in messages. */
    default Map<String, Object> params() {
        return Map.of();
    }

    /** Returns the message for a locale, or null to leave it to the configured messages. */
    default @Nullable String message(Locale locale) {
        return null;
    }

    /** Returns the JSON Schema keywords that every passing value meets, for the exported schema. */
    default Map<String, Object> jsonSchema() {
        return Map.of();
    }

    /**
     * Returns whether {@link #whenMissing} decides about an absent or null value. Such a check runs with the presence
     * rules, before the others.
     */
    default boolean checksPresence() {
        return false;
    }

    /** Returns whether an absent or null value passes. It is called only if {@link #checksPresence} is true. */
    default boolean whenMissing(Context context) {
        return false;
    }

    /** Returns this check with a message for every language that has none of its own. */
    default Check withMessage(String message) {
        return withMessage(Locale.ROOT, message);
    }

    /** Returns this check with a message for one language. */
    default Check withMessage(Locale language, String message) {
        return DescribedCheck.of(this).plusMessage(language, message);
    }

    /** Returns this check with one more entry in {@link #params}. */
    default Check withParam(String name, Object value) {
        return DescribedCheck.of(this).plusParam(name, value);
    }
}
