package dev.portcullis.internal.types;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.Demands.Origin;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.json.JsonMapper;

/** The constraints that make a single value one of its Java type, under the codes of the equivalent rules. */
public final class ScalarChecks {

    private static final String TIME = "\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?";

    private static final Map<Class<?>, Function<String, Object>> ISO_READERS = Map.of(
            LocalDate.class, LocalDate::parse,
            LocalDateTime.class, LocalDateTime::parse,
            LocalTime.class, LocalTime::parse,
            OffsetTime.class, OffsetTime::parse,
            ZonedDateTime.class, ZonedDateTime::parse);

    private final Scalar scalar;
    private final Origin origin;
    private final Numbers numbers;

    ScalarChecks(Scalar scalar, Origin origin, Numbers numbers) {
        this.scalar = scalar;
        this.origin = origin;
        this.numbers = numbers;
    }

    /** What is said of a value that is not of the type. */
    static Complaint complaint(Scalar scalar) {
        return switch (scalar.sort()) {
            case TEXT, CHARACTER -> Complaint.of("string");
            case BOOLEAN -> Complaint.of("boolean");
            case INTEGER -> Complaint.of("integer");
            case DECIMAL -> Complaint.of("numeric");
            case UUID -> Complaint.of("uuid");
            case URI -> Complaint.of(scalar.type() == java.net.URI.class ? "uri" : "url");
            case DATE, DATE_TIME, TIME ->
                scalar.pattern().isEmpty()
                        ? ofDate(scalar.type())
                        : Complaint.of("date_format").with("format", scalar.pattern());
            case SPELLED ->
                scalar.type() == byte[].class
                        ? Complaint.of("base64")
                        : Complaint.of("instance_of").with("type", scalar.type().getSimpleName());
        };
    }

    /** What is said of a value that is no date or time of this class. It names the parts that the class needs. */
    public static Complaint ofDate(Class<?> type) {
        if (type == LocalTime.class || type == OffsetTime.class) {
            return Complaint.of("time");
        }
        if (type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class) {
            return Complaint.of("date").as("offset");
        }
        return type == LocalDateTime.class ? Complaint.of("date").as("time") : Complaint.of("date");
    }

    static Constraint check(Complaint complaint, Judge.ByValue judge) {
        return Constraint.of(complaint.code(), judge).saying(complaint).at(Stage.TYPE);
    }

    List<Constraint> constraints(@Nullable Decoder given) {
        Class<?> type = scalar.type();
        Judge.ByValue inJson = origin == Origin.JAVA ? value -> false : inJson(given);
        Judge.ByValue judge = type == String.class && !scalar.custom()
                ? value -> value instanceof String || inJson.test(value)
                : value -> (!scalar.custom() && type.isInstance(value)) || inJson.test(value);
        List<Constraint> constraints = new ArrayList<>(List.of(exported(check(complaint(scalar), judge))));
        if (scalar.sort() == Scalar.Sort.CHARACTER) {
            constraints.add(check(
                            Complaint.of("size").as("text").with("size", 1),
                            value -> String.valueOf(value).length() == 1)
                    .exports(Keywords.of("minLength", 1, "maxLength", 1)));
        } else if (scalar.greatest() > 0) {
            constraints.add(wholeBound("min", "minimum", -scalar.greatest() - 1, -1));
            constraints.add(wholeBound("max", "maximum", scalar.greatest(), 1));
        } else if (type == Double.class || type == Float.class) {
            constraints.add(finiteBound("min", -1));
            constraints.add(finiteBound("max", 1));
        }
        return constraints;
    }

    private Judge.ByValue inJson(@Nullable Decoder given) {
        if (scalar.custom() && given != null) {
            return value -> value instanceof Interpreted || (value != null && given.attempt(value) != Decoder.REFUSED);
        }
        return switch (scalar.sort()) {
            case TEXT, CHARACTER -> value -> value instanceof CharSequence;
            case BOOLEAN -> value -> value instanceof Boolean;
            case INTEGER -> value -> Numbers.isSmall(value) || (value instanceof Number number && isWhole(number));
            case DECIMAL -> value -> value instanceof Number number && numbers.isFinite(number);
            case UUID -> value -> value instanceof CharSequence text && Uuid.isValid(text.toString());
            default -> readable(given != null ? given : standardDecoder());
        };
    }

    private boolean isWhole(Number number) {
        BigDecimal exact = numbers.exact(number);
        return exact != null && Numbers.isWhole(exact);
    }

    private Judge.ByValue readable(Decoder decoder) {
        boolean anyKind = scalar.sort() == Scalar.Sort.SPELLED && origin == Origin.BODY;
        return value -> {
            if (value instanceof Interpreted) {
                return true;
            }
            Object read = value != null && (anyKind || value instanceof CharSequence) ? decoder.attempt(value) : null;
            return read != null && read != Decoder.REFUSED;
        };
    }

    /** Without a mapper to ask, a date is what its class's own ISO form says; Jackson would take more. */
    private Decoder standardDecoder() {
        if (scalar.sort().isTemporal()) {
            Function<String, Object> reader = ISO_READERS.getOrDefault(scalar.type(), OffsetDateTime::parse);
            return data -> reader.apply(data.toString());
        }
        if (scalar.type() == java.net.URI.class) {
            return data -> java.net.URI.create(data.toString());
        }
        DeserializationContext context = Decoder.context(JsonMapper.shared());
        return Decoder.of(
                JsonMapper.shared(), context.findRootValueDeserializer(context.constructType(scalar.type())), null);
    }

    private Constraint wholeBound(String code, String keyword, long bound, int beyond) {
        BigDecimal exactBound = BigDecimal.valueOf(bound);
        Number shown = Numbers.narrowest(exactBound);
        return check(Complaint.of(code).as("number").with(code, shown), value -> {
                    if (value instanceof Number number && Numbers.isSmall(number)) {
                        return Long.compare(number.longValue(), bound) != beyond;
                    }
                    BigDecimal exact = numbers.read(value);
                    return exact == null || exact.compareTo(exactBound) != beyond;
                })
                .exports(Keywords.of(keyword, shown));
    }

    private Constraint finiteBound(String code, int sign) {
        boolean single = scalar.type() == Float.class;
        Object bound = single ? (Object) (sign * Float.MAX_VALUE) : (Object) (sign * Double.MAX_VALUE);
        return check(
                        Complaint.of(code).as("number").with(code, bound),
                        value -> !(value instanceof Number number)
                                || scalar.type().isInstance(value)
                                || (single ? number.floatValue() : number.doubleValue()) * sign
                                        != Double.POSITIVE_INFINITY)
                .exports(Keywords.of("format", single ? "float" : "double"));
    }

    private Constraint exported(Constraint constraint) {
        Class<?> type = scalar.type();
        if (scalar.custom() && scalar.sort() != Scalar.Sort.TEXT) {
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
