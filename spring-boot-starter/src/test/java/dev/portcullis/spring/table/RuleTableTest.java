package dev.portcullis.spring.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.spring.GeneratedClasses;
import dev.portcullis.spring.Validate;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Every rule, on every common Java type, by every way in. Each cell works, or is reported at start-up. */
class RuleTableTest {

    /** Reflection reads the annotations of all a method's parameters for each one, so long signatures are slow. */
    private static final int MOST_PARAMETERS = 40;

    private static final List<Column> COLUMNS = new ArrayList<>();
    private static URLClassLoader classes;

    @BeforeAll
    static void compile(@TempDir Path directory) throws Exception {
        Portcullis portcullis = Application.configure(Portcullis.builder()).build();
        try (URLClassLoader loader = compile(Map.of("Types", Column.typesSource()), directory)) {
            Class<?> types = loader.loadClass(Column.PACKAGE + ".Types");
            for (int i = 0; i < JavaType.ALL.size(); i++) {
                JavaType type = JavaType.ALL.get(i);
                List<String> rows = Column.rowsFor(type, types.getField("t" + i).getGenericType(), portcullis);
                for (int from = 0; from < rows.size(); from += MOST_PARAMETERS) {
                    COLUMNS.add(new Column(
                            COLUMNS.size(), type, rows.subList(from, Math.min(rows.size(), from + MOST_PARAMETERS))));
                }
            }
        }
        classes = compile(COLUMNS.stream().collect(Collectors.toMap(Column::className, Column::source)), directory);
    }

    private static URLClassLoader compile(Map<String, String> sources, Path directory) throws IOException {
        return GeneratedClasses.compile(
                sources,
                directory,
                Pay.class,
                Rules.class,
                Validate.class,
                Nullable.class,
                RestController.class,
                ResolvableType.class);
    }

    @AfterAll
    static void unload() throws IOException {
        classes.close();
    }

    @Test
    void everyBuiltInRuleHasARowThatCompilesForSomeType() {
        Set<String> used = COLUMNS.stream()
                .flatMap(column -> column.rows().stream())
                .flatMap(row -> Stream.of(row.split("\\|")))
                .map(rule -> rule.replaceFirst(":.*", ""))
                .collect(Collectors.toSet());

        assertThat(Catalogue.of(Map.of(), Set.of()).names().stream()
                        .map(name -> Catalogue.builtIn(name).name())
                        .filter(name -> !used.contains(name)))
                .as("the rules without a row; a new name for a field has nothing to do with its type")
                .containsExactly("rename");
    }

    /** Each web stack takes a minute, so one run has one. CI runs the test again with {@code -Dtable.stack=REACTIVE}. */
    @Test
    void everyCellWorksOrIsReported() throws Exception {
        WebApplicationType stack = WebApplicationType.valueOf(System.getProperty("table.stack", "SERVLET"));
        List<String> faults = new ArrayList<>();
        try (Application application = new Application(COLUMNS, classes, stack)) {
            for (Column column : COLUMNS) {
                List<Trial> trials = trials(application, column);
                trials.forEach(trial -> trial.refused()
                        .forEach((way, fields) -> fields.stream()
                                .filter(field -> !field.matches("f\\d+"))
                                .forEach(field -> faults.add("%s %s by %s fails outside its rules: %s"
                                        .formatted(column.type(), trial.value(), way, field)))));
                for (int field = 0; field < column.rows().size(); field++) {
                    String cell = column.rows().get(field) + " on " + column.type();
                    faultOf(application, column, field, trials).ifPresent(fault -> faults.add(cell + " " + fault));
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    /** One value, or null for an absent one, and the fields that each way refused it at. */
    private record Trial(JsonNode value, JsonNode other, Map<Way, Set<String>> refused) {}

    private static List<Trial> trials(Application application, Column column) throws ReflectiveOperationException {
        List<JsonNode> values = new ArrayList<>(column.type().values());
        JsonNode first = values.get(0);
        List<Trial> trials = new ArrayList<>();
        values.forEach(value -> trials.add(new Trial(value, first, new EnumMap<>(Way.class))));
        for (int i = 1; i < values.size(); i++) {
            trials.add(new Trial(values.get((i + 1) % values.size()), values.get(i), new EnumMap<>(Way.class)));
        }
        if (!column.type().isPrimitive()) {
            trials.add(new Trial(null, first, new EnumMap<>(Way.class)));
        }
        for (Trial trial : trials) {
            for (Way way : Way.values()) {
                Set<String> refused = application.refused(column, way, column.data(trial.value(), trial.other()));
                if (refused != null) {
                    trial.refused().put(way, refused);
                }
            }
        }
        return trials;
    }

    private static Optional<String> faultOf(Application application, Column column, int field, List<Trial> trials) {
        Predicate<Way> silent = way -> !application.reported.contains(new Application.Cell(column.index(), field, way));
        Set<Boolean> verdicts = new HashSet<>();
        for (Trial trial : trials) {
            Map<Boolean, List<Way>> byVerdict = trial.refused().keySet().stream()
                    .filter(silent)
                    .collect(Collectors.groupingBy(
                            way -> !trial.refused().get(way).contains("f" + field)));
            if (byVerdict.size() > 1) {
                return Optional.of("passes %.40s beside %.40s by %s, but not by %s"
                        .formatted(trial.value(), trial.other(), byVerdict.get(true), byVerdict.get(false)));
            }
            if (trial.value() != null) {
                verdicts.addAll(byVerdict.keySet());
            }
        }
        String row = column.rows().get(field);
        if (verdicts.equals(Set.of(false)) && !RuleRows.OTHERS.contains(row)) {
            return Optional.of("refuses every value, and is not reported");
        }
        boolean implied = column.type().source().startsWith("Set<")
                && Set.of("distinct", "unique").contains(row);
        if (verdicts.equals(Set.of(true)) && RuleRows.DECIDING.contains(row) && !implied) {
            return Optional.of("passes every value, and is not reported");
        }
        // Of two rules in one row, one may work while the other is reported.
        return verdicts.isEmpty() && !row.contains("|") && decidesAlike(trials, "f" + field)
                ? Optional.of("works by every way, but is reported")
                : Optional.empty();
    }

    /** Whether all ways agree on each value, and pass some values but not all. */
    private static boolean decidesAlike(List<Trial> trials, String field) {
        Set<Set<Boolean>> outcomes = trials.stream()
                .filter(trial -> trial.value() != null)
                .map(trial -> trial.refused().values().stream()
                        .map(refused -> refused.contains(field))
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
        return outcomes.equals(Set.of(Set.of(true), Set.of(false)));
    }
}
