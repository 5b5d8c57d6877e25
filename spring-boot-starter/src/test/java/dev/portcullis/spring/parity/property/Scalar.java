package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Body.Strictness;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The types that have no parts, with JSON for them. Apostrophes stand for quotes. */
enum Scalar implements TypeSpec {
    TEXT("String"),
    INT("int"),
    INTEGER("Integer"),
    LONG("Long"),
    SHORT("Short"),
    DOUBLE("Double"),
    DECIMAL("BigDecimal"),
    BOOLEAN("Boolean"),
    ENUM("Colour"),
    DATE("LocalDate"),
    INSTANT("Instant"),
    UUID("UUID");

    final String javaName;

    Scalar(String javaName) {
        this.javaName = javaName;
    }

    static List<String> literals(String choices) {
        return List.of(choices.split(" \\| "));
    }

    @Override
    public List<ValueSpec> parts() {
        return List.of();
    }

    List<ValueRule> rules() {
        return switch (this) {
            case TEXT -> List.of(ValueRule.SHORT_TEXT, ValueRule.LONG_TEXT, ValueRule.NOT_ROOT, ValueRule.NO_HASH);
            case INT, INTEGER, LONG, SHORT ->
                List.of(ValueRule.AT_MOST_100, ValueRule.AT_LEAST_1, ValueRule.MULTIPLE_OF_5);
            case DOUBLE, DECIMAL -> List.of(ValueRule.POSITIVE, ValueRule.BELOW_100);
            case ENUM -> List.of(ValueRule.NOT_BLUE);
            case DATE -> List.of(ValueRule.AFTER_2020);
            case INSTANT -> List.of(ValueRule.BEFORE_2040);
            case BOOLEAN, UUID -> List.of();
        };
    }

    /** Values in their usual spelling that meet all of {@link #rules()}. No two are equal. */
    List<String> goodValues() {
        return literals(
                switch (this) {
                    case TEXT -> "'ab' | 'cde' | 'Fgh' | 'klmn' | 'OP' | 'q1'";
                    case INT, INTEGER, LONG, SHORT -> "5 | 20 | 35 | 60 | 100";
                    case DOUBLE, DECIMAL -> "0.1 | 1.50 | 20 | 99.25 | 7.0";
                    case BOOLEAN -> "true | false";
                    case ENUM -> "'RED' | 'GREEN' | 'YELLOW'";
                    case DATE -> "'2024-02-29' | '2030-12-01' | '2021-01-31' | '2025-06-15'";
                    case INSTANT -> "'2024-02-29T10:00:00Z' | '2030-12-01T00:00:00.5Z' | '1999-01-01T23:59:59Z'";
                    case UUID -> "'3f2504e0-4f89-41d3-9a0c-0305e82c3301' | '550e8400-e29b-41d4-a716-446655440000'";
                });
    }

    /** Other spellings, which Jackson may coerce or refuse. */
    List<String> oddValues() {
        return literals(
                switch (this) {
                    case TEXT -> "12 | 1234567 | true | 1.50 | 0.0000001 | 1e2 | -0.0 | 'null' | ' '";
                    case INT, INTEGER, LONG, SHORT ->
                        "'20' | ' 20 ' | '+20' | '020' | 20.0 | 2e1 | '20.0' | 105.0 | 20.5 | 40000 | 3000000000 | 1e30 | 'null' | ' '";
                    case DOUBLE, DECIMAL ->
                        "'1.5' | ' 1.5' | 15e-1 | 1e-400 | 1e400 | -0.0 | 'NaN' | 'Infinity' | 0.1000000000000000055 | 'null'";
                    case BOOLEAN -> "'true' | 'False' | 'TRUE' | 1 | 0 | '1' | 'yes' | 'null'";
                    case ENUM -> "0 | '1' | 3 | '3' | 'red' | ' RED ' | ' BLUE' | 'PINK'";
                    case DATE ->
                        "'2024-02-29T10:00:00' | '2024-02-29T10:00:00Z' | ' 2024-02-29 ' | [2024,2,29] | 20000 | 100 | '2023-02-29'";
                    case INSTANT ->
                        "'2024-02-29T10:00:00+02:00' | 1700000000 | 1700000000.5 | '1700000000' | '2600000000' | '2024-02-29'";
                    case UUID -> "'3F2504E0-4F89-41D3-9A0C-0305E82C3301' | 'PyUE4E+JQdOaDAMF6CwzAQ==' | '1-1-1-1-1'";
                });
    }

    /** The argument of a {@code default} rule, or null if none is drawn for this type. */
    @Nullable
    String defaultValue() {
        return switch (this) {
            case TEXT -> "none";
            case INT, INTEGER, LONG -> "45";
            case ENUM -> "GREEN";
            default -> null;
        };
    }

    /** A value for a field initializer, or null. It breaks rules, and no body has it. */
    @Nullable
    Object initialValue() {
        return switch (this) {
            case TEXT -> "#initial value";
            case INT, INTEGER -> -77;
            default -> null;
        };
    }

    /** Why validation may refuse this JSON although Jackson takes it, or null. */
    @Nullable
    Strictness strictnessFor(String json) {
        String text = json.replace("'", "").trim();
        return switch (this) {
            case INT, INTEGER -> isInexact(text, Integer.SIZE) ? Strictness.NOT_A_WHOLE_NUMBER_IN_RANGE : null;
            case LONG -> isInexact(text, Long.SIZE) ? Strictness.NOT_A_WHOLE_NUMBER_IN_RANGE : null;
            case SHORT -> isInexact(text, Short.SIZE) ? Strictness.NOT_A_WHOLE_NUMBER_IN_RANGE : null;
            case DOUBLE -> Set.of("1e400", "NaN", "Infinity").contains(text) ? Strictness.NOT_FINITE : null;
            case UUID -> text.length() == 36 ? null : Strictness.UUID_WITHOUT_DASHES;
            default -> null;
        };
    }

    private static boolean isInexact(String text, int bits) {
        if (!text.matches("[-+]?\\d[\\d.e]*")) {
            return false;
        }
        BigDecimal number = new BigDecimal(text);
        return number.stripTrailingZeros().scale() > 0 || number.toBigInteger().bitLength() >= bits;
    }
}
