package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Base64;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Compares a single value as it was sent with what a mapper made of it. */
public record ScalarValues(Numbers numbers, Clock clock) {
    /** Whether a value was sent as another kind than its type's, such as {@code "18"} for an int. */
    public static boolean isOtherKind(@Nullable Object sent, Layout layout) {
        if (layout instanceof ScalarLayout scalar) {
            return !scalar.isWrittenAs(sent) && !scalar.reshaped() && !scalar.custom();
        }
        return !(sent instanceof String)
                && !(layout instanceof Layout.Constants constants
                        && constants.spelled().contains(sent));
    }

    /** What is wrong with a value that the mapper refused. */
    public Complaint refusal(@Nullable Object sent, Layout layout) {
        if (layout instanceof ScalarLayout scalar && scalar.sort() == Sort.CHARACTER && sent instanceof String) {
            return TypeComplaints.ONE_CHARACTER;
        }
        return Objects.requireNonNullElseGet(loss(sent, null, layout), () -> TypeComplaints.ofSent(layout));
    }

    /**
     * What is wrong with a value that the mapper takes only by losing some of it, as it does 18.9 for an int; null if
     * nothing is. {@code bound} is null where it is not known.
     */
    public @Nullable Complaint loss(@Nullable Object given, @Nullable Object bound, Layout layout) {
        if (!(layout instanceof ScalarLayout scalar)) {
            return null;
        }
        Object sent = outOfList(given);
        if (scalar.sort() == Sort.INTEGER) {
            return ofWhole(sent, scalar);
        }
        if (bound instanceof Number number
                && (bound instanceof Double || bound instanceof Float)
                && !numbers.isFinite(number)) {
            BigDecimal exact = numbers.read(sent);
            return exact == null ? TypeComplaints.of(scalar) : TypeComplaints.ofRange(scalar, exact.signum());
        }
        boolean compact = scalar.sort() == Sort.UUID
                && bound != null
                && sent instanceof String text
                && !Uuid.isValid(text.strip());
        return compact ? TypeComplaints.of(scalar) : null;
    }

    /** A mapper may be set to read {@code [1]} as 1. */
    private static @Nullable Object outOfList(@Nullable Object sent) {
        return sent instanceof Items items && items.size() == 1 ? items.get(0) : sent;
    }

    private @Nullable Complaint ofWhole(@Nullable Object sent, ScalarLayout scalar) {
        long greatest = scalar.greatest();
        if (sent instanceof Number small && Numbers.isSmall(small)) {
            boolean fits = greatest == 0 || (small.longValue() <= greatest && small.longValue() >= -greatest - 1);
            return fits ? null : TypeComplaints.ofRange(scalar, Long.signum(small.longValue()));
        }
        BigDecimal exact = numbers.read(sent);
        if (exact == null ? sent instanceof Number : !Numbers.isWhole(exact)) {
            return TypeComplaints.of(scalar);
        }
        if (exact == null || greatest == 0) {
            return null;
        }
        Number whole = Numbers.narrowest(exact);
        return Numbers.isSmall(whole) ? ofWhole(whole, scalar) : TypeComplaints.ofRange(scalar, exact.signum());
    }

    /** The bound value as rules see it: in JSON's terms, and as it was written wherever that means the same. */
    public Object asData(@Nullable Object given, Object bound, Layout layout) {
        Object sent = outOfList(given);
        if (layout instanceof Layout.Constants constants) {
            Object spelling = constants.spellings().get(bound);
            return spelling == null ? Containers.name(bound) : spelling;
        }
        if (bound instanceof String || bound instanceof Boolean || !(layout instanceof ScalarLayout scalar)) {
            return bound;
        }
        return switch (scalar.sort()) {
            case INTEGER -> whole(sent, (Number) bound);
            case DECIMAL -> number(sent instanceof String text ? numbers.parse(text) : sent, (Number) bound);
            case BOOLEAN -> Boolean.valueOf(bound.toString());
            case DATE, DATE_TIME, TIME -> date(given, bound, scalar);
            case SPELLED -> sent == null || Kind.of(bound) == Kind.TEXT ? bound.toString() : spelled(sent, bound);
            case TEXT, CHARACTER, UUID, URI -> bound.toString();
        };
    }

    private Number whole(@Nullable Object sent, Number bound) {
        if (sent instanceof Number same
                && Numbers.isSmall(same)
                && Numbers.isSmall(bound)
                && same.longValue() == bound.longValue()) {
            return same;
        }
        return Numbers.narrowest(Objects.requireNonNull(numbers.exact(bound)));
    }

    /** The number that was sent, with its trailing zeros, unless binding changed it: 1e-400 is bound as 0. */
    public Number number(@Nullable Object sent, Number bound) {
        if (!(sent instanceof Number written) || bound.equals(written)) {
            return bound;
        }
        if (written instanceof BigDecimal decimal && bound instanceof Double nearest) {
            return Numbers.fitsDouble(decimal) && decimal.doubleValue() == nearest ? written : bound;
        }
        BigDecimal before = numbers.exact(written);
        BigDecimal after = numbers.exact(bound);
        return before != null && after != null && before.compareTo(after) == 0 ? written : bound;
    }

    /** Rules measure an amount of time, a part of a date and bytes by what was bound, however that was written. */
    private Object spelled(Object sent, Object bound) {
        if (bound instanceof byte[] bytes) {
            return sent instanceof byte[]
                    ? sent
                    : new Interpreted(
                            sent,
                            sent instanceof String text
                                    ? text
                                    : Base64.getEncoder().encodeToString(bytes),
                            bound);
        }
        if (!(bound instanceof TemporalAmount || bound instanceof TemporalAccessor)) {
            return sent;
        }
        String text = (sent instanceof String || sent instanceof Number ? sent : bound).toString();
        boolean standard = bound instanceof Duration duration && sent instanceof Number seconds
                ? Numbers.isSmall(seconds) && duration.equals(Duration.ofSeconds(seconds.longValue()))
                : sent.toString().equals(bound.toString());
        return standard ? sent : new Interpreted(sent, text, bound);
    }

    /** Text stays text if rules would read it as the moment that the mapper did. */
    private Object date(@Nullable Object sent, Object bound, ScalarLayout scalar) {
        if (!(sent instanceof String text)) {
            return new Interpreted(sent == null ? bound : sent, bound.toString(), bound);
        }
        DatePattern iso = scalar.sort() == Sort.TIME ? DatePattern.isoTime() : DatePattern.iso();
        return bound.equals(iso.read(text)) || Objects.equals(iso.parse(text, clock), iso.parse(bound, clock))
                ? text
                : new Interpreted(text, text, bound);
    }
}
