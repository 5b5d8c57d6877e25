package dev.portcullis.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The OpenAPI file of docs/json-schema.md, for bodies of each shape that an application might declare. */
@SpringBootTest(
        classes = ComponentsOverHttpTest.Pets.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            DocumentedApplication.CONFIGURATION,
            "portcullis.schemas.pet.json-schema=classpath:contracts/openapi.yml#/components/schemas/Pet",
            "portcullis.schemas.photo.json-schema=classpath:openapi/photos.yml#/components/schemas/Photo",
            "portcullis.doubtful-rules=fail"
        })
class ComponentsOverHttpTest {
    @LocalServerPort
    int port;

    record StoredPet(Long id, String kind, String name, String note, Integer lives, String breed) {}

    record NewPet(String kind, String name, String note, Integer lives, String breed) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Cat.class, name = "cat"),
        @JsonSubTypes.Type(value = Dog.class, name = "dog")
    })
    interface Pet {}

    record Cat(Long id, String name, String note, Integer lives) implements Pet {}

    record Dog(Long id, String name, String note, String breed) implements Pet {}

    @SuppressWarnings("ArrayRecordComponent") // This is how a generated model holds the format byte.
    record Photo(Long id, byte[] content, String size, Long width, Float ratio) {}

    @EnableAutoConfiguration
    @RestController
    static class Pets {
        @PostMapping("/map")
        @Validate(schema = "pet")
        void map(@RequestBody Map<String, Object> pet) {}

        @PostMapping("/stored")
        @Validate(schema = "pet")
        void stored(@RequestBody StoredPet pet) {}

        @PostMapping("/new")
        @Validate(schema = "pet")
        void withoutId(@RequestBody NewPet pet) {}

        @PostMapping("/photos")
        @Validate(schema = "photo")
        void photo(@RequestBody Photo photo) {}

        @PostMapping("/subtypes")
        @Validate(schema = "pet")
        void subtypes(@RequestBody Pet pet) {}
    }

    private Reply post(String path, String body) {
        return new Http(port).post(path, body);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/map", "/stored", "/new", "/subtypes"})
    void theTagChoosesTheSubtypeAndTheIdIsRefused(String path) {
        assertThat(post(path, "{'kind': 'cat', 'name': 'Tom', 'note': null}").ok())
                .isEmpty();
        post(path, "{'kind': 'cat', 'name': 'Tom', 'lives': 10}").hasErrors("body lives max");
        post(path, "{'kind': 'dog', 'name': 'Rex', 'id': 7}").hasErrors("body id prohibited", "body breed required");
        post(path, "{'kind': 'fish', 'name': 'Bob'}").hasErrors("body kind in");
        post(path, "{'name': 'Bob'}").hasErrors("body kind required");
    }

    @Test
    void formatsSuitTheJavaTypesThatStandForThem() {
        assertThat(post("/photos", "{'content': 'YQ==', 'size': '1', 'width': 1, 'ratio': 1.5}")
                        .ok())
                .isEmpty();
        post("/photos", "{'id': 0, 'width': 2147483648}").hasErrors("body id prohibited", "body width max");
    }

    @Test
    void theServerHasTheFileOfThePage() throws IOException {
        assertThat(Files.readString(Path.of("../docs/json-schema.md")))
                .contains(Files.readString(Path.of("src/test/resources/contracts/openapi.yml")));
    }
}
