package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** An application on its own Boot parent, with the installed starter and one web starter. */
class BootApplicationTest {
    record NewUser(String name, int age, List<String> tags) {}

    @SpringBootApplication
    @RestController
    static class Users {
        @PostMapping("/users")
        @Validate(
                schema = "user",
                value = {"name=trim|required", "age=required|integer|min:18"})
        NewUser create(@RequestBody NewUser body, @RequestParam @Validate("between:1,100") int limit) {
            return body;
        }
    }

    @Test
    void answersWithEveryWrongField() throws Exception {
        try (var context = SpringApplication.run(
                Users.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--portcullis.schemas.user.rules[0]=tags.*=alpha")) {
            String users = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/users";

            var valid = post(users + "?limit=5", "{\"name\":\" Ada \",\"age\":36,\"tags\":[\"x\"]}");
            var invalid = post(users + "?limit=500", "{\"age\":\"abc\",\"tags\":[\"1\"]}");

            assertEquals("{\"name\":\"Ada\",\"age\":36,\"tags\":[\"x\"]}", valid.body());
            assertEquals(400, invalid.statusCode());
            assertEquals("de", invalid.headers().firstValue("Content-Language").orElseThrow());
            assertEquals(
                    List.of("age integer", "limit between", "name required", "tags.0 alpha"),
                    JsonMapper.shared().readValue(invalid.body(), ValidationProblem.class).errors().stream()
                            .map(error -> error.field() + " " + error.code())
                            .sorted()
                            .toList());
        }
    }

    private static HttpResponse<String> post(String url, String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .headers("Content-Type", "application/json", "Accept-Language", "de")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
