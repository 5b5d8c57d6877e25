package dev.portcullis.spring.internal.sql;

import static dev.portcullis.spring.internal.sql.ScalarValues.forms;
import static dev.portcullis.spring.internal.sql.ScalarValues.nearestDouble;
import static dev.portcullis.spring.internal.sql.ScalarValues.nearestFloat;
import static dev.portcullis.spring.internal.sql.ScalarValues.number;
import static dev.portcullis.spring.internal.sql.ScalarValues.text;
import static dev.portcullis.spring.internal.sql.ScalarValues.truth;
import static dev.portcullis.spring.internal.sql.ScalarValues.utf8;
import static dev.portcullis.spring.internal.sql.ScalarValues.uuid;
import static dev.portcullis.spring.internal.sql.ScalarValues.uuidBytes;
import static dev.portcullis.spring.internal.sql.ScalarValues.whole;
import static dev.portcullis.spring.internal.sql.ScalarValues.withoutPadding;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types of the databases in which a column has one. For the other kind, see {@link SqliteTypes}. */
final class ColumnTypes {
    private static final DateTimeFormatter SEVEN_DIGIT_TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSSS", Locale.ROOT);
    private static final Pattern ELAPSED =
            Pattern.compile("-?([0-7]?\\d\\d|8[0-2]\\d|83[0-8]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,6})?)?");

    /** PostgreSQL skips only these four kinds of white space between hexadecimal digits. */
    private static final Pattern BYTEA_LITERAL =
            Pattern.compile("\\\\x(?:[ \t\r\n]|\\p{XDigit}{2})*+|(?:[^\\\\]|\\\\\\\\|\\\\[0-3][0-7]{2})*+");

    static final ColumnType TEXT = (value, clock) -> forms(text(value));
    static final ColumnType UNPADDED_TEXT = (value, clock) -> forms(withoutPadding(text(value)));
    static final ColumnType INTEGER = (value, clock) -> forms(whole(value));
    static final ColumnType FLOAT = (value, clock) -> forms(nearestFloat(value));
    static final ColumnType DOUBLE = (value, clock) -> forms(nearestDouble(value));
    static final ColumnType BOOLEAN = (value, clock) -> forms(truth(value));
    static final ColumnType NATIVE_UUID = (value, clock) -> forms(uuid(value));
    static final ColumnType UUID_TEXT = (value, clock) -> forms(uuid(value) == null ? null : text(value));
    static final ColumnType DATE = (value, clock) -> forms(DateValues.date(value, clock));
    static final ColumnType TIME = (value, clock) -> forms(DateValues.time(value));
    static final ColumnType TIMESTAMP = (value, clock) -> forms(DateValues.local(value, clock));
    static final ColumnType INSTANT = (value, clock) -> forms(DateValues.instant(value, clock));

    /** H2's R2DBC driver refuses a negative scale, as in 1E+3. */
    static final ColumnType DECIMAL = (value, clock) -> {
        BigDecimal number = number(value);
        return forms(number == null ? null : number.setScale(Math.max(0, number.scale())));
    };

    /** A whole number that may also serve as a boolean, as {@code tinyint(1)} does. */
    static final ColumnType FLAG = (value, clock) -> {
        Boolean truth = truth(value);
        return forms(truth == null ? whole(value) : Long.valueOf(truth ? 1 : 0));
    };

    /** MySQL compares a float as a double, and 19.99 is not the same number in the two. */
    static final ColumnType WIDENED_FLOAT = (value, clock) -> {
        Float near = nearestFloat(value);
        return forms(near == null ? null : Double.valueOf(near.doubleValue()));
    };

    /** In an index, MySQL would take -1 for 64 set bits. */
    static final ColumnType BITS = (value, clock) -> FLAG.parameters(value, clock).stream()
            .filter(number -> new BigDecimal(number.toString()).signum() >= 0)
            .toList();

    /** MySQL would read 30 as 2030. Its drivers read a year as its first day. */
    static final ColumnType YEAR = (value, clock) -> {
        Object year = whole(value);
        if (year == null) {
            LocalDate day = DateValues.date(value, clock);
            year = day != null && day.getDayOfYear() == 1 ? Long.valueOf(day.getYear()) : null;
        }
        return forms(year instanceof Long number && (number == 0 || (number >= 1901 && number <= 2155)) ? year : null);
    };

    /** A time of day that is sent as text, for a cast. */
    static final ColumnType TIME_TEXT = (value, clock) -> {
        LocalTime time = DateValues.time(value);
        return forms(time == null ? null : SEVEN_DIGIT_TIME.format(time));
    };

    /** MySQL's time also holds an elapsed time of up to 838 hours. */
    static final ColumnType ELAPSED_TIME = (value, clock) ->
            value instanceof String text && ELAPSED.matcher(text).matches()
                    ? forms(text)
                    : TIME_TEXT.parameters(value, clock);

    /** SQL Server's datetime begins in 1753. */
    static final ColumnType DATETIME = (value, clock) -> {
        LocalDateTime moment = DateValues.local(value, clock);
        return forms(moment == null || moment.getYear() < 1753 ? null : moment);
    };

    /** PostgreSQL's bytes are sent as text, so that its own notation for them matches too. */
    static final ColumnType BYTEA = (value, clock) -> {
        String text = text(value);
        Stream<String> literal = Stream.of(text).filter(BYTEA_LITERAL.asMatchPredicate());
        Stream<String> encoded = bytes(0).parameters(value, clock).stream()
                .map(bytes -> "\\x" + HexFormat.of().formatHex((byte[]) bytes));
        return Stream.<Object>concat(literal, encoded).toList();
    };

    private ColumnTypes() {}

    /** MySQL rounds a number to the column's scale when it searches an index, so 19.901 would find 19.90. */
    static ColumnType decimal(TableColumn column) {
        return (value, clock) -> {
            BigDecimal number = number(value);
            return number != null && column.hasDigitsFor(number) ? DECIMAL.parameters(number, clock) : List.of();
        };
    }

    /** Reads true and false as 1 and 0, and anything else as the type does. */
    static ColumnType orFlag(ColumnType type) {
        return (value, clock) -> (truth(value) == null ? type : FLAG).parameters(value, clock);
    }

    /** In an index, MySQL also drops the digits of a second that the column lacks. Its drivers send microseconds. */
    static ColumnType timestamp(int digits) {
        int microsPerStep = BigInteger.TEN.pow(6 - digits).intValue();
        return (value, clock) -> {
            LocalDateTime moment = DateValues.local(value, clock);
            return forms(
                    moment != null && moment.get(ChronoField.MICRO_OF_SECOND) % microsPerStep == 0 ? moment : null);
        };
    }

    /** Bytes hold text in UTF-8, or a UUID. A column of a fixed {@code length} pads them with zeros; 0 means none. */
    static ColumnType bytes(int length) {
        return (value, clock) -> forms(utf8(text(value)), uuidBytes(value)).stream()
                .map(byte[].class::cast)
                .<Object>map(bytes -> bytes.length < length ? Arrays.copyOf(bytes, length) : bytes)
                .toList();
    }
}
