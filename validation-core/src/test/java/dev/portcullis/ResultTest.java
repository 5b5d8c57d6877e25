package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.portcullis.Result.MessageTree;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ResultTest {
    private static final Validator ORDER = Schema.rules(
                    "code=alpha|min:9", "items=list|max:1", "items.*.sku=required", "note=trim|max:20")
            .compile();
    private static final Map<String, Object> WRONG = Map.of("code", "s3cr3t", "items", List.of(Map.of(), Map.of()));

    @Test
    void violationsComeAsDeclaredThenByIndex() {
        assertThat(ORDER.validate(WRONG).violations())
                .extracting(
                        Violation::path,
                        Violation::pointer,
                        Violation::code,
                        v -> v.params().toString())
                .containsExactly(
                        tuple("code", "#/code", "alpha", "{}"),
                        tuple("code", "#/code", "min", "{min=9}"),
                        tuple("items", "#/items", "max", "{max=1}"),
                        tuple("items.0.sku", "#/items/0/sku", "required", "{}"),
                        tuple("items.1.sku", "#/items/1/sku", "required", "{}"));
    }

    @Test
    void aPointerIsExactWhateverTheKey() {
        assertThat(Schema.rules("*=integer")
                        .compile()
                        .validate(Map.of("a.b/c~d é", "x"))
                        .violations())
                .map(Violation::pointer)
                .containsExactly("#/a.b~1c~0d%20%C3%A9");
    }

    @Test
    void messagesAreGroupedByField() {
        assertThat(ORDER.validate(WRONG).messagesByField(Locale.ENGLISH))
                .containsOnlyKeys("code", "items", "items.0.sku", "items.1.sku")
                .contains(entry("items.1.sku", List.of("The sku is required.")))
                .hasEntrySatisfying("code", messages -> assertThat(messages).hasSize(2));
    }

    @Test
    void messagesAreNestedAsTheDataIs() {
        MessageTree items =
                ORDER.validate(WRONG).messageTree(Locale.ENGLISH).fields().get("items");

        assertThat(items.messages()).containsExactly("The items must have at most 1 item.");
        assertThat(items.fields()).containsOnlyKeys("0", "1");
        assertThat(items.fields().get("1").fields())
                .containsExactly(entry("sku", new MessageTree(List.of("The sku is required."), Map.of())));
    }

    @Test
    void theDataIsANormalizedCopy() {
        Map<String, Object> input = new HashMap<>(Map.of("note", " hello ", "extra", List.of(1)));
        Result result = ORDER.validate(input);

        assertThat(result.orThrow()).isSameAs(result);
        assertThat(result.data()).isEqualTo(Map.of("note", "hello", "extra", List.of(1)));
        assertThat(input).containsEntry("note", " hello ");
    }

    @Test
    void theRejectedValueIsInNoExceptionAndNoSerializedViolation() {
        Result result = ORDER.validate(WRONG);

        assertThatThrownBy(result::orThrow)
                .isInstanceOfSatisfying(
                        ViolationException.class,
                        thrown -> assertThat(thrown.violations()).isEqualTo(result.violations()))
                .hasMessageContaining("code: alpha")
                .hasMessageNotContaining("s3cr3t");
        assertThat(result + JsonMapper.shared().writeValueAsString(result.violations()))
                .doesNotContain("s3cr3t");
    }

    @Test
    void aKeyCannotForgeALineInALog() {
        Result result = Schema.rules("*=integer").compile().validate(Map.of("a\nERROR b", "x"));

        assertThatThrownBy(result::orThrow).hasMessage("Validation failed: a?ERROR b: integer");
    }

    @Test
    void anApplicationRaisesItsOwnViolations() {
        Violation own = Violation.of("items.2.sku", "sold_out", "The :attribute is sold out.");
        Violation known = Violation.of("age", "required", Map.of());

        assertThat(own.pointer()).isEqualTo("#/items/2/sku");
        assertThat(own.message()).isEqualTo("The sku is sold out.");
        assertThat(known.message(Locale.GERMAN)).contains("erforderlich");
        assertThatThrownBy(() -> {
                    throw new ViolationException(List.of());
                })
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aBuiltInCodeWithVariantsFindsItsMessage() {
        assertThat(Violation.of("age", "min", Map.of("min", 18)).message()).isEqualTo("The age must be at least 18.");
    }
}
