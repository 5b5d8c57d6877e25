package dev.portcullis.spring.openapi;

import static dev.portcullis.spring.openapi.Document.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@SpringBootTest(
        classes = OpenApiOnWebFluxTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"spring.main.web-application-type=reactive", "test.modules=springdoc"})
class OpenApiOnWebFluxTest {
    record Note(String text) {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(Notes.class)
    static class Application {}

    @RestController
    static class Notes {
        @PostMapping("/notes")
        @Validate({"text=max:5", "copies=max:3"})
        Mono<Note> add(@RequestBody Mono<Note> note, @RequestParam int copies) {
            return note;
        }
    }

    @Test
    void aPublishersContentAndTheParametersShowTheirRules(@LocalServerPort int port) {
        Document document = Document.of(port);

        assertThat(document.body("/notes").at("/properties/text"))
                .isEqualTo(json("{'type': 'string', 'maxLength': 5}"));
        assertThat(document.parameter("/notes", "copies").at("/schema/maximum").asInt())
                .isEqualTo(3);
        assertThat(document.post("/notes").get("responses").propertyNames()).containsExactly("200", "400");
    }
}
