package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spring.test.ValidationTester;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What start-up makes of a {name} in a look-up that nothing declares. */
class LookupNamesTest {
    private static final String SCOPED = "email=unique:users,where:tenant_id={tenant}";

    static class Ignored {
        public String email;

        @JsonIgnore
        public Long tenant;
    }

    static class ReadOnly {
        public String email;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public Long tenant;
    }

    static class Open {
        public String email;
        public Map<String, Object> extras;

        @JsonAnySetter
        void put(String key, Object value) {}
    }

    record Caller(long tenantId) {}

    @RestController
    static class KeyOfAMap {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestBody Map<String, Object> body) {}
    }

    @RestController
    static class KeyOfANamedMap {
        @PostMapping("/")
        @Validate("email=unique:users,where:tenant_id={body.tenant}")
        void add(@RequestBody Map<String, Object> body) {}
    }

    @RestController
    static class KeyOfAMapForAParameter {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestParam String email, @RequestBody Map<String, Object> body) {}
    }

    @RestController
    static class KeyOfAllParameters {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestParam Map<String, String> parameters) {}
    }

    @RestController
    static class KeyOfAnInnerMap {
        @PostMapping("/")
        @Validate("email=unique:users,where:tenant_id={extras.tenant}")
        void add(@RequestBody Open body) {}
    }

    @RestController
    static class KeyOfAnAnySetter {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestBody Open body) {}
    }

    @RestController
    static class IgnoredProperty {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestBody Ignored body) {}
    }

    @RestController
    static class ReadOnlyProperty {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestBody ReadOnly body) {}
    }

    @RestController
    static class VariableThatNoParameterTakes {
        @PostMapping("/{tenant}")
        @Validate(SCOPED)
        void add(@RequestBody Map<String, Object> body) {}
    }

    @RestController
    static class MisspelledPropertyOfAnAttribute {
        @PostMapping("/")
        @Validate("email=unique:users,where:tenant_id={caller.tenant}")
        void add(@RequestAttribute Caller caller, @RequestBody Map<String, Object> body) {}
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                KeyOfAMap.class,
                KeyOfANamedMap.class,
                KeyOfAMapForAParameter.class,
                KeyOfAllParameters.class,
                KeyOfAnInnerMap.class,
                KeyOfAnAnySetter.class,
                IgnoredProperty.class,
                ReadOnlyProperty.class,
                VariableThatNoParameterTakes.class,
                MisspelledPropertyOfAnAttribute.class
            })
    void anUndeclaredNameIsAMistake(Class<?> controller) {
        assertThatThrownBy(() -> {
                    try (ValidationTester tester = ValidationTester.of(controller)) {
                        tester.method("add").violations();
                    }
                })
                .hasStackTraceContaining("tenant}, which is no parameter, declared field or LookupValue");
    }

    @Test
    void aTestSliceStartsWithConditionsAndFailsOnlyWhenOneIsLookedUp() {
        try (ValidationTester tester = ValidationTester.of(KeyOfAMap.class).withBean("tenant", (LookupValue) () -> 7)) {
            assertThat(tester.method("add").body("{}")).isValid();
            assertThatThrownBy(tester.method("add").body("{\"email\": \"ann\"}")::violations)
                    .hasStackTraceContaining("no database in which to look up users.email");
        }
    }
}
