package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Fixtures.Colour;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** The rules that are drawn, each with the test's own reading of it and with JSON that breaks it. */
enum ValueRule {
    SHORT_TEXT("max:5", "'too long' | 'abcdef'"),
    LONG_TEXT("min:2", "'a' | ' a '"),
    NOT_ROOT("not_in:ROOT", "'ROOT' | 'root' | ' ROOT'"),
    NO_HASH("doesnt_contain:#", "'a#b'"),
    AT_MOST_100("max:100", "105 | '105'"),
    AT_LEAST_1("min:1", "-5 | '-5'"),
    MULTIPLE_OF_5("multiple_of:5", "12"),
    POSITIVE("gt:0", "-0.5 | 0.0"),
    BELOW_100("lt:100", "100 | 100.25 | '1e3'"),
    NOT_BLUE("not_in:BLUE", "'BLUE' | 'blue' | 3"),
    AFTER_2020("after:2020-01-01", "'2019-05-05' | [2019,5,5]"),
    BEFORE_2040("before:2040-01-01", "'2050-05-05T10:00:00Z' | 2600000000"),
    FEW_ITEMS("max:3", ""),
    SEVERAL_ITEMS("min:2", "");

    final String text;
    private final String breaking;

    ValueRule(String text, String breaking) {
        this.text = text;
        this.breaking = breaking;
    }

    /** Some of these break the rule only after a transform, or only with certain mapper settings. */
    List<String> breakingValues() {
        return Scalar.literals(breaking);
    }

    boolean holdsFor(Object value) {
        return switch (this) {
            case SHORT_TEXT -> ((String) value).length() <= 5;
            case LONG_TEXT -> ((String) value).length() >= 2;
            case NOT_ROOT -> !value.equals("ROOT");
            case NO_HASH -> !((String) value).contains("#");
            case AT_MOST_100 -> ((Number) value).longValue() <= 100;
            case AT_LEAST_1 -> ((Number) value).longValue() >= 1;
            case MULTIPLE_OF_5 -> ((Number) value).longValue() % 5 == 0;
            case POSITIVE -> value instanceof BigDecimal exact ? exact.signum() > 0 : (Double) value > 0;
            case BELOW_100 -> ((Number) value).doubleValue() < 100;
            case NOT_BLUE -> value != Colour.BLUE;
            case AFTER_2020 -> ((LocalDate) value).isAfter(LocalDate.of(2020, 1, 1));
            case BEFORE_2040 -> ((Instant) value).isBefore(Instant.parse("2040-01-01T00:00:00Z"));
            case FEW_ITEMS -> Reflection.items(value).size() <= 3;
            case SEVERAL_ITEMS -> Reflection.items(value).size() >= 2;
        };
    }
}
