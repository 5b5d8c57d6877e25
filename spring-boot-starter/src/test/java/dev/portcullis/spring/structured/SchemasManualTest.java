package dev.portcullis.spring.structured;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Violation;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.yaml.snakeyaml.Yaml;

/** Puts every schema of docs/schemas.md into one application.yml, and runs the tables' examples against it. */
class SchemasManualTest {
    private static final String HEAD = "portcullis:\n  schemas:\n";

    private final StringBuilder configuration = new StringBuilder(HEAD);
    private final List<Example> examples = new ArrayList<>();

    private record Example(String schema, String data, String outcome, String row) {}

    @Test
    void everyExampleHasItsOutcome(@TempDir Path directory) throws IOException {
        read(Files.readAllLines(Path.of("..", "docs", "schemas.md")).iterator());
        Files.writeString(directory.resolve("application.yml"), configuration);

        assertThat(examples).hasSizeGreaterThan(50);
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
                .withPropertyValues("spring.config.location=" + directory.toUri())
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .run(context -> SoftAssertions.assertSoftly(softly -> {
                    for (Example example : examples) {
                        Result result = context.getBean(Portcullis.class)
                                .compile(context.getBean(NamedSchemas.class).get(example.schema()))
                                .validate(new Yaml().load(example.data()));
                        judge(example, result, softly);
                    }
                }));
    }

    private static void judge(Example example, Result result, SoftAssertions softly) {
        boolean showsData = example.outcome().startsWith("{");
        List<String> violations =
                result.violations().stream().map(Violation::toString).toList();
        softly.assertThat(violations.isEmpty() ? "valid" : String.join(", ", violations))
                .as(example.row())
                .isEqualTo(showsData ? "valid" : example.outcome());
        if (showsData) {
            softly.assertThat(result.data()).as(example.row()).isEqualTo(new Yaml().load(example.outcome()));
        }
    }

    /** A table of outcomes has its schemas in a column, or else is about the YAML before it. */
    private void read(Iterator<String> lines) {
        String latest = "";
        boolean outcomes = false;
        while (lines.hasNext()) {
            String line = lines.next();
            if (line.equals("```yaml")) {
                latest = addFence(lines);
            } else if (outcomes && line.startsWith("| ")) {
                addRow(line, latest);
            }
            outcomes = line.endsWith("| Data | Outcome |") || (outcomes && line.startsWith("|"));
        }
    }

    private String addFence(Iterator<String> lines) {
        StringBuilder fence = new StringBuilder();
        for (String line = lines.next(); !line.equals("```"); line = lines.next()) {
            fence.append(line).append('\n');
        }
        String written = fence.toString();
        String entry = written.startsWith(HEAD) ? written.substring(HEAD.length()) : written.indent(4);
        configuration.append(entry);
        return entry.substring(0, entry.indexOf(':')).strip();
    }

    private void addRow(String row, String latest) {
        String[] cells = row.substring(2, row.length() - 2).replace("`", "").split(" \\| ", -1);
        int last = cells.length - 1;
        String schema = last == 1 ? latest : "row-" + examples.size();
        if (last > 1) {
            configuration.append((schema + ":\n  cerberus: " + cells[last - 2]).indent(4));
        }
        examples.add(new Example(schema, cells[last - 1], cells[last], row));
    }
}
