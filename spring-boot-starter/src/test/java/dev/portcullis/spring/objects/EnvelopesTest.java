package dev.portcullis.spring.objects;

import static dev.portcullis.spring.objects.Calls.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.messaging.Message;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** A Message or HttpEntity stands for its content, and its own parts can still be named. */
@SpringJUnitConfig
@TestPropertySource(properties = "portcullis.doubtful-rules=fail")
class EnvelopesTest {
    record Pet(@Rules("trim") String name) {}

    static class Listener {
        @Validate("it.name=of_acme")
        public void checked(Message<Map<String, Object>> it) {}

        public void described(@Validate(schema = "shortName") Message<Pet> it) {}

        @Validate("it.*=exclude_if:it.*.name,x")
        public List<Message<Pet>> batch(List<Message<Pet>> it) {
            return it;
        }

        @Validate("it.payload.name=max:3")
        public Object undeclared(Object it) {
            return it;
        }

        @Validate({"it.*.payload.name=max:3", "it.*.headers.tenant=required"})
        public List<?> undeclaredItems(List<?> it) {
            return it;
        }

        @ValidateTypes
        public void response(ResponseEntity<String> it) {}

        @Validate("it=required")
        public void withBody(ResponseEntity<String> it) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @Import(Listener.class)
    static class Application {
        @Bean
        Check ofAcme() {
            return (value, context) -> "acme".equals(context.field("it.headers.tenant"));
        }

        @Bean
        Schema shortName() {
            Map<String, ?> pet = Map.of("properties", Map.of("name", Map.of("maxLength", 3)));
            return Schema.jsonSchema(Map.of("properties", Map.of("payload", pet)));
        }
    }

    private static final Message<Pet> LONG = new GenericMessage<>(new Pet("Bello"));

    @Autowired
    Listener listener;

    private static Message<Map<String, Object>> message(String header, String forged) {
        return new GenericMessage<>(Map.of("name", "a", "headers", Map.of("tenant", forged)), Map.of("tenant", header));
    }

    @Test
    void aCheckReadsTheRealHeadersWhateverThePayloadHolds() {
        assertThatNoException().isThrownBy(() -> listener.checked(message("acme", "other")));
        assertThat(violationsOf(() -> listener.checked(message("other", "acme"))))
                .containsExactly("it.name: of_acme");
    }

    @Test
    void aJsonSchemaMayNameThePayload() {
        assertThat(violationsOf(() -> listener.described(LONG))).containsExactly("it.payload.name: max");
    }

    private static List<String> violations(String rule, Object data) {
        return Schema.rules(rule).compile().validate(data).violations().stream()
                .map(Violation::toString)
                .toList();
    }

    @Test
    void aSchemaWithoutATypeMayNameTheContentOrTheParts() {
        assertThat(violations("name=max:3", LONG)).containsExactly("name: max");
        assertThat(violations("payload.name=max:3", LONG)).containsExactly("payload.name: max");
        assertThat(violations("headers.tenant=required", LONG)).containsExactly("headers.tenant: required");
        assertThat(violations("body.name=max:3", new HttpEntity<>(new Pet("Bello"))))
                .containsExactly("body.name: max");
        assertThat(violations("all.*.payload.name=max:3", Map.of("all", List.of(LONG))))
                .containsExactly("all.0.payload.name: max");
        assertThat(violations("pet.name=max:3", Map.of("pet", JsonNullable.of(new Pet("Bello")))))
                .containsExactly("pet.name: max");
    }

    @Test
    void aReferenceWithoutATypeMayNameAPart() {
        Message<String> message = new GenericMessage<>("a", Map.of("tenant", "acme"));

        assertThat(violations("x=same:m.payload", Map.of("x", "a", "m", message)))
                .isEmpty();
        assertThat(violations("x=required_if:m.headers.tenant,acme", Map.of("m", message)))
                .containsExactly("x: required_if");
        assertThat(violations("x=exclude_if:m.headers.tenant,acme|integer", Map.of("x", "a", "m", message)))
                .isEmpty();
    }

    @Test
    void anArgumentWithoutATypeMayHaveItsPartsNamed() {
        assertThat(violationsOf(() -> listener.undeclared(LONG))).containsExactly("it.payload.name: max");
        assertThat(violationsOf(() -> listener.undeclaredItems(List.of(LONG))))
                .containsExactly("it.0.payload.name: max", "it.0.headers.tenant: required");
    }

    @Test
    void anArgumentWithoutATypeStillMeetsTheRulesOfItsPayload() {
        Message<Pet> padded = new GenericMessage<>(new Pet(" Rex "), Map.of("tenant", "acme"));
        Message<Pet> trimmed = new GenericMessage<>(new Pet("Rex"), padded.getHeaders());

        assertThat(listener.undeclared(padded)).isEqualTo(trimmed);
        assertThat(listener.undeclared(trimmed)).isSameAs(trimmed);
        assertThat(listener.undeclaredItems(List.of(padded))).isEqualTo(List.of(trimmed));
    }

    @Test
    void aChangedMessageKeepsItsOwnHeadersWhenAnEarlierOneIsExcluded() {
        Message<Pet> excluded = new GenericMessage<>(new Pet("x"));
        Message<Pet> padded = new GenericMessage<>(new Pet(" Rex "));

        assertThat(listener.batch(List.of(excluded, padded, LONG)))
                .containsExactly(new GenericMessage<>(new Pet("Rex"), padded.getHeaders()), LONG);
    }

    @Test
    void anEntityWithoutABodyIsOfItsTypeButHasNoValue() {
        ResponseEntity<String> empty = ResponseEntity.noContent().build();

        assertThatNoException().isThrownBy(() -> listener.response(empty));
        assertThat(violationsOf(() -> listener.withBody(empty))).containsExactly("it: required");
    }
}
