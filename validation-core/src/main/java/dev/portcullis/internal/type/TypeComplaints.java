package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Complaint;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is said of a value that is not of its Java type, under the codes of the equivalent rules. */
public final class TypeComplaints {
    /** For a value that the application's own code refused, whose reason may quote the value and so is not told. */
    public static final Complaint REFUSED = Complaint.of("instance_of").keyed("invalid");

    public static final Complaint REQUIRED = Complaint.of("required");
    public static final Complaint MISSING_BODY = REQUIRED.as("body");
    public static final Complaint LIST = Complaint.of("list");
    public static final Complaint MAP = Complaint.of("map");
    public static final Complaint NO_SUBTYPE = Complaint.of("any_of");
    public static final Complaint ONE_CHARACTER =
            Complaint.of("size").as("text").with("size", 1);
    public static final Complaint REPEATED_ITEMS = Complaint.of("distinct").as("items");
    public static final Complaint UNKNOWN_PROPERTY = Complaint.of("prohibited").as("unknown");

    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d++");
    private static final Complaint STRING = Complaint.of("string");
    private static final Complaint BOOLEAN = Complaint.of("boolean");
    private static final Complaint INTEGER = Complaint.of("integer");
    private static final Complaint NUMERIC = Complaint.of("numeric");
    private static final Complaint DATE = Complaint.of("date");
    private static final Complaint DATE_FORMAT = Complaint.of("date_format");
    private static final Complaint BASE64 = Complaint.of("base64");
    private static final Complaint TIME = Complaint.of("time");
    private static final List<Complaint> MISMATCHES =
            List.of(REQUIRED, LIST, MAP, STRING, BOOLEAN, INTEGER, NUMERIC, DATE, DATE_FORMAT, TIME);

    private TypeComplaints() {}

    /** Whether one of these says that a value is missing or of the wrong kind, so that rules have nothing to add. */
    public static boolean isMismatch(Complaint ofType) {
        return MISMATCHES.stream().anyMatch(mismatch -> mismatch.code().equals(ofType.code()));
    }

    /**
     * A rule's complaint about a value that could not be bound either. A rule without arguments, such as {@code date}, knows
     * only the standard form, so it takes the words of a type that knows the field's own.
     */
    public static Complaint inFormOf(Complaint ofType, Complaint ofRule) {
        Object example = ofType.shown().get("example");
        boolean knowsForm = example != null || ofType.key().endsWith(".plain");
        if (!isAboutSpelling(ofType) && (!knowsForm || !ofRule.params().isEmpty())) {
            return ofRule;
        }
        Complaint reworded = ofRule.keyed(ofType.key());
        return example == null ? reworded : reworded.showing("example", example);
    }

    /** Whether text is no duration, year, bytes or the like, so that a rule's bound says nothing about it. */
    public static boolean isAboutSpelling(Complaint ofType) {
        return ofType.key().startsWith("invalid.") || ofType.key().equals(BASE64.key());
    }

    /** For a value that is not of its type. It shows the type's standard form, since it asks no mapper. */
    public static Complaint of(Layout layout) {
        if (layout instanceof ScalarLayout scalar) {
            Sample sample = scalar.pattern().isEmpty() ? sampleOf(scalar) : null;
            return sample == null ? ofScalar(scalar) : sample.reword(ofScalar(scalar), sample.standard());
        }
        if (layout instanceof Layout.Constants constants) {
            return Complaint.of("enum").with("values", List.copyOf(constants.spelled()));
        }
        return layout instanceof Layout.Sequence ? LIST : layout instanceof Layout.Dictionary ? MAP : REFUSED;
    }

    /** For a value that a mapper has refused. It shows the form that the mapper takes at that place. */
    public static Complaint ofSent(Layout layout) {
        if (layout instanceof ScalarLayout scalar) {
            Sample sample = sampleOf(scalar);
            return sample == null
                    ? ofScalar(scalar)
                    : sample.reword(ofScalar(scalar), scalar.example().get());
        }
        return of(layout);
    }

