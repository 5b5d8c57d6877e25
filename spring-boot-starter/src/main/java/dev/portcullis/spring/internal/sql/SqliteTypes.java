package dev.portcullis.spring.internal.sql;

import static dev.portcullis.spring.internal.sql.ScalarValues.forms;

import dev.portcullis.internal.data.Kind;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * In SQLite a value has a type, and a column only prefers one. So a value is sought in each form in which applications
 * store it, and the declared type says which forms are meant.
 */
final class SqliteTypes {
    /** SQLite's own test for "int" also takes in {@code point} and {@code interval}, which hold text. */
    private static final Pattern INTEGER = Pattern.compile("(?<!po)int(eger|\\d*)\\b");

    private static final Pattern TEXT = Pattern.compile("char|clob|text");
    private static final Pattern FLOATING = Pattern.compile("real|floa|doub");
    private static final Pattern DECIMAL = Pattern.compile("decimal|numeric");

    /** The text that SQLite reads as a number when it meets a numeric column. */
    private static final Pattern NUMERAL =
            Pattern.compile("\\s*+[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?\\s*+");

    private SqliteTypes() {}

    /** The comparison for a column. Most expressions in a view have no declared type. */
    static Comparison of(TableColumn column, Role role) {
        String type = column.type();
        if (type.contains("date") || type.contains("timestamp")) {
            return Comparison.of(orOwnText(SqliteDates::moments)).normalizing(SqliteDates::normalized);
        }
        if (type.startsWith("time")) {
            return Comparison.of(orOwnText(SqliteDates::times));
        }
        if (type.startsWith("bool") || type.equals("bit")) {
            return numeric((value, clock) -> both(ColumnTypes.FLAG.parameters(value, clock), words(value)));
        }
        if (type.equals("uuid") || type.equals("uniqueidentifier")) {
            return Comparison.of(orOwnText((value, clock) -> uuids(value)));
        }
        if (INTEGER.matcher(type).find()) {
            return numeric(orDate(integers(column, role)));
        }
        if (TEXT.matcher(type).find()) {
            return Comparison.of(orDate(SqliteTypes::texts));
        }
        if (FLOATING.matcher(type).find()) {
            // Such a column rounds even a whole number to a double.
            return numeric(orDate((value, clock) -> both(numbers(value), ColumnTypes.DOUBLE.parameters(value, clock))));
        }
        return DECIMAL.matcher(type).find()
                ? numeric(orDate((value, clock) -> numbers(value)))
                : Comparison.of(orDate((value, clock) -> anything(value, clock, role)));
    }

    /** Flags are often declared as integers. So are ids, which a client's true must not find. */
    private static ColumnType integers(TableColumn column, Role role) {
        if (column.declared().equalsIgnoreCase("tinyint(1)")) {
            return ColumnTypes.FLAG;
        }
        boolean mayBeFlag = role != Role.KEY || column.type().startsWith("tiny");
        return (value, clock) ->
                (mayBeFlag && isBoolean(value, role) ? ColumnTypes.FLAG : ColumnTypes.INTEGER).parameters(value, clock);
    }

    /** Text counts as a boolean only if the rule's author wrote it. */
    private static boolean isBoolean(Object value, Role role) {
        return value instanceof Boolean
                || (role == Role.LITERAL_CONDITION && (value.equals("true") || value.equals("false")));
    }

    /** SQLite stores text that does not suit a column's type as it is. */
    private static ColumnType orOwnText(ColumnType type) {
        return (value, clock) -> both(type.parameters(value, clock), List.of(new OwnText(ScalarValues.text(value))));
    }

    /** Which text stands for a whole number is left to the type, since SQLite would take 1e0 for the id 1. */
    private static Comparison numeric(ColumnType type) {
        ColumnType lenient = orOwnText(type);
        return Comparison.of((value, clock) ->
                (isReadAsInteger(ScalarValues.text(value)) ? type : lenient).parameters(value, clock));
    }

    private static boolean isReadAsInteger(String text) {
        if (!NUMERAL.matcher(text).matches()) {
            return false;
        }
        double number = Double.parseDouble(text);
        return number == Math.rint(number) && Math.abs(number) <= 0x1p63;
    }

    /** SQLite has no type for dates, so a column of any type may hold them. */
    private static ColumnType orDate(ColumnType type) {
        return (value, clock) -> Kind.of(value) == Kind.DATE
                ? both(type.parameters(value, clock), dates(value, clock))
                : type.parameters(value, clock);
    }

    private static List<Object> dates(Object value, Clock clock) {
        return DateValues.time(value) == null ? SqliteDates.moments(value, clock) : SqliteDates.times(value, clock);
    }

    /** The driver writes a boolean as 1 or 0, and Hibernate a UUID as bytes, whatever the column. */
    private static List<Object> texts(Object value, Clock clock) {
        List<Object> texts = forms(ScalarValues.text(value), ScalarValues.uuidBytes(value));
        return value instanceof Boolean ? both(texts, ColumnTypes.FLAG.parameters(value, clock)) : texts;
    }

    private static List<Object> anything(Object value, Clock clock, Role role) {
        String text = ScalarValues.text(value);
        BigDecimal number = ScalarValues.number(value);
        // 007 is a code and not the number 7.
        boolean numeric = number != null && number.toPlainString().equals(text);
        List<Object> all = both(forms(text, ScalarValues.utf8(text)), uuids(value));
        if (numeric || value instanceof Number) {
            return both(all, numbers(value));
        }
        if (isBoolean(value, role)) {
            return both(all, ColumnTypes.FLAG.parameters(value, clock));
        }
        // Text that only spells a date must not find the id that equals its seconds since 1970.
        return both(
                all,
                dates(value, clock).stream().filter(String.class::isInstance).toList());
    }

    /** The driver stores a float as the double of the same value, which for 19.99f is 19.989999771118164. */
    private static List<Object> numbers(Object value) {
        BigDecimal number = ScalarValues.number(value);
        if (number == null) {
            return List.of();
        }
        if (ScalarValues.whole(number) instanceof Long whole) {
            return List.of(whole);
        }
        Float near = ScalarValues.nearestFloat(number);
        boolean isFloat = near != null && new BigDecimal(near.toString()).compareTo(number) == 0;
        return forms(ScalarValues.nearestDouble(number), near != null && isFloat ? Double.valueOf(near) : null);
    }

    private static List<Object> words(Object value) {
        Boolean truth = ScalarValues.truth(value);
        if (truth == null) {
            return List.of();
        }
        return truth ? List.of("true", "True", "TRUE", "t") : List.of("false", "False", "FALSE", "f");
    }

    private static List<Object> uuids(Object value) {
        UUID id = ScalarValues.uuid(value);
        if (id == null) {
            return List.of();
        }
        String text = id.toString();
        return forms(
                ScalarValues.text(value),
                text,
                text.toUpperCase(Locale.ROOT),
                text.replace("-", ""),
                text.replace("-", "").toUpperCase(Locale.ROOT),
                ScalarValues.uuidBytes(value));
    }

    private static List<Object> both(List<Object> some, List<Object> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }
}
