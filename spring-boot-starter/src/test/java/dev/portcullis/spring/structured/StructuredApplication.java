package dev.portcullis.spring.structured;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Transform;
import dev.portcullis.spring.Validate;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** An endpoint for each schema of structured/application.yml, which answers with what it was given. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
class StructuredApplication {
    record Ticket(UUID id, Instant opened, LocalDate due, String title, String slug, int seats) {}

    record Produce(String kind, int count) {}

    record Dates(
            LocalDateTime local,
            ZonedDateTime zoned,
            Date legacy,
            String text,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate patterned) {}

    record Crate(Produce content) {}

    record Folder(String type, List<Folder> children) {}

    record User(@Rules("min:2") String name, Integer age, String role) {}

    record UserChange(String name, Integer age, String role) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Eagle.class, name = "eagle"),
        @JsonSubTypes.Type(value = Elephant.class, name = "elephant")
    })
    sealed interface Animal {}

    record Eagle(int wingspan) implements Animal {}

    record Elephant(int trunk) implements Animal {}

    @Bean
    Clock clock() {
        return Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC);
    }

    @Bean
    Transform squeeze() {
        return value -> ((String) value).replaceAll(" +", " ");
    }

    @Bean
    Check noShouting() {
        return (value, context) -> !((String) value).endsWith("!");
    }

    @Bean
    DefaultValue slugOfTitle() {
        return context -> context.sibling("title") instanceof String title
                ? title.toLowerCase(Locale.ROOT).replace(' ', '-')
                : "untitled";
    }

    @Bean
    Rule divisibleBy() {
        return arguments -> {
            int divisor = arguments.integer(0);
            return (Check) (value, context) -> (Integer) value % divisor == 0;
        };
    }

    @Bean
    Schema userType() {
        return Schema.type(User.class);
    }

    @RestController
    static class Endpoints {
        @PostMapping("/inline")
        @Validate(schema = "inline")
        Object inline(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/on-class-path")
        @Validate(schema = "on-class-path")
        Object onClassPath(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/in-file")
        @Validate(schema = "in-file")
        Object inFile(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/tickets")
        @Validate(schema = "ticket")
        Ticket open(@RequestBody Ticket ticket) {
            return ticket;
        }

        @PostMapping("/lower-keys")
        @Validate(schema = "lower-keys")
        Object lowerKeys(@RequestBody Map<String, Integer> body) {
            return body;
        }

        @PostMapping("/produce")
        @Validate(schema = "produce")
        String produce(@RequestBody Produce produce) {
            return produce.toString();
        }

        @PostMapping("/renamed")
        @Validate("amount=integer|rename:count")
        String renamed(@RequestBody Produce produce) {
            return produce.toString();
        }

        @PostMapping("/dates")
        @Validate(schema = "dates")
        String dates(@RequestBody Dates dates) {
            return dates.local() + " " + dates.zoned() + " " + dates.legacy().toInstant() + " " + dates.text() + " "
                    + dates.patterned();
        }

        @PostMapping("/crates")
        @Validate(schema = "crate")
        String crate(@RequestBody Crate crate) {
            return crate.toString();
        }

        @PostMapping("/animals")
        @Validate(schema = "animal")
        String animal(@RequestBody Animal animal) {
            return animal.toString();
        }

        @PostMapping("/payments")
        @Validate(schema = "payment")
        Object payment(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/folders")
        @Validate(schema = "folder")
        String folder(@RequestBody Folder folder) {
            return folder.toString();
        }

        @PostMapping("/admins")
        @Validate(schema = "admin")
        String admin(@RequestBody UserChange user) {
            return user.toString();
        }

        @PostMapping("/auditors")
        @Validate(schema = "auditor")
        String auditor(@RequestBody UserChange user) {
            return user.toString();
        }

        @PatchMapping("/users/rules")
        @Validate(schema = "user-rules", partial = true)
        String byRules(@RequestBody UserChange change) {
            return change.toString();
        }

        @PatchMapping("/users/cerberus")
        @Validate(schema = "user-cerberus", partial = true)
        String byCerberus(@RequestBody UserChange change) {
            return change.toString();
        }

        @PatchMapping("/users/json")
        @Validate(schema = "user-json", partial = true)
        String byJsonSchema(@RequestBody UserChange change) {
            return change.toString();
        }

        @PatchMapping("/users/type")
        @Validate(schema = "userType", partial = true)
        String byType(@RequestBody UserChange change) {
            return change.toString();
        }

        @PatchMapping("/users/annotation")
        @Validate(
                value = {"name=required|min:2", "age=required|integer"},
                partial = true)
        String byAnnotation(@RequestBody UserChange change) {
            return change.toString();
        }
    }
}
