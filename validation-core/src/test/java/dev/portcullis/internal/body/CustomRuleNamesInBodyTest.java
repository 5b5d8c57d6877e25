package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.spi.Check;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The name of an application's own rule changes nothing about how a body meets its type. */
class CustomRuleNamesInBodyTest {
    private static final Check PASSES = (value, context) -> true;
    private static final Check FAILS = (value, context) -> false;

    record Comment(String text, int stars) {}

    record Lifted(
            @Rules("nullable") String first,
            @Rules("sometimes") String second) {}

    record Defaulted(@Rules("default:10") String code) {}

    record Scores(List<Integer> values) {}

    private static Portcullis.Builder with(String name, Check check) {
        return Portcullis.builder().check(name, check);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prohibited_words", "missing_letters", "prohibited", "missing_if"})
    void aRequiredPropertyStaysRequired(String name) {
        Endpoint endpoint =
                Endpoint.of(Comment.class, "text=" + name, "stars=" + name).with(with(name, PASSES));

        assertThat(endpoint.errors("{}")).containsExactly("stars required");
        assertThat(endpoint.strict().errors("{}")).containsExactly("text required", "stars required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"accepted_currency", "declined_card", "excluded_words", "renamed", "accepted", "exclude"})
    void aMisspeltFieldIsAMistake(String name) {
        Endpoint endpoint = Endpoint.of(Comment.class, "txet=" + name);

        for (Portcullis.Builder rules :
                List.of(with(name, PASSES), Portcullis.builder().ruleset(name, "string"))) {
            assertThatThrownBy(endpoint.with(rules)::contract)
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("no property \"txet\"");
        }
    }

    @Test
    void rulesThatReplaceNullableAndSometimesDoNotLiftStrictTypes() {
        Endpoint endpoint = Endpoint.of(Lifted.class).strict();

        assertThat(endpoint.errors("{'first':null}")).isEmpty();
        assertThat(endpoint.with(with("nullable", PASSES).check("sometimes", PASSES))
                        .errors("{'first':null}"))
                .containsExactly("first required", "second required");
    }

    @Test
    void aDefaultForTextDoesNotRunTheRuleThatReplacesString() {
        Endpoint endpoint = Endpoint.of(Defaulted.class).with(with("string", FAILS));

        assertThat(endpoint.value("{}")).isEqualTo(new Defaulted("10"));
    }

    @Test
    void aFailedCheckNamedSizeHidesNoTypeErrorOfAnItem() {
        Schema schema = Schema.cerberus(Map.of("values", Map.of("type", "size")));
        Endpoint endpoint = Endpoint.of(Scores.class).with(schema).with(with("size", FAILS));

        assertThat(endpoint.errors("{'values':['x']}")).containsExactly("values size", "values.0 integer");
    }

    @Test
    void aFailedCheckNamedIntegerGivesWayToTheTypeError() {
        Endpoint endpoint =
                Endpoint.of(Comment.class, "stars=integer").with(with("integer", FAILS.withMessage("Own.")));

        assertThat(endpoint.post("{'stars':'x'}").violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.message()).contains("whole number"));
    }
}
