package dev.portcullis.spring.parity.property;

import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Draws types, rules, mapper settings and bodies from a seed, and compares validated handlers with their plain twins.
 * {@link Comparison} has the properties. These system properties change the run:
 *
 * <ul>
 *   <li>{@code parity.seed}: the seed;
 *   <li>{@code parity.types} and {@code parity.bodies}: how many types are drawn, and how many bodies for each;
 *   <li>{@code parity.only}: the number of the one type to run, as a failure gives it;
 *   <li>{@code parity.shown}: how many failures of each kind are printed in full.
 * </ul>
 */
class ParityPropertyTest {

    private static final int USUAL_TYPES = Feature.values().length;
    private static final int USUAL_BODIES = 16;

    private static final long SEED = Long.getLong("parity.seed", 1);
    private static final int TYPES = Integer.getInteger("parity.types", USUAL_TYPES);
    private static final int BODIES = Integer.getInteger("parity.bodies", USUAL_BODIES);
    private static final @Nullable Integer ONLY = Integer.getInteger("parity.only");
    private static final int SHOWN = Integer.getInteger("parity.shown", 3);

    private static List<Subject> subjects;
    private static CompiledSubjects compiled;

    @BeforeAll
    static void generate(@TempDir Path directory) throws IOException {
        subjects = ONLY == null
                ? Subject.draw(SEED, TYPES)
                : List.of(Subject.draw(SEED, ONLY + 1).get(ONLY));
        compiled = new CompiledSubjects(subjects, directory);
    }

    @AfterAll
    static void unload() throws IOException {
        if (compiled != null) {
            compiled.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aValidatedHandlerGetsWhatItsPlainTwinGetsAndTheRulesHoldForIt(SubjectServer.Stack stack) {
        Report report = new Report(SEED, BODIES, SHOWN);
        Coverage coverage = new Coverage();

        try (SubjectServer server = SubjectServer.start(stack, subjects, compiled, report)) {
            for (Subject subject : server.subjects()) {
                for (Body body : BodyGenerator.draw(subject, BODIES)) {
                    new Comparison(server.client(), subject, body, report).run(coverage);
                }
            }
        }

        assertAll(report::assertEmpty, () -> {
            if (subjects.size() >= USUAL_TYPES && BODIES >= USUAL_BODIES) {
                coverage.assertEnough();
            }
        });
    }
}
