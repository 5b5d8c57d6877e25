package dev.portcullis.internal.annotations;

import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TextDecoder;
import dev.portcullis.internal.type.TypeComplaints;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** The constraints that make a single value one of its Java type, under the codes of the equivalent rules. */
final class ScalarConstraints {

    private static final String TIME = "\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?";

    private static final Map<Class<?>, Function<String, Object>> ISO_READERS = Map.of(
            LocalDate.class, LocalDate::parse,
            LocalDateTime.class, LocalDateTime::parse,
            LocalTime.class, LocalTime::parse,
            OffsetTime.class, OffsetTime::parse,
            ZonedDateTime.class, ZonedDateTime::parse);

    private final ScalarLayout scalar;
    private final Origin origin;
    private final Numbers numbers;

    ScalarConstraints(ScalarLayout scalar, Origin origin, Numbers numbers) {
        this.scalar = scalar;
        this.origin = origin;
        this.numbers = numbers;
    }

    static Constraint check(Complaint complaint, Judge.ByValue judge) {
        return Constraint.of(complaint.code(), judge).saying(complaint).at(Stage.TYPE);
    }

    List<Constraint> constraints() {
        Class<?> type = scalar.type();
        Judge.ByValue inJson = origin == Origin.JAVA ? value -> false : inJson();
        Judge.ByValue judge = type == String.class && !scalar.custom()
                ? value -> value instanceof String || inJson.test(value)
                : value -> (!scalar.custom() && type.isInstance(value)) || inJson.test(value);
        List<Constraint> constraints = new ArrayList<>(List.of(exported(check(TypeComplaints.of(scalar), judge))));
        if (scalar.sort() == ScalarLayout.Sort.CHARACTER) {
            constraints.add(check(
                            TypeComplaints.ONE_CHARACTER,
                            value -> String.valueOf(value).length() == 1)
                    .exports(Keywords.of("minLength", 1, "maxLength", 1)));
        } else if (scalar.greatest() > 0) {
            constraints.add(wholeBound("minimum", -1));
            constraints.add(wholeBound("maximum", 1));
        } else if (type == Double.class || type == Float.class) {
            constraints.add(finiteBound(-1));
            constraints.add(finiteBound(1));
        }
        return constraints;
    }

    private Judge.ByValue inJson() {
        if (scalar.custom() || scalar.reshaped()) {
            return value -> true;
        }
        return switch (scalar.sort()) {
            case TEXT, CHARACTER -> value -> value instanceof CharSequence;
            case BOOLEAN -> value -> value instanceof Boolean;
            case INTEGER -> value -> Numbers.isSmall(value) || (value instanceof Number number && isWhole(number));
            case DECIMAL -> value -> value instanceof Number number && numbers.isFinite(number);
            case UUID -> value -> value instanceof CharSequence text && Uuid.isValid(text.toString());
            default -> origin == Origin.BODY ? value -> true : readable(standardDecoder());
        };
    }

    private boolean isWhole(Number number) {
        BigDecimal exact = numbers.exact(number);
        return exact != null && Numbers.isWhole(exact);
    }

    private static Judge.ByValue readable(TextDecoder decoder) {
        return value -> value instanceof CharSequence text && decoder.attempt(text.toString()) != null;
    }

    /** Without a mapper to ask, a date is what its class's own ISO form says; Jackson would take more. */
    private TextDecoder standardDecoder() {
        if (scalar.sort().isTemporal()) {
            Function<String, Object> reader = ISO_READERS.getOrDefault(scalar.type(), OffsetDateTime::parse);
            return reader::apply;
        }
        if (scalar.type() == java.net.URI.class) {
            return java.net.URI::create;
        }
        return StandardMapper.valueDecoder(scalar.type());
    }

    private Constraint wholeBound(String keyword, int beyond) {
        Number shown = scalar.bound(beyond);
        long bound = shown.longValue();
        BigDecimal exactBound = BigDecimal.valueOf(bound);
        return check(TypeComplaints.ofRange(scalar, beyond), value -> {
                    if (value instanceof Number number && Numbers.isSmall(number)) {
                        return Long.compare(number.longValue(), bound) != beyond;
                    }
                    BigDecimal exact = numbers.read(value);
                    return exact == null || exact.compareTo(exactBound) != beyond;
                })
                .exports(Keywords.of(keyword, shown));
    }

    private Constraint finiteBound(int sign) {
        boolean single = scalar.type() == Float.class;
        return check(
                        TypeComplaints.ofRange(scalar, sign),
                        value -> !(value instanceof Number number)
                                || scalar.type().isInstance(value)
                                || (single ? number.floatValue() : number.doubleValue()) * sign
                                        != Double.POSITIVE_INFINITY)
                .exports(Keywords.of("format", single ? "float" : "double"));
    }

    private Constraint exported(Constraint constraint) {
        Class<?> type = scalar.type();
        if (scalar.custom() && scalar.sort() != ScalarLayout.Sort.TEXT) {
            return constraint;
        }
        if (scalar.reshaped()) {
            return constraint.exportsLoosely(Keywords.of("type", reshapedTypes()));
        }
        return switch (scalar.sort()) {
            case TEXT, CHARACTER -> constraint.exports(Keywords.of("type", "string"));
            case BOOLEAN -> constraint.exports(Keywords.of("type", "boolean"));
            case INTEGER ->
                constraint.exports(
                        scalar.greatest() < Integer.MAX_VALUE
                                ? Keywords.of("type", "integer")
                                : Keywords.of(
                                        "type",
                                        "integer",
                                        "format",
                                        scalar.greatest() == Long.MAX_VALUE ? "int64" : "int32"));
            case DECIMAL -> constraint.exports(Keywords.of("type", "number"));
            case UUID -> constraint.exports(text("format", "uuid"));
            case URI -> constraint.exportsLoosely(text("format", type == java.net.URI.class ? "iri-reference" : "iri"));
            case DATE, DATE_TIME, TIME -> exportedDate(constraint);
            case SPELLED ->
                constraint
                        .writtenAs("instance_of:" + type.getTypeName())
                        .exportsLoosely(
                                type == byte[].class
                                        ? text("contentEncoding", "base64")
                                        : Keywords.of("type", "string"));
        };
    }

    private List<String> reshapedTypes() {
        return switch (scalar.sort()) {
            case INTEGER -> List.of("string", "integer");
            case DECIMAL -> List.of("string", "number");
            case BOOLEAN -> List.of("string", "integer", "boolean");
            default -> List.of("string", "number", "array");
        };
    }

    private Constraint exportedDate(Constraint constraint) {
        if (!scalar.pattern().isEmpty()) {
            return constraint
                    .writtenAs("date_format:" + scalar.pattern())
                    .exportsLoosely(Keywords.of("type", "string"));
        }
        // JSON Schema's time and date-time demand an offset, which these two classes must not have.
        if (scalar.type() == LocalTime.class) {
            return constraint.exportsLoosely(text("pattern", "^" + TIME + "$"));
        }
        if (scalar.type() == LocalDateTime.class) {
            return constraint.exportsLoosely(text("pattern", "^\\d{4}-\\d\\d-\\d\\dT" + TIME + "$"));
        }
        return constraint.exports(text(
                "format",
                switch (scalar.sort()) {
                    case DATE -> "date";
                    case TIME -> "time";
                    default -> "date-time";
                }));
    }

    private static Map<String, Object> text(String keyword, String value) {
        return Keywords.of("type", "string", keyword, value);
    }
}
