package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.portcullis.Result;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.rules.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the tables in {@code *.cases}. A table starts with a schema. Each line below it has an outcome and the values
 * that must get it: {@code ok}, the codes (as {@code path=code}, unless the path is {@code f}), or {@code gives} with a
 * value and its normalized form.
 */
class RuleCasesTest {
    private static final List<String> FILES = List.of(
            "presence",
            "paths",
            "types",
            "sizes",
            "text",
            "formats",
            "codes",
            "dates",
            "membership",
            "logic",
            "outside");

    /** The rules that cannot fail under their own name. */
    private static final Set<String> SILENT = Set.of(
            "nullable",
            "sometimes",
            "bail",
            "strict",
            "when",
            "exclude",
            "exclude_if",
            "exclude_unless",
            "exclude_with",
            "exclude_without",
            "trim",
            "ltrim",
            "rtrim",
            "lower",
            "upper",
            "title",
            "escape_html",
            "verbatim",
            "default",
            "rename",
            "description",
            "msg");

    record Row(String schema, String outcome, String values) {
        List<String> failures() {
            return outcome.equals("ok") || outcome.equals("gives")
                    ? List.of()
                    : Arrays.stream(outcome.split(" ", -1))
                            .map(code -> code.contains("=") ? code : "f=" + code)
                            .toList();
        }
    }

    static List<Row> rows() throws IOException {
        List<Row> rows = new ArrayList<>();
        for (String file : FILES) {
            try (InputStream in = RuleCasesTest.class.getResourceAsStream(file + ".cases")) {
                String schema = "";
                for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList()) {
                    if (line.startsWith("  ")) {
                        String[] parts = line.strip().split(": ", 2);
                        rows.add(new Row(schema, parts[0], parts[1]));
                    } else {
                        schema = line;
                    }
                }
            }
        }
        return rows;
    }

    @TestFactory
    Stream<DynamicTest> everyValueGetsItsOutcomeAsMapsJsonTreesAndRecords() throws IOException {
        return rows().stream()
                .map(row -> dynamicTest(row.schema + " -> " + row.outcome, () -> {
                    Validator validator = Examples.PORTCULLIS.compile(Examples.schema(row.schema));
                    for (boolean decimals : List.of(true, false)) {
                        List<?> values = Examples.values(row.values, decimals);
                        boolean gives = row.outcome.equals("gives");
                        for (Object value : gives ? values.subList(0, 1) : values) {
                            for (Object form : Examples.forms(Examples.document(row.schema, value))) {
                                Result result = judged(validator, form, row);
                                if (gives) {
                                    assertThat(Examples.print(result.data()))
                                            .as("%s made %s of %s", row.schema, result.data(), form)
                                            .isEqualTo(Examples.print(Examples.document(row.schema, values.get(1))));
                                }
                            }
                        }
                    }
                }));
    }

    private static Result judged(Validator validator, Object data, Row row) {
        Result result = validator.validate(data);
        assertThat(result.violations())
                .as("%s on %s", row.schema, data)
                .map(violation -> violation.path() + "=" + violation.code())
                .isEqualTo(row.failures());
        assertThat(validator.isValid(data)).as("%s on %s", row.schema, data).isEqualTo(result.isValid());
        for (Violation violation : result.violations()) {
            assertThat(violation.message())
                    .as(row.schema)
                    .doesNotEndWith(" is invalid.")
                    .doesNotContainPattern(" :[a-z]");
        }
        return result;
    }

    @Test
    void everyRuleAndSpellingHasACase() throws IOException {
        assertThat(rows().stream().flatMap(row -> Examples.words(row.schema)))
                .containsAll(Catalogue.of(Map.of(), Set.of()).names());
    }

    @Test
    void everyCodeHasAFailingCase() throws IOException {
        Catalogue catalogue = Catalogue.of(Map.of(), Set.of());
        List<String> codes = catalogue.names().stream()
                .map(name -> catalogue.find(name).name())
                .filter(name -> !SILENT.contains(name))
                .toList();
        assertThat(rows().stream()
                        .flatMap(row -> row.failures().stream())
                        .map(failure -> failure.replaceFirst(".*=", "")))
                .containsAll(codes);
    }
}
