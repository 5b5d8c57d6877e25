package dev.portcullis.spring.internal.sql;

import static java.util.stream.Collectors.joining;

import dev.portcullis.internal.data.Spelling;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view, as the database spells it.
 *
 * @param sql its quoted name
 * @param quote the character around a quoted name
 */
record Table(String sql, String quote, List<TableColumn> columns) {
    /**
     * Finds a table by selecting from it, so that search paths, synonyms and rights count as in any other query. The
     * name is tried as written, as the database would read it without quotes, and then in any case.
     *
     * @throws IllegalArgumentException if there is none
     */
    static Table find(Session session, String name) throws SQLException {
        String folded = session.foldsToUpperCase() ? name.toUpperCase(Locale.ROOT) : lower(name);
        List<SQLException> refusals = new ArrayList<>();
        Table table = first(session, Stream.of(name, folded).distinct().toList(), refusals);
        if (table != null) {
            return table;
        }
        Set<String> known = session.tableNames(name.contains("."));
        refusals.clear();
        table = first(session, known.stream().filter(name::equalsIgnoreCase).toList(), refusals);
        if (table != null) {
            return table;
        }
        String reason = refusals.isEmpty()
                ? suggestion(name, known)
                : " It says: "
                        + String.valueOf(refusals.get(0).getMessage())
                                .lines()
                                .findFirst()
                                .orElse("");
        throw new IllegalArgumentException("the database has no table \"" + name + "\" that can be read." + reason);
    }

    private static @Nullable Table first(Session session, List<String> spellings, List<SQLException> refusals)
            throws SQLException {
        String quote = session.quote();
        for (String spelling : spellings) {
            List<String> parts = List.of(spelling.split("\\.", -1));
            String sql = parts.stream().map(part -> quoted(part, quote)).collect(joining("."));
            try {
                return new Table(sql, quote, Catalog.columns(session, sql, parts));
            } catch (SQLException refused) {
                if (session.dialect().isTimeout(refused) || !session.isAlive()) {
                    throw refused;
                }
                refusals.add(refused);
            }
        }
        return null;
    }

    private static String quoted(String identifier, String quote) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }

    /** The table in a FROM clause, under the alias {@code t}. */
    String from() {
        return " FROM " + sql + " t";
    }

    /** A column in a statement that has {@link #from}. */
    String reference(TableColumn column) {
        return "t." + quoted(column.name(), quote);
    }

    /** A column in a message. */
    String describe(TableColumn column) {
        return "column \"" + column.name() + "\" of " + sql;
    }

    /**
     * Finds a column as written, then in any case, and then in snake case, since a rule's column is by default named
     * after a field such as {@code firstName}.
     *
     * @throws IllegalArgumentException if there is none
     */
    TableColumn column(String name) {
        String snakeCase = name.replaceAll("(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})", "_");
        List<String> names = columns.stream().map(TableColumn::name).toList();
        return Stream.<Predicate<String>>of(name::equals, name::equalsIgnoreCase, snakeCase::equalsIgnoreCase)
                .flatMap(test -> columns.stream().filter(column -> test.test(column.name())))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the table " + sql + " has no column \"" + name + "\"." + suggestion(name, names)));
    }

    private static String suggestion(String typed, Collection<String> names) {
        String question =
                Spelling.didYouMean(typed, names.stream().map(Table::lower).toList(), "");
        return question.isEmpty() ? "" : " " + question;
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
