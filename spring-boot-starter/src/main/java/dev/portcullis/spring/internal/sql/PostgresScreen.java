package dev.portcullis.spring.internal.sql;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks PostgreSQL which texts a type refuses, without a statement that fails. A reactive transaction needs that,
 * since going back to a savepoint would also undo what the application has sent on the connection in the meantime.
 * Elsewhere it saves a failed statement for each bad text.
 *
 * <p>Only a block of PL/pgSQL can catch an error. A block has no parameters and no result, so both pass through a
 * setting that ends with the transaction.
 */
final class PostgresScreen {
    private static final String SETTING = "'portcullis.screen'";

    private static final String INPUT_ERRORS = Stream.concat(
                    Stream.of("22"), Dialect.POSTGRESQL_INPUT_ERRORS.stream().sorted())
            .map(errorClass -> "SQLSTATE '" + errorClass + "000'")
            .collect(joining(" OR "));

    private PostgresScreen() {}

    static List<Object> refused(Session session, String type, List<Object> texts) throws SQLException {
        return session.inOneTransaction(() -> ask(session, type, texts));
    }

    private static List<Object> ask(Session session, String type, List<Object> texts) throws SQLException {
        // In hexadecimal, even a character that the server's encoding lacks gets as far as the block.
        String encoded = texts.stream()
                .map(text -> "x" + HexFormat.of().formatHex(text.toString().getBytes(StandardCharsets.UTF_8)))
                .collect(joining(","));
        session.rows(new Sql("SELECT length(set_config(" + SETTING + ", ")
                .bind(encoded)
                .append(", true))"));
        session.execute(block(type));
        String verdicts = session.rows(new Sql("SELECT current_setting(" + SETTING + ")"))
                .get(0)
                .get(0);
        if (verdicts.length() != texts.size()) {
            throw new SQLException("The transaction ended during a look-up.");
        }
        return IntStream.range(0, texts.size())
                .filter(i -> verdicts.charAt(i) == '0')
                .mapToObj(texts::get)
                .toList();
    }

    /** The first cast has no handler, so that a type which has been dropped is an error and not a refusal. */
    private static String block(String type) {
        String body = """
                DECLARE item text; verdicts text := '';
                BEGIN
                  PERFORM CAST(NULL AS %1$s);
                  FOREACH item IN ARRAY string_to_array(current_setting(%2$s), ',') LOOP
                    BEGIN
                      PERFORM CAST(convert_from(decode(substr(item, 2), 'hex'), 'UTF8') AS %1$s);
                      verdicts := verdicts || '1';
                    EXCEPTION WHEN %3$s THEN
                      verdicts := verdicts || '0';
                    END;
                  END LOOP;
                  PERFORM set_config(%2$s, verdicts, true);
                END""".formatted(type, SETTING, INPUT_ERRORS);
        return "DO '" + body.replace("'", "''") + "'";
    }
}
