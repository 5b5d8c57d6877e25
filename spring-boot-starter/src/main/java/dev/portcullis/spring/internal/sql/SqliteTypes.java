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
    private static final Pattern NUMBER = Pattern.compile("real|floa|doub|decimal|numeric");

    private SqliteTypes() {}

    /** The comparison for a declared type in lower case, which is empty for most expressions in a view. */
    static Comparison of(String type, boolean inCondition) {
        if (type.contains("date") || type.contains("timestamp")) {
            return Comparison.of(SqliteDates::moments).reading(SqliteDates::withoutOffset);
        }
        if (type.startsWith("time")) {
            return Comparison.of(SqliteDates::times);
        }
        if (type.startsWith("bool")) {
            return Comparison.of((value, clock) -> both(ColumnTypes.FLAG.parameters(value, clock), words(value)));
        }
        if (type.equals("uuid") || type.equals("uniqueidentifier")) {
            return Comparison.of((value, clock) -> uuids(value));
        }
        if (INTEGER.matcher(type).find()) {
            // Flags are often declared as integers. So are ids, which a client's true must not find.
            return orDate(inCondition || type.startsWith("tiny") ? ColumnTypes.FLAG : ColumnTypes.INTEGER);
        }
        if (TEXT.matcher(type).find()) {
            return orDate(SqliteTypes::texts);
        }
        return NUMBER.matcher(type).find() ? orDate((value, clock) -> numbers(value)) : orDate(SqliteTypes::anything);
    }

    /** SQLite has no type for dates, so a column of any type may hold them. */
    private static Comparison orDate(ColumnType type) {
        return Comparison.of((value, clock) -> Kind.of(value) == Kind.DATE
                ? both(type.parameters(value, clock), dates(value, clock))
                : type.parameters(value, clock));
    }

    private static List<Object> dates(Object value, Clock clock) {
        return DateValues.time(value) == null ? SqliteDates.moments(value, clock) : SqliteDates.times(value, clock);
    }

    /** The driver writes a boolean as 1 or 0, and Hibernate a UUID as bytes, whatever the column. */
    private static List<Object> texts(Object value, Clock clock) {
        List<Object> texts = forms(ScalarValues.text(value), ScalarValues.uuidBytes(value));
        return value instanceof Boolean ? both(texts, ColumnTypes.FLAG.parameters(value, clock)) : texts;
    }

    private static List<Object> anything(Object value, Clock clock) {
        String text = ScalarValues.text(value);
        BigDecimal number = ScalarValues.number(value);
        // 007 is a code and not the number 7.
        boolean numeric = number != null && number.toPlainString().equals(text);
        List<Object> all = both(forms(text, ScalarValues.utf8(text)), uuids(value));
        if (numeric || value instanceof Number) {
            return both(all, numbers(value));
        }
        if (text.equals("true") || text.equals("false")) {
            return both(all, ColumnTypes.FLAG.parameters(value, clock));
        }
        // The driver's number for 00:00 may be 0, which such text must not find.
        return both(
                all,
                dates(value, clock).stream().filter(form -> !form.equals(0L)).toList());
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
        return truth ? List.of("true", "TRUE", "t") : List.of("false", "FALSE", "f");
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
                ScalarValues.uuidBytes(value));
    }

    private static List<Object> both(List<Object> some, List<Object> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }
}
