package dev.portcullis.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiTest extends RunningShop {

    @Test
    void describesTheShopsOperationsWithTheirRules() {
        JsonNode paths = shop.get("/v3/api-docs").hasStatus(200).json().get("paths");
        JsonNode user = paths.at("/~1users/post/requestBody/content/application~1json/schema");

        assertThat(user.at("/properties/name/maxLength").asInt()).isEqualTo(40);
        assertThat(paths.at("/~1users/post/responses").propertyNames()).containsExactlyInAnyOrder("201", "400");
        assertThat(paths.at("/~1products~1import/post/requestBody/content").propertyNames())
                .containsExactly("application/x-ndjson");
        assertThat(paths.propertyNames()).contains("/orders").doesNotContain("/playground");
    }
}
