package dev.portcullis.spring.beanvalidation.property;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.internal.beanvalidation.BeanValidator;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.validator.HibernateValidator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generates constrained classes and their values from a seed, and expects Hibernate Validator's violations from
 * Portcullis. {@link Verdict} says what is compared. These system properties change the run:
 *
 * <ul>
 *   <li>{@code beanvalidation.seed}: the seed;
 *   <li>{@code beanvalidation.classes}: how many classes are drawn, each with the classes that it refers to;
 *   <li>{@code beanvalidation.shown}: how many differences are printed.
 * </ul>
 */
class HibernateParityPropertyTest {
    private static final int USUAL_CLASSES = 250;

    private static final long SEED = Long.getLong("beanvalidation.seed", 1);
    private static final int CLASSES = Integer.getInteger("beanvalidation.classes", USUAL_CLASSES);
    private static final int SHOWN = Integer.getInteger("beanvalidation.shown", 3);

    /** One subject in this many is also compared on the fast path. */
    private static final int FAST_PATH_SHARE = 6;

    private final Dice dice = new Dice(SEED);
    private final ValidatorFactory hibernate = Validation.byProvider(HibernateValidator.class)
            .configure()
            .clockProvider(() -> LeafType.CLOCK)
            .buildValidatorFactory();
    private final Comparison comparison = new Comparison(
            hibernate.getValidator(),
            new BeanValidator(Portcullis.builder()
                    .clock(FastPathProbe.watching(LeafType.CLOCK))
                    .maxErrors(100_000)
                    .build()));

    @AfterEach
    void closeFactory() {
        hibernate.close();
    }

    @Test
    void everyBuiltInConstraintGivesHibernateValidatorsVerdictOnEveryTypeThatItSupports(@TempDir Path directory)
            throws IOException {
        List<ConstraintTable.Cell> cells = ConstraintTable.cells();
        List<Subject> subjects = IntStream.range(0, cells.size())
                .mapToObj(i -> cells.get(i).subject("Table" + i, dice.fork()))
                .toList();
        List<ConstraintTable.Cell> oneSided = new ArrayList<>();

        try (CompiledSubjects compiled = new CompiledSubjects(subjects, directory)) {
            for (int i = 0; i < cells.size(); i++) {
                Subject subject = subjects.get(i);
                List<Verdict> verdicts = comparison.compare(subject, compiled.calls(subject), drawFastPath());
                if (!cells.get(i).isExercisedBy(verdicts)) {
                    oneSided.add(cells.get(i));
                }
            }
        }

        assertNoDifferences();
        assertThat(oneSided)
                .as("constraints whose values all passed or all failed")
                .isEmpty();
    }

    @Test
    void generatedClassesGetHibernateValidatorsViolationsAndPaths(@TempDir Path directory) throws IOException {
        List<Subject> subjects = IntStream.range(0, CLASSES)
                .mapToObj(i -> new SubjectGenerator(dice.fork()).draw("Subject" + i))
                .toList();
        Coverage coverage = new Coverage();

        try (CompiledSubjects compiled = new CompiledSubjects(subjects, directory)) {
            for (Subject subject : subjects) {
                List<Call> calls = compiled.calls(subject);
                // Only this constraint's validator can tell that the fast path was reached.
                boolean canProveIt =
                        !comparison.reachedFastPath() && subject.declarations().contains("@MultipleOf");
                List<Verdict> verdicts = comparison.compare(subject, calls, drawFastPath() || canProveIt);
                for (int i = 0; i < calls.size(); i++) {
                    coverage.add(subject, calls.get(i), verdicts.get(i));
                }
            }
        }

        System.out.printf("Seed %d, %d classes: %s%n", SEED, CLASSES, coverage);
        assertNoDifferences();
        if (CLASSES >= USUAL_CLASSES) {
            coverage.assertComplete();
            assertThat(comparison.reachedFastPath())
                    .as("whether a comparison ran on the fast path")
                    .isTrue();
        }
    }

    private boolean drawFastPath() {
        return dice.between(1, FAST_PATH_SHARE) == 1;
    }

    private void assertNoDifferences() {
        List<String> differences = comparison.differences();
        if (!differences.isEmpty()) {
            throw new AssertionError(
                    "With -Dbeanvalidation.seed=%d -Dbeanvalidation.classes=%d, %d subjects differ:\n\n%s"
                            .formatted(
                                    SEED,
                                    CLASSES,
                                    differences.size(),
                                    differences.stream().limit(SHOWN).collect(Collectors.joining("\n"))));
        }
    }
}
