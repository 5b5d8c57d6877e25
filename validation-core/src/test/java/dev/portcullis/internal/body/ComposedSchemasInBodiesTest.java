package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Schema;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Composed schemas on a body that is bound to a type. */
class ComposedSchemasInBodiesTest {
    record Home(String city) {}

    record Person(@JsonProperty("full_name") String name, Integer age, Home home) {}

    record Ageless(String name) {}

    private static final Schema PERSON = Schema.rules("name=string", "age=integer|min:1", "home.city=string");

    @Test
    void requireAllReportsTheOutermostMissingField() {
        Endpoint endpoint = Endpoint.of(Person.class).with(PERSON.requireAll());

        assertThat(endpoint.errors("{'full_name': ''}")).containsExactlyInAnyOrder("age required", "home required");
        assertThat(endpoint.errors("{'age': 1, 'home': {}}"))
                .containsExactlyInAnyOrder("full_name required", "home.city required");
        assertThat(endpoint.errors("{'full_name': '', 'age': 1, 'home': {'city': ''}}"))
                .isEmpty();
    }

    @Test
    void aForbiddenFieldIsRefusedWhetherOrNotTheTypeHasIt() {
        Endpoint person = Endpoint.of(Person.class).with(PERSON.forbid("name"));
        Endpoint ageless = Endpoint.of(Ageless.class).with(PERSON.omit("home").forbid("age"));

        assertThat(person.errors("{'full_name': 'x'}")).containsExactly("full_name missing");
        assertThat(ageless.errors("{'name': 'x', 'age': 1}")).containsExactly("age missing");
        assertThat(ageless.errors("{'name': 'x', 'other': 1}")).isEmpty();
    }

    @Test
    void aFilledBodyCanBeSentAgain() {
        Endpoint endpoint = Endpoint.of(Person.class).with(PERSON.fillAndDrop());

        assertThat(endpoint.<Person>bound("{'full_name': null, 'age': null, 'home': {'city': null}}"))
                .isEqualTo(new Person(null, null, new Home(null)));
    }

    @Test
    void aViolationInABodyHasItsSchemaPath() {
        Endpoint endpoint = Endpoint.of(Ageless.class).with(Schema.cerberus(Map.of("name", Map.of("minlength", 2))));

        assertThat(endpoint.post("{'name': 'x'}").violations().get(0).schemaPath())
                .isEqualTo("name.minlength");
    }
}
