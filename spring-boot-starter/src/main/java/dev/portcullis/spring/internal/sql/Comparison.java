package dev.portcullis.spring.internal.sql;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How values are compared with the columns of one type.
 *
 * @param reader turns a column's name into the expression that is compared
 * @param normalizer rewrites that expression for all parameters but an {@link OwnText}, or is null
 * @param cast the type that parameters are cast to, or null if they are compared as they are
 * @param parsedByServer whether only the server can tell which text that type takes
 * @param doubt why the comparison is not reliable, or null if it is
 */
record Comparison(
        ColumnType type,
        UnaryOperator<String> reader,
        @Nullable UnaryOperator<String> normalizer,
        @Nullable String cast,
        boolean parsedByServer,
        @Nullable Doubt doubt) {

    /** The {@code reason} completes a sentence that names the column and its type. */
    record Doubt(String reason, String remedy) {}

    static Comparison of(ColumnType type) {
        return new Comparison(type, UnaryOperator.identity(), null, null, false, null);
    }

    /** The value is sent as text, for the server to read as this type. */
    static Comparison parsedAs(String cast) {
        return new Comparison(ColumnTypes.TEXT, UnaryOperator.identity(), null, cast, true, null);
    }

    Comparison reading(UnaryOperator<String> expression) {
        return new Comparison(type, expression, normalizer, cast, parsedByServer, doubt);
    }

    Comparison normalizing(UnaryOperator<String> expression) {
        return new Comparison(type, reader, expression, cast, parsedByServer, doubt);
    }

    Comparison castTo(String name) {
        return new Comparison(type, reader, normalizer, name, parsedByServer, doubt);
    }

    Comparison screened() {
        return new Comparison(type, reader, normalizer, cast, true, doubt);
    }

    Comparison doubted(String reason, String remedy) {
        return new Comparison(type, reader, normalizer, cast, parsedByServer, new Doubt(reason, remedy));
    }
}
