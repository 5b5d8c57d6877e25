package dev.portcullis.sample.users;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.test.MethodCall;
import dev.portcullis.spring.test.ValidationTester;
import java.util.BitSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The rules of {@link UserController}, with no server and no database. */
class UserRulesTest {

    @AutoClose
    static final ValidationTester users = ValidationTester.of(UserController.class);

    @Test
    void ageIsAWholeNumber() {
        assertThat(users.method("create").body("{\"name\": \"Ada\", \"age\": 18.9}"))
                .hasOnlyViolations("email: required", "age: integer");
    }

    @Test
    void patchCanClearTheAgeButNotTheName() {
        MethodCall change = users.method("change").param("id", 1);

        assertThat(change.body("{\"age\": null}")).isValid();
        assertThat(change.body("{\"name\": null}")).hasViolation("name", "required");
    }

    @Test
    void addressIsLookedUpInLowerCase() {
        Lookups taken = (table, column, idColumn) -> queries -> {
            BitSet found = new BitSet();
            for (int i = 0; i < queries.size(); i++) {
                found.set(i, queries.get(i).value().equals("ada@example.com"));
            }
            return found;
        };

        try (ValidationTester tester = users.withBean("lookups", taken)) {
            assertThat(tester.method("create").body("{\"name\": \"Ada\", \"email\": \"ADA@example.com\"}"))
                    .hasOnlyViolations("email: unique");
        }
    }
}
