package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs the examples of docs/rules.md, which are the last three cells of a table's rows. */
class RuleReferenceTest {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    private record Entry(List<String> names, String schema, String first, String second, boolean changes) {}

    private static List<Entry> entries() throws IOException {
        List<Entry> entries = new ArrayList<>();
        String header = "";
        for (String line : Files.readAllLines(Path.of("..", "docs", "rules.md"))) {
            if (!line.startsWith("| `")) {
                header = line.startsWith("|-") ? header : line;
            } else if (header.startsWith("| Rule |")) {
                List<List<String>> cells = Arrays.stream(line.substring(1).split("(?<!\\\\)\\|", -1))
                        .map(cell -> CODE.matcher(cell)
                                .results()
                                .map(code -> code.group(1).replace("\\|", "|"))
                                .toList())
                        .toList();
                entries.add(new Entry(
                        cells.get(0),
                        String.join(" ; ", cells.get(2)),
                        cells.get(3).get(0),
                        cells.get(4).get(0),
                        header.contains("Becomes")));
            }
        }
        return entries;
    }

    private static Object document(Entry entry, String value) {
        return Examples.document(entry.schema, Examples.values(value, true).get(0));
    }

    @Test
    void noExampleOrCaseIsDoubtful() throws IOException {
        List<SchemaException> doubts = new ArrayList<>();
        SchemaCompiler compiler = SchemaCompiler.of(Examples.PORTCULLIS);

        Stream.concat(
                        entries().stream().map(Entry::schema),
                        RuleCasesTest.rows().stream().map(RuleCasesTest.Row::schema))
                .distinct()
                .map(Examples::schema)
                .forEach(schema -> Doubts.reportingTo(
                        doubts::add, () -> compiler.compile(schema, Compilation.of(compiler.settings()))));

        assertThat(doubts).isEmpty();
    }

    @TestFactory
    Stream<DynamicTest> everyExampleDoesWhatThePageSays() throws IOException {
        return entries().stream()
                .map(entry -> dynamicTest(entry.schema, () -> {
                    Validator validator = Examples.PORTCULLIS.compile(Examples.schema(entry.schema));
                    Result first = validator.validate(document(entry, entry.first));
                    assertThat(Examples.words(entry.schema)).containsAnyElementsOf(entry.names);
                    assertThat(first.violations()).isEmpty();
                    if (entry.changes) {
                        assertThat(Examples.print(first.data()))
                                .isEqualTo(Examples.print(document(entry, entry.second)));
                    } else {
                        assertThat(validator.isValid(document(entry, entry.second)))
                                .isFalse();
                    }
                }));
    }

    @Test
    void theFirstExampleChecksEveryTag() {
        Validator signup =
                Schema.rules("name=required|string|max:40", "tags.*=alpha_dash").compile();
        assertThat(signup.validate(Map.of("name", "Ann", "tags", List.of("a", "b c")))
                        .violations())
                .map(Violation::path)
                .containsExactly("tags.1");
    }

    @Test
    void thePageHasEveryRuleAndSpellingAndNoOther() throws IOException {
        assertThat(entries().stream().flatMap(entry -> entry.names.stream()).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Catalogue.of(Map.of(), Set.of()).names());
    }
}
