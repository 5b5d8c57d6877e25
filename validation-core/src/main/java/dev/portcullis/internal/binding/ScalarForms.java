package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.types.DataParser;
import dev.portcullis.internal.types.Decoder;
import dev.portcullis.internal.types.Layout;
import dev.portcullis.internal.types.Scalar;
import dev.portcullis.internal.types.Scalar.Sort;
import dev.portcullis.internal.types.Slot;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings a single value into the form in which rules judge exactly what the mapper will bind. */
final class ScalarForms {

    /** For a value that cannot be bound as it is. */
    static final Object UNFIT = new Object();

    private static final int ISO_DATE_LENGTH = 10;
    private static final int NANOS_PER_MILLI = 1_000_000;
    private static final Set<Class<?>> WITH_OFFSET = Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class);
    private static final int FLOAT_DIGITS = 6;
    private static final long EXACT_IN_FLOAT = 1 << 24;

    private final Refusals refusals = new Refusals();
    private final Numbers numbers;
    private final Clock clock;

    ScalarForms(Settings settings) {
        this.numbers = settings.limits().numbers();
        this.clock = settings.clock();
    }

    Refusals refusals() {
        return refusals;
    }

    /** Whether JSON writes the type as a value of this kind, so that reading it is no coercion. */
    static boolean isOwnKind(Object value, Scalar scalar) {
        return switch (scalar.sort()) {
            case INTEGER, DECIMAL -> value instanceof Number;
            case BOOLEAN -> value instanceof Boolean;
            case SPELLED -> true;
            default -> value instanceof CharSequence;
        };
    }

    /** The form of a value of the type's own kind. */
    @Nullable
    Object exact(Object value, Scalar scalar, Slot slot) {
        if (value instanceof Interpreted) {
            return value;
        }
        return switch (scalar.sort()) {
            case TEXT -> scalar.custom() ? decoded(value, scalar, slot) : value;
            case CHARACTER -> value.toString().length() == 1 ? value : UNFIT;
            case BOOLEAN -> value;
            case INTEGER -> whole((Number) value, scalar);
            case DECIMAL -> rounded((Number) value, scalar);
            case UUID -> Uuid.isValid(value.toString()) ? value.toString().toLowerCase(Locale.ROOT) : UNFIT;
            case DATE -> isPlainDate(value, scalar) ? value : decoded(value, scalar, slot);
            case DATE_TIME -> isPlainMoment(value, scalar) ? value : decoded(value, scalar, slot);
            case TIME, URI, SPELLED -> decoded(value, scalar, slot);
        };
    }

    /** A date that a rule made, as its property's class if the mapper takes that as it is, and otherwise as ISO text. */
    Object date(Object made, Scalar scalar) {
        Class<?> type = scalar.type() == Date.class || scalar.type() == Calendar.class ? Instant.class : scalar.type();
        Object fitted = MadeDates.fit(made, type, clock.getZone());
        return scalar.sort().isTemporal() && !scalar.custom() && scalar.type().isInstance(fitted)
                ? fitted
                : fitted.toString();
    }

    /** The form of a value of another kind, if the mapper takes it and nothing is lost. */
    @Nullable
    Object coerced(Object value, Scalar scalar, Slot slot) {
        if (Kind.of(value) == Kind.MAP
                || (Kind.of(value) == Kind.LIST && !scalar.sort().isTemporal())) {
            return UNFIT;
        }
        if (scalar.sort() == Sort.INTEGER || scalar.sort() == Sort.DECIMAL) {
            return number(value, scalar, slot);
        }
        if (scalar.sort() == Sort.UUID) {
            return value instanceof byte[] && refusals.attempt(slot.decoder(), value) instanceof java.util.UUID id
                    ? id.toString()
                    : UNFIT;
        }
        return decoded(value, scalar, slot);
    }

    private @Nullable Object number(Object value, Scalar scalar, Slot slot) {
        if (!(value instanceof CharSequence text)) {
            return UNFIT;
        }
        BigDecimal number;
        try {
            number = numbers.read(text);
        } catch (LimitReached limit) {
            throw Unreadable.value(Complaint.past(limit, "limit"));
        }
        if (number == null) {
            return text.toString().isBlank() && refusals.attempt(slot.decoder(), value) == null ? null : UNFIT;
        }
        Object exact = exact(number, scalar, slot);
        if (exact == UNFIT) {
            // As a number, it fails for its size or its fraction.
            return number;
        }
        return refusals.attempt(slot.decoder(), value) == Decoder.REFUSED ? UNFIT : exact;
    }

    private Object whole(Number sent, Scalar scalar) {
        Number number = sent;
        if (!Numbers.isSmall(number)) {
            BigDecimal exact = numbers.exact(number);
            if (exact == null || !Numbers.isWhole(exact)) {
                return UNFIT;
            }
            number = Numbers.narrowest(exact);
        }
        long greatest = scalar.greatest();
        boolean fits = greatest == 0
                || (Numbers.isSmall(number) && number.longValue() <= greatest && number.longValue() >= -greatest - 1);
        return fits ? number : UNFIT;
    }

    /** A number with more digits than its type holds is judged as it will be bound: 1e-400 is no greater than 0. */
    private Object rounded(Number number, Scalar scalar) {
        boolean single = scalar.type() == Float.class;
        if (Numbers.isSmall(number) && number.longValue() > -EXACT_IN_FLOAT && number.longValue() < EXACT_IN_FLOAT) {
            return number;
        }
        BigDecimal exact = numbers.exact(number);
        if (exact == null) {
            return UNFIT;
        }
        if (single) {
            boolean kept = exact.precision() <= FLOAT_DIGITS && Math.abs(exact.scale()) < 30;
            return kept ? number : Float.isFinite(exact.floatValue()) ? (Object) exact.floatValue() : UNFIT;
        }
        if (scalar.type() != Double.class || DataParser.fitsDouble(exact)) {
            return number;
        }
        return Double.isFinite(exact.doubleValue()) ? (Object) exact.doubleValue() : UNFIT;
    }

    /** Such text can only be read in one way, and binding will tell if it is no date. */
    private static boolean isPlainDate(Object value, Scalar scalar) {
        return !scalar.custom()
                && scalar.pattern().isEmpty()
                && value instanceof String text
                && text.length() == ISO_DATE_LENGTH
                && text.charAt(4) == '-';
    }

    /** The same goes for an offset and whole milliseconds: no setting of the mapper moves or rounds them. */
    private static boolean isPlainMoment(Object value, Scalar scalar) {
        return !scalar.custom()
                && scalar.pattern().isEmpty()
                && WITH_OFFSET.contains(scalar.type())
                && value instanceof String text
                && DatePattern.iso().read(text) instanceof OffsetDateTime moment
                && moment.getNano() % NANOS_PER_MILLI == 0;
    }

    private @Nullable Object decoded(Object value, Scalar scalar, Slot slot) {
        Object read = refusals.attempt(slot.decoder(), value);
        if (read == null || read == Decoder.REFUSED) {
            return read == null ? null : UNFIT;
        }
        if (scalar.sort().isTemporal()) {
            DatePattern iso = scalar.sort() == Sort.TIME ? DatePattern.isoTime() : DatePattern.iso();
            if (!(value instanceof String text)) {
                return new Interpreted(value, read.toString(), read);
            }
            return Objects.equals(iso.parse(text, clock), iso.parse(read, clock))
                    ? text
                    : new Interpreted(text, text, read);
        }
        if (scalar.sort() == Sort.BOOLEAN) {
            return Boolean.valueOf(read.toString());
        }
        if (scalar.sort() == Sort.SPELLED && Kind.of(read) != Kind.TEXT) {
            return value;
        }
        String text = read.toString();
        if (text.equals(value)) {
            return value;
        }
        return scalar.custom() || scalar.sort() == Sort.SPELLED ? new Interpreted(value, text, read) : text;
    }

    /** Whether conformed items are sure to be bound as different values, each having only the one form. */
    static boolean areDistinct(List<?> items, Slot slot) {
        Sort sort = slot.layout() instanceof Scalar scalar && !scalar.custom() ? scalar.sort() : null;
        if (sort != Sort.TEXT
                && sort != Sort.UUID
                && sort != Sort.INTEGER
                && !(slot.layout() instanceof Layout.Constants)) {
            return items.size() < 2;
        }
        // Keys of one comparable class keep a hash set fast, whatever their hashes.
        Class<?> form = sort == Sort.INTEGER ? Integer.class : String.class;
        Set<Object> seen = new HashSet<>();
        for (Object item : items) {
            if (!form.isInstance(item) || !seen.add(item)) {
                return false;
            }
        }
        return true;
    }

    /** The one spelling of the constant that the mapper reads a value as. */
    @Nullable
    Object constant(Object value, Layout.Constants constants, Slot slot) {
        Object read = refusals.attempt(slot.decoder(), value);
        return read == null ? null : constants.spellings().getOrDefault(read, UNFIT);
    }

    /** The one spelling of a map's key, or null if the mapper cannot read it. */
    @Nullable
    String key(String sent, Slot slot) {
        Object read = refusals.attempt(slot.decoder(), sent);
        if (read == null || read == Decoder.REFUSED) {
            return null;
        }
        String name = Containers.name(
                slot.layout() instanceof Layout.Constants constants
                        ? constants.spellings().getOrDefault(read, read)
                        : read);
        return name.equals(sent) || read.equals(refusals.attempt(slot.decoder(), name)) ? name : sent;
    }
}
