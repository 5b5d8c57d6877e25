package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.HttpCases;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        classes = BeanValidationPageTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = WithoutProvider.REPLACE)
@ContextConfiguration(initializers = WithoutProvider.class)
class BeanValidationPageTest extends HttpCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(Users.class)
    static class Application {
        @Bean
        WatchedEmails lookups() {
            return new WatchedEmails();
        }
    }

    static final class WatchedEmails implements Lookups {
        final List<Object> asked = new CopyOnWriteArrayList<>();

        @Override
        public Column column(String table, String column, String idColumn) {
            return queries -> {
                BitSet found = new BitSet();
                for (int i = 0; i < queries.size(); i++) {
                    asked.add(queries.get(i).value());
                    found.set(i, queries.get(i).value().equals("taken@example.com"));
                }
                return found;
            };
        }
    }

    @RestController
    static class Users {
        record User(
                @NotBlank @Size(max = 40) String name,
                @NotBlank @Email String email) {}

        @PostMapping("/users")
        @Validate("email=unique:users")
        User create(@RequestBody @Valid User user) {
            return user;
        }

        @PatchMapping("/users/{id}")
        @Validate(partial = true)
        User update(@PathVariable long id, @RequestBody User changes) {
            return changes;
        }
    }

    @Test
    void aLookUpRunsOnlyForAFieldThatHasMetItsConstraints(@Autowired WatchedEmails lookups) {
        http.post("/users", "{'email':'nobody'}").hasErrors("body email email", "body name required");
        assertThat(lookups.asked).isEmpty();

        http.post("/users", "{'email':'taken@example.com'}").hasErrors("body email unique", "body name required");
        http.post("/users", "{'name':'Ann','email':'ann@example.com'}").ok();
    }

    @Test
    void aPatchChecksWhatItSends() {
        Http json = http.with("Content-Type", "application/json");

        json.send("PATCH", "/users/1", BodyPublishers.ofString("{\"name\":\"Ann\"}"))
                .ok();
        json.send("PATCH", "/users/1", BodyPublishers.ofString("{\"name\":null}"))
                .hasErrors("body name required");
    }
}
