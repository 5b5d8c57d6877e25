package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** What holds for any data against any schema. */
class ValidatorPropertiesTest {
    private static final int DOCUMENTS = 20;

    @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
    void isValidAgreesWithValidateAndTheInputIsUnchanged(@ForAll long seed) {
        RandomData random = new RandomData(new Random(seed));
        Validator validator = random.schema(true).compile();
        for (int i = 0; i < DOCUMENTS; i++) {
            Object data = random.json();
            String before = String.valueOf(data);

            Result result = validator.validate(data);
            result.data();

            assertThat(validator.isValid(data)).isEqualTo(result.violations().isEmpty());
            assertThat(result.violations())
                    .allSatisfy(violation -> assertThat(violation.message()).isNotBlank());
            assertThat(String.valueOf(data)).isEqualTo(before);
        }
    }

    @Property(seed = "2", tries = 400, shrinking = ShrinkingMode.OFF)
    void aJsonTreeGetsTheViolationsOfItsMapsAndTheirPointersResolve(@ForAll long seed) {
        RandomData random = new RandomData(new Random(seed));
        Validator validator = random.schema(true).compile();
        for (int i = 0; i < DOCUMENTS; i++) {
            Object data = random.json();
            JsonNode tree = Conformance.JSON.valueToTree(data);

            Result result = validator.validate(tree);

            assertThat(described(result)).isEqualTo(described(validator.validate(data)));
            for (Violation violation : result.violations()) {
                JsonPointer pointer =
                        JsonPointer.compile(URI.create(violation.pointer()).getFragment());
                // Only a value that is demanded, or was filled in, can be wrong without being there.
                assertThat(!tree.at(pointer).isMissingNode() || mayConcernAnAbsentValue(violation, result, pointer))
                        .as("%s in %s", violation, tree)
                        .isTrue();
            }
        }
    }

    @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
    void theFastPathChangesNoResult(@ForAll long seed) {
        RandomData random = new RandomData(new Random(seed));
        Schema schema = random.schema(seed % 4 == 0);
        Portcullis.Builder limited =
                Portcullis.builder().maxErrors(seed % 5 == 0 ? 2 : 100).maxDepth(seed % 7 == 0 ? 2 : 256);
        Validator fast = limited.build().compile(schema);
        Validator plain = limited.fastPath(false).build().compile(schema);
        for (int i = 0; i < 2 * DOCUMENTS; i++) {
            Object data = i % 3 == 0 ? Conformance.JSON.valueToTree(random.json()) : random.java();

            Result result = fast.validate(data);
            Result expected = plain.validate(data);

            assertThat(described(result)).isEqualTo(described(expected));
            assertThat(result.truncated()).isEqualTo(expected.truncated());
            assertThat(result.data()).isEqualTo(expected.data());
            assertThat(fast.isValid(data)).isEqualTo(plain.isValid(data));
        }
    }

    private static boolean mayConcernAnAbsentValue(Violation violation, Result result, JsonPointer pointer) {
        return violation.code().matches("(required|present|accepted|any_of|one_of|all_of|limit).*")
                || !Conformance.JSON.valueToTree(result.data()).at(pointer).isMissingNode();
    }

    private static List<String> described(Result result) {
        return result.violations().stream()
                .map(violation -> String.join(
                        " ",
                        violation.pointer(),
                        violation.code(),
                        violation.params().toString(),
                        violation.message(),
                        violation.message(Locale.GERMAN),
                        violation.causes().toString()))
                .toList();
    }
}
