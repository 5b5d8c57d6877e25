package dev.portcullis.spring.internal.sql;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.text.Collator;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Checks at start-up that a column can hold a condition's literal. Lengths, ranges and labels count only here: they may
 * be widened while the application runs, and a search must then find the new values.
 */
final class Literals {
    /** The databases whose declared sizes are known to be enforced. */
    private static final Set<Dialect> STRICT = Set.of(Dialect.POSTGRESQL, Dialect.MYSQL, Dialect.H2);

    private static final Set<String> SIZED_TEXT =
            Set.of("char", "varchar", "bpchar", "character", "character varying", "varchar_ignorecase");

    private static final Map<String, Integer> BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "integer", 32, "bigint", 64);

    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");

    private Literals() {}

    /** Throws IllegalArgumentException if no row can have the literal in that column. */
    static void check(Session session, Operand operand, Object literal, Clock clock) throws SQLException {
        TableColumn column = operand.column();
        List<Object> forms = operand.parameters(literal, clock).stream()
                .filter(form -> !(form instanceof OwnText))
                .filter(form -> !STRICT.contains(session.dialect()) || fits(column, form))
                .toList();
        if (forms.isEmpty() || Refusals.among(session, operand, forms).size() == forms.size()) {
            throw new IllegalArgumentException("the " + operand.table().describe(column) + " has the type "
                    + column.declared() + ", which cannot hold \"" + literal + "\".");
        }
    }

    private static boolean fits(TableColumn column, Object form) {
        if (form instanceof String text) {
            return column.type().equals("enum") ? isLabel(column, text) : fitsLength(column, text);
        }
        if (!(form instanceof Long || form instanceof BigDecimal)) {
            return true;
        }
        BigDecimal number = new BigDecimal(form.toString());
        if (column.type().equals("decimal") || column.type().equals("numeric")) {
            return column.hasDigitsFor(number);
        }
        boolean bitField = column.type().equals("bit");
        Integer bits = bitField ? Integer.valueOf(column.size()) : BITS.get(column.type());
        if (bits == null) {
            return true;
        }
        BigInteger whole = number.toBigInteger();
        return bitField || column.declared().contains("unsigned")
                ? whole.signum() >= 0 && whole.bitLength() <= bits
                : whole.bitLength() < bits;
    }

    private static boolean fitsLength(TableColumn column, String text) {
        return !SIZED_TEXT.contains(column.type())
                || column.size() == 0
                || text.stripTrailing().codePoints().count() <= column.size();
    }

    /** Lenient, since the column's collation may ignore case and accents. Labels with escapes are not read. */
    private static boolean isLabel(TableColumn column, String text) {
        Collator lenient = Collator.getInstance(Locale.ROOT);
        lenient.setStrength(Collator.PRIMARY);
        List<String> labels = LABEL.matcher(column.declared())
                .results()
                .map(label -> label.group(1).replace("''", "'"))
                .toList();
        return labels.isEmpty()
                || column.declared().contains("\\")
                || labels.stream().anyMatch(label -> label.equalsIgnoreCase(text) || lenient.equals(label, text));
    }
}