    /** For a map's key that a mapper has refused. */
    public static Complaint ofKey(Layout layout, String key) {
        Complaint complaint = ofSent(layout);
        if (layout instanceof ScalarLayout scalar) {
            complaint = scalar.sort() == ScalarLayout.Sort.CHARACTER
                    ? complaint.keyed("invalid.character")
                    : withRange(complaint, scalar, key);
        }
        return complaint.aboutKey();
    }

    /** Text that is a whole number already is refused for its size, so the message gives its class's range. */
    public static Complaint withRange(Complaint complaint, ScalarLayout scalar, String sent) {
        return scalar.greatest() > 0
                        && complaint.key().equals(INTEGER.key())
                        && DIGITS.matcher(sent).matches()
                ? complaint
                        .keyed("integer.range")
                        .showing("min", scalar.bound(-1))
                        .showing("max", scalar.bound(1))
                : complaint;
    }

    /** JSON itself settles how the other sorts are written. */
    private static @Nullable Sample sampleOf(ScalarLayout scalar) {
        return scalar.sort().isTemporal() || scalar.sort() == ScalarLayout.Sort.SPELLED
                ? Sample.of(scalar.type())
                : null;
    }

    private static Complaint ofScalar(ScalarLayout scalar) {
        return switch (scalar.sort()) {
            case TEXT, CHARACTER -> STRING;
            case BOOLEAN -> BOOLEAN;
            case INTEGER -> INTEGER;
            case DECIMAL -> NUMERIC;
            case UUID -> Complaint.of("uuid");
            case URI -> Complaint.of(scalar.type() == java.net.URI.class ? "uri" : "url");
            case DATE, DATE_TIME, TIME ->
                scalar.pattern().isEmpty() ? ofDate(scalar.type()) : DATE_FORMAT.with("format", scalar.pattern());
            case SPELLED ->
                scalar.type() == byte[].class
                        ? BASE64
                        : Complaint.of("instance_of").with("type", scalar.type().getSimpleName());
        };
    }

    /** For a value that is no date or time of this class. It names the parts that the class needs. */
    public static Complaint ofDate(Class<?> type) {
        if (type == LocalTime.class || type == OffsetTime.class) {
            return TIME;
        }
        if (type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class) {
            return DATE.as("offset");
        }
        return type == LocalDateTime.class ? DATE.as("time") : DATE;
    }

    /** Leaves out the ISO 8601 form that a date's or time's message shows, for a field that may not take it. */
    public static Complaint withoutExample(Complaint complaint) {
        return complaint.code().equals(DATE.code()) || complaint.code().equals(TIME.code())
                ? complaint.as("plain")
                : complaint;
    }

    /** For a number that lies beyond its class: above it for a positive sign, and below it for a negative one. */
    public static Complaint ofRange(ScalarLayout scalar, int sign) {
        String code = sign < 0 ? "min" : "max";
        return Complaint.of(code).as("number").with(code, scalar.bound(sign));
    }

    /** For a value that says of no subtype that it is one. */
    public static Complaint ofNoSubtype(SubtypeLayout subtypes) {
        return subtypes.wraps()
                ? NO_SUBTYPE
                        .as(subtypes.style() == SubtypeLayout.Style.PAIRED ? "paired" : "keyed")
                        .showing("values", List.copyOf(subtypes.options().keySet()))
                : NO_SUBTYPE;
    }

    public static Complaint ofMissingTag(SubtypeLayout subtypes) {
        return REQUIRED.as("tag")
                .showing("values", List.copyOf(subtypes.options().keySet()));
    }

    /** For a subtype's tag that is none of the ids. */
    public static Complaint ofTag(SubtypeLayout subtypes) {
        return Complaint.of("in").with("values", List.copyOf(subtypes.options().keySet()));
    }
}
