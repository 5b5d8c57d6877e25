package dev.portcullis.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReactiveOpenApiTest extends NettyServer {

    @Test
    void describesAMonoAsItsValueAndAFluxAsAnArray() {
        JsonNode paths = http.get("/v3/api-docs").json().path("paths");
        String body = "/post/requestBody/content/application~1json/schema";
        JsonNode one = paths.path("/publishers/one");
        JsonNode items = paths.path("/publishers/items").at(body);

        assertThat(one.at(body + "/properties/count/minimum").asInt()).isEqualTo(1);
        assertThat(one.at("/post/parameters/0/schema/maximum").asInt()).isEqualTo(9);
        assertThat(one.at("/post/responses").has("400")).isTrue();
        assertThat(items.path("maxItems").asInt()).isEqualTo(3);
        assertThat(items.at("/items/properties/count/minimum").asInt()).isEqualTo(1);
    }
}
