package dev.portcullis.spring.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles each constraint in the table of equivalents, and compares its verdicts with those of the rules beside it. */
class EquivalentsTest {

    private static final Instant NOW = Instant.parse("2026-06-15T12:00:00Z");
    private static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);

    private static final Map<Class<?>, List<?>> SAMPLES = Map.of(
            Integer.class, Arrays.asList(null, -1, 0, 1, 9, 10),
            boolean.class, List.of(true, false),
            String.class,
                    Arrays.asList(
                            null,
                            "",
                            " ",
                            "a",
                            "ab",
                            "abcde",
                            "abcdef",
                            "a1",
                            "a@b.example",
                            "https://b.example/a",
                            "123e4567-e89b-42d3-a456-426614174000"),
            List.class, Arrays.asList(null, List.of(), List.of(1, 2), List.of(1, 1), List.of(1, 2, 3)),
            BigDecimal.class,
                    Stream.of("-1000", "0.49", "0.5", "0.555", "1", "999.99", "1000")
                            .map(BigDecimal::new)
                            .toList(),
            Instant.class, Arrays.asList(null, NOW.minusSeconds(1), NOW, NOW.plusSeconds(1)),
            LocalDate.class,
                    Stream.of(14, 15, 16).map(day -> LocalDate.of(2026, 6, day)).toList());

    @Test
    void eachConstraintAndItsRulesAgree(@TempDir Path directory) throws Exception {
        List<List<String>> rows = Page.named("constraints-to-rules.md").table("Constraint");
        compile(rows, directory);
        Portcullis portcullis = Portcullis.builder().clock(CLOCK).build();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {directory.toUri().toURL()}, getClass().getClassLoader());
                ValidatorFactory hibernate = Validation.byDefaultProvider()
                        .configure()
                        .clockProvider(() -> CLOCK)
                        .buildValidatorFactory()) {
            Class<?> constrained = loader.loadClass("Constrained");
            for (int i = 0; i < rows.size(); i++) {
                String field = "field" + i;
                Validator rules =
                        portcullis.compile(Schema.rules("value=" + rows.get(i).get(1)));
                List<?> samples = SAMPLES.get(constrained.getField(field).getType());

                assertThat(passing(samples, value -> rules.isValid(value == null ? Map.of() : Map.of("value", value))))
                        .as(rows.get(i).toString())
                        .isNotEmpty()
                        .hasSizeLessThan(samples.size())
                        .isEqualTo(passing(
                                samples,
                                value -> hibernate
                                        .getValidator()
                                        .validateValue(constrained, field, value)
                                        .isEmpty()));
            }
        }
    }

    private static List<?> passing(List<?> samples, Predicate<Object> verdict) {
        return samples.stream().filter(verdict).toList();
    }

    private static void compile(List<List<String>> rows, Path directory) throws IOException {
        StringBuilder source = new StringBuilder("""
                import jakarta.validation.constraints.*;
                import java.math.BigDecimal;
                import java.time.*;
                import java.util.List;
                import org.hibernate.validator.constraints.*;
                public class Constrained {
                """);
        for (int i = 0; i < rows.size(); i++) {
            source.append("public %s field%d;\n".formatted(rows.get(i).get(0), i));
        }
        Path file = Files.writeString(directory.resolve("Constrained.java"), source.append('}'));

        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()))
                .isZero();
    }
}
