package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.tree.Rewrite;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-in conversions. One that fails has the code and message of the type rule that it aims at. */
record Coercions(Numbers numbers) {
    static final List<String> NAMES = List.of("int", "float", "str", "bool", "date", "datetime");

    private static final Pattern DIGIT_SEPARATOR = Pattern.compile("(?<=[0-9])_(?=[0-9])");
    private static final Map<String, Boolean> FLAGS = Map.of(
            "true", true, "1", true, "yes", true, "on", true, "false", false, "0", false, "no", false, "off", false);

    Rewrite named(String name) {
        return switch (name) {
            case "int" -> rewrite(name, Complaint.of("integer"), this::toInteger);
            case "float" -> rewrite(name, Complaint.of("numeric"), this::toFloat);
            case "str" -> rewrite(name, Complaint.of("string"), this::toText);
            case "bool" -> rewrite(name, Complaint.of("boolean"), Coercions::toFlag);
            case "date" -> rewrite(name, Complaint.of("date"), Coercions::toDate);
            default -> rewrite(name, Complaint.of("date").as("time"), Coercions::toDateTime);
        };
    }

    /** JSON has no dates, and YAML's may arrive as text, so ISO text in the rules of a date field stands for one. */
    static Spec dated(Spec literal, Set<String> types) {
        if (types.isEmpty() || !Types.DATED.containsAll(types) || !(literal.value() instanceof String text)) {
            return literal;
        }
        Object moment = types.contains("date") ? toMoment(text) : toDateTime(text);
        if (moment == null) {
            throw literal.needs("a date", "Write one in ISO 8601.");
        }
        return new Spec(moment, literal.at(), literal.registry());
    }

    /** The conversion gives null for a value that it cannot read. */
    private static Rewrite rewrite(String name, Complaint complaint, Function<Object, @Nullable Object> conversion) {
        return Rewrite.of(name, (value, scope) -> {
            if (value == null || value == Values.ABSENT) {
                return value;
            }
            try {
                Object converted = conversion.apply(value);
                return converted == null ? new Rejected(complaint, value) : converted;
            } catch (LimitReached limit) {
                return new Rejected(Complaint.past(limit, complaint.code()), value);
            }
        });
    }

    /** As in Python, a number loses its fraction, but text must have none. */
    private @Nullable Object toInteger(Object value) {
        if (Numbers.isSmall(value)) {
            return value;
        }
        boolean fractional = value instanceof CharSequence text && text.chars().anyMatch(c -> "eE.".indexOf(c) >= 0);
        BigDecimal number = fractional ? null : read(value);
        return number == null ? null : Numbers.narrowest(number.setScale(0, RoundingMode.DOWN));
    }

    private @Nullable Object toFloat(Object value) {
        BigDecimal number = read(value);
        return number == null || !Double.isFinite(number.doubleValue()) ? null : number.doubleValue();
    }

    private @Nullable BigDecimal read(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        return numbers.read(
                value instanceof String text && text.indexOf('_') >= 0
                        ? DIGIT_SEPARATOR.matcher(text).replaceAll("")
                        : value);
    }

    private @Nullable Object toText(Object value) {
        return value instanceof Boolean || value instanceof TemporalAccessor
                ? value.toString()
                : Values.spelling(value, numbers);
    }

    private static @Nullable Object toFlag(Object value) {
        if (value instanceof Boolean) {
            return value;
        }
        String text = value instanceof CharSequence || Numbers.isSmall(value)
                ? value.toString().strip()
                : "";
        return text.length() > "false".length() ? null : FLAGS.get(text.toLowerCase(Locale.ROOT));
    }

    private static @Nullable Object toDate(Object value) {
        Object moment = toMoment(value);
        return moment instanceof TemporalAccessor fields && fields.isSupported(ChronoField.EPOCH_DAY)
                ? LocalDate.from(fields)
                : moment;
    }

    private static @Nullable Object toDateTime(Object value) {
        Object moment = toMoment(value);
        return moment instanceof LocalDate day ? day.atStartOfDay() : moment;
    }

    private static @Nullable Object toMoment(Object value) {
        if (value instanceof CharSequence text) {
            return DatePattern.iso().read(text.toString());
        }
        return Kind.of(value) == Kind.DATE ? value : null;
    }
}
