package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spring.test.ValidationTester;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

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
    static class IgnoredPropertyOfANamedBody {
        @PostMapping("/")
        @Validate("email=unique:users,where:tenant_id={body.tenant}")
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

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    sealed interface Person {}

    record Employee(Long tenant, String email) implements Person {}

    record Visitor(String email) implements Person {}

    @RestController
    static class PropertyOfOneSubtype {
        @PostMapping("/")
        @Validate(SCOPED)
        void add(@RequestBody Person body) {}
    }

    record Excluding(
            @Rules("exclude") Long tenant,
            @Rules("unique:users,where:tenant_id={tenant}") String email) {}

    @RestController
    static class ExcludedProperty {
        @PostMapping("/")
        @Validate
        void add(@RequestBody Excluding body) {}
    }

    @Test
    void anExcludedPropertyIsAMistake() {
        try (ValidationTester tester = ValidationTester.of(ExcludedProperty.class)) {
            assertThatThrownBy(() -> tester.method("add").violations()).hasStackTraceContaining("which is excluded");
        }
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
                IgnoredPropertyOfANamedBody.class,
                ReadOnlyProperty.class,
                VariableThatNoParameterTakes.class,
                MisspelledPropertyOfAnAttribute.class,
                PropertyOfOneSubtype.class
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

    @Test
    void aMisspelledPropertyGetsTheNearestName() {
        try (ValidationTester tester = ValidationTester.of(MisspelledPropertyOfAnAttribute.class)) {
            assertThatThrownBy(() -> tester.method("add").violations())
                    .hasStackTraceContaining("Did you mean \"caller.tenantId\"?");
        }
    }

    @RestController
    static class LaterCaller {
        @PostMapping("/")
        @Validate("email=unique:users,where:tenant_id={caller.tenantId}")
        void add(@RequestAttribute Mono<Caller> caller, @RequestBody Map<String, Object> body) {}
    }

    @Test
    void aPublisherCannotBeRead() {
        try (ValidationTester tester = ValidationTester.of(LaterCaller.class)) {
            assertThatThrownBy(() -> tester.method("add").violations())
                    .hasStackTraceContaining("whose value comes later");
        }
    }

    record Profile(Long id, @Rules("unique:users,ignore:id") String email) {}

    record Team(List<Profile> members) {}

    @RestController
    static class IdInPathAndBody {
        @PutMapping("/{id}")
        @Validate
        void add(@PathVariable long id, @RequestBody Profile body) {}
    }

    @RestController
    static class IdsOfItems {
        @PutMapping("/{id}")
        @Validate
        void add(@PathVariable long id, @RequestBody Team body) {}
    }

    @Test
    void aBodysIdThatHidesThePathsIsDoubted() {
        try (ValidationTester hidden =
                        ValidationTester.of(IdInPathAndBody.class).withProperties("portcullis.doubtful-rules=fail");
                ValidationTester items =
                        ValidationTester.of(IdsOfItems.class).withProperties("portcullis.doubtful-rules=fail")) {
            assertThatThrownBy(() -> hidden.method("add").violations()).hasStackTraceContaining("Write ignore:{id}");
            assertThat(items.method("add").param("id", 1).body("{}")).isValid();
        }
    }

    record Tenant(Long id) {}

    static class Signup {
        public Tenant tenant = new Tenant(7L);
        public List<Employee> staff;
        public String email;
    }

    @RestController
    static class Signups {
        @PostMapping("/")
        @Validate({
            "email=unique:users,where:tenant_id={tenant.id}",
            "staff.*.email=unique:users,where:tenant_id={staff.*.tenant}"
        })
        void add(@RequestBody Signup body) {}

        @PutMapping("/")
        @Validate("email=unique:users,where:tenant_id={body.tenant.id}")
        void change(@RequestBody Signup body) {}
    }

    @Test
    void anAbsentObjectThatMayHaveAnInitialValueDoesNotCountAsNull() {
        EmbeddedDatabase database = annInTenantSeven();
        try (ValidationTester tester = ValidationTester.of(Signups.class).withBean("dataSource", database)) {
            for (String method : List.of("add", "change")) {
                assertThat(tester.method(method).body("{\"email\": \"ann\"}")).hasOnlyViolations("email: unique");
                assertThat(tester.method(method).body("{\"email\": \"ann\", \"tenant\": {\"id\": 8}}"))
                        .isValid();
            }
            assertThat(tester.method("add").body("{\"staff\": [{\"@type\": \"Employee\", \"email\": \"ann\"}]}"))
                    .isValid();
        }
    }

    private static EmbeddedDatabase annInTenantSeven() {
        EmbeddedDatabase database = new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .build();
        new JdbcTemplate(database).execute("CREATE TABLE users AS SELECT 'ann' AS email, 7 AS tenant_id");
        return database;
    }

    @Test
    void aTesterTakesADatabase() {
        EmbeddedDatabase database = annInTenantSeven();
        ValidationTester users = ValidationTester.of(KeyOfAMap.class);

        LookupValue tenant = () -> 7;
        try (ValidationTester tester = users.withBean("dataSource", database).withBean("tenant", tenant)) {
            assertThat(tester.method("add").body("{\"email\": \"ann\"}")).hasOnlyViolations("email: unique");
        }
    }
}
