package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import example.dropin.Build;
import example.dropin.Client;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.json.JSONException;
import org.junit.jupiter.api.BeforeEach;
import org.skyscreamer.jsonassert.JSONAssert;
import org.skyscreamer.jsonassert.JSONCompareMode;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the application, and reads the answers of either build. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
abstract class ShopServer {
    Client client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Client(port);
    }

    /** JSON in the tests has single quotes. */
    HttpResponse<String> send(String method, String path, String json) {
        return client.json(method, path, json.replace('\'', '"'));
    }

    /** Expects the handler to have answered with these members, and perhaps more. */
    static void assertBound(HttpResponse<String> response, String json) throws JSONException {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        JSONAssert.assertEquals(json, response.body(), JSONCompareMode.STRICT_ORDER);
    }

    /**
     * Expects Portcullis to list exactly these errors, and Hibernate Validator to object to the same values.
     *
     * @param errors each is a field and a code, as in {@code lines.0.unit_price gt}
     */
    static void assertRefused(HttpResponse<String> response, String... errors) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
        if (Build.PORTCULLIS) {
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
            assertThat(errors(response, "field", "code")).containsExactlyInAnyOrder(errors);
        } else {
            assertThat(read(response).required("paths").valueStream().map(path -> wireName(path.asString())))
                    .containsExactlyInAnyOrderElementsOf(Stream.of(errors)
                            .map(error -> error.substring(0, error.indexOf(' ')))
                            .toList());
        }
    }

    /** For what Spring can't bind. Without Portcullis, the answer names no field. */
    static void assertUnreadable(HttpResponse<String> response, String error) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(400);
        if (Build.PORTCULLIS) {
            assertRefused(response, error);
        }
    }

    /** The given members of each error in Portcullis's response, joined by spaces. */
    static List<String> errors(HttpResponse<String> response, String... members) {
        return read(response)
                .required("errors")
                .valueStream()
                .map(error -> Stream.of(members)
                        .map(member -> error.path(member).asString())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    static JsonNode read(HttpResponse<String> response) {
        return JsonMapper.shared().readTree(response.body());
    }

    /** Turns {@code lines[0].unitPrice} into {@code lines.0.unit_price}. */
    private static String wireName(String javaPath) {
        return javaPath.replaceFirst("^replaceLines\\.line|^findLines\\.", "")
                .replaceAll("\\.<[a-z ]+>|\\[]", "")
                .replaceAll("\\[(.*?)]", ".$1")
                .replaceFirst("^\\.", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT)
                .replace("x_tenant", "X-Tenant");
    }
}
