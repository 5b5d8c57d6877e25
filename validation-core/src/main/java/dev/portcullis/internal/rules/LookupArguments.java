package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.spi.Lookups.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of {@code exists} or {@code unique}, read from the form with keywords or from Laravel's positional one.
 *
 * @param column null for the field's own name
 * @param ignored the row to leave out, if any
 */
record LookupArguments(
        String table, @Nullable String column, @Nullable Ignored ignored, List<Where> conditions) {
    private static final String IGNORE = "ignore:";
    private static final String WHERE = "where:";
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_$]*");
    private static final Pattern NAME = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern FIELD = Pattern.compile("\\[(.+)]");

    /** Quotes, brackets, braces, comparisons and SQL's tests for null, all of which would be taken as plain text. */
    private static final Pattern NOTATION = Pattern.compile(
            "[\"'`=<>].*|.*[\"`]|\\[.*]|.*[{}].*|(?:is[ _]+)?(?:not[ _]+)?null",
            Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

    /** A value as the rule gives it. */
    sealed interface Term {}

    record Literal(String text) implements Term {}

    /** {@code {name}} */
    record Name(String name) implements Term {}

    /** A path as in any other rule's arguments. */
    record Field(String path) implements Term {}

    record Ignored(Term id, String idColumn) {}

    /** {@code value} is null for a test of null. */
    record Where(String column, Operator operator, @Nullable Term value) {}

    /** @param mayIgnore whether the rule can leave a row out, as {@code unique} can */
    static LookupArguments of(Site site, boolean mayIgnore) {
        List<String> all = site.some();
        List<String> positional =
                all.stream().takeWhile(each -> !isKeyword(each)).toList();
        if (positional.isEmpty()) {
            throw unusable(site, mayIgnore);
        }
        for (String part : positional.get(0).split("\\.", -1)) {
            identifier(site, part);
        }
        Ignored ignored = mayIgnore && positional.size() > 2 ? positionalIgnored(site, positional) : null;
        List<Where> conditions = new ArrayList<>();
        for (int i = mayIgnore ? 4 : 2; i < positional.size(); i += 2) {
            if (i + 1 == positional.size()) {
                throw site.mistake(
                        "has no value for the column \"" + positional.get(i) + "\"",
                        "Write the condition as where:" + positional.get(i) + "=<value>.");
            }
            conditions.add(where(site, positional.get(i), positional.get(i + 1)));
        }
        for (int i = positional.size(); i < all.size(); i++) {
            String argument = all.get(i);
            if (argument.startsWith(WHERE)) {
                conditions.add(where(site, argument.substring(WHERE.length())));
            } else if (argument.startsWith(IGNORE) && mayIgnore && ignored == null) {
                String id = argument.substring(IGNORE.length()).strip();
                boolean hasColumn = i + 1 < all.size() && !isKeyword(all.get(i + 1));
                Matcher name = NAME.matcher(id);
                ignored = new Ignored(
                        name.matches() ? new Name(name.group(1).strip()) : new Field(id),
                        hasColumn ? identifier(site, all.get(++i)) : "id");
            } else {
                throw unusable(site, mayIgnore);
            }
        }
        return new LookupArguments(positional.get(0), columnAt(site, positional, 1), ignored, List.copyOf(conditions));
    }

    private static boolean isKeyword(String argument) {
        return argument.startsWith(IGNORE) || argument.startsWith(WHERE);
    }

    private static SchemaException unusable(Site site, boolean mayIgnore) {
        return site.mistake(
                "has arguments that it cannot use",
                "Write \"" + site.name() + ":table,column\", and add \",where:column=value\" for each condition."
                        + (mayIgnore ? " To leave a row out, add \",ignore:field,id_column\"." : ""));
    }

    /** Laravel writes NULL for the default column. */
    private static @Nullable String columnAt(Site site, List<String> positional, int index) {
        return index < positional.size() && !positional.get(index).equals("NULL")
                ? identifier(site, positional.get(index))
                : null;
    }

    /** Laravel's third argument is the id itself, NULL for none, or a field in square brackets. */
    private static @Nullable Ignored positionalIgnored(Site site, List<String> positional) {
        String id = positional.get(2);
        if (IDENTIFIER.matcher(id).matches()
                && !id.equalsIgnoreCase("null")
                && positional.size() > 3
                && !IDENTIFIER.matcher(positional.get(3)).matches()) {
            throw site.mistake(
                    "has a condition where the row to leave out belongs",
                    "Write where:" + id + "=" + positional.get(3) + ", or put NULL,id before it.");
        }
        String idColumn = Objects.requireNonNullElse(columnAt(site, positional, 3), "id");
        if (id.isEmpty() || id.equalsIgnoreCase("null")) {
            return null;
        }
        Matcher field = FIELD.matcher(id);
        if (field.matches()) {
            return new Ignored(new Field(field.group(1).strip()), idColumn);
        }
        // A word here is far more often a field or the column of a condition than an id.
        boolean hasIdColumn = columnAt(site, positional, 3) != null;
        if (IDENTIFIER.matcher(id).matches() && (!hasIdColumn || id.equalsIgnoreCase(idColumn) || site.isField(id))) {
            throw site.mistake(
                    "would leave out the row whose " + idColumn + " is the text \"" + id + "\"",
                    "For a field's value write ignore:" + id + ", and for a condition where:" + id
                            + "=<value>. If the text is meant, write \\" + id + ".");
        }
        if ((id.contains("=") || id.contains(":")) && !id.startsWith("\\")) {
            throw unusable(site, true);
        }
        return new Ignored(term(site, id), idColumn);
    }

    private static Where where(Site site, String condition) {
        int equals = condition.indexOf('=');
        String column = condition.substring(0, Math.max(equals, 0)).strip();
        if (!IDENTIFIER.matcher(column).matches()) {
            throw site.mistake(
                    "cannot read the condition \"" + condition + "\"",
                    "Write where:column=value, or where:column=!value for any other value. Use a view for the rest.");
        }
        return where(site, column, condition.substring(equals + 1).strip());
    }

    private static Where where(Site site, String column, String value) {
        identifier(site, column);
        boolean negated = value.startsWith("!");
        String operand = negated ? value.substring(1).strip() : value;
        if (operand.equalsIgnoreCase("null") || value.equalsIgnoreCase("NOT_NULL")) {
            return new Where(column, value.equalsIgnoreCase("null") ? Operator.IS_NULL : Operator.IS_NOT_NULL, null);
        }
        Term term = term(site, operand);
        if (IDENTIFIER.matcher(operand).matches() && looksLikeName(site, column, operand)) {
            site.doubt(
                    "compares " + column + " with the text \"" + operand + "\"",
                    "For the value of that name, write {" + operand + "}. If the text is meant, write \\" + operand
                            + ".");
        }
        if (negated && term instanceof Name) {
            // If the value were missing, there would be no row to leave out, and the search would take them all.
            throw site.mistake(
                    "puts a ! before " + operand,
                    "Only null and text can have one. For unique, write ignore:" + operand + "," + column + ".");
        }
        return new Where(column, negated ? Operator.NOT_EQUALS : Operator.EQUALS, term);
    }

    /** Beside a field {@code tenant}, {@code tenant_id=tenant} has lost its braces, while {@code kind=tenant} has not. */
    private static boolean looksLikeName(Site site, String column, String word) {
        return site.settings().lookupValues().containsKey(word)
                || (Spelling.snakeCase(column).startsWith(Spelling.snakeCase(word))
                        && new LookupName(site, word, true).isParameterOrField());
    }

    /** A slip in a value would match no row, and {@code unique} would pass everything, so it is a mistake. */
    private static Term term(Site site, String value) {
        if (value.startsWith("\\")) {
            return new Literal(value.substring(1));
        }
        Matcher name = NAME.matcher(value);
        if (name.matches()) {
            return new Name(name.group(1).strip());
        }
        if (value.isEmpty()) {
            throw site.mistake("has a condition without a value", "Write null, or a single \\ for empty text.");
        }
        if (NOTATION.matcher(value).matches()) {
            throw site.mistake(
                    "would search for exactly the text " + value,
                    "Write null, !null, a whole {name}, or text without quotes. If the text is meant, put a \\ before it.");
        }
        return new Literal(value);
    }

    static String identifier(Site site, String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            throw site.mistake("has \"" + name + "\" for a table or column", "Name one with letters, digits, _ and $.");
        }
        return name;
    }
}
