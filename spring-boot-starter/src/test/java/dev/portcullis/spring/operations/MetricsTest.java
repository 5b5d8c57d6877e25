package dev.portcullis.spring.operations;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.http.Http;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;

@Shop.Running
class MetricsTest {

    private static final String NAME = "portcullis.violations";

    private final Http http;
    private final MeterRegistry registry;

    MetricsTest(@LocalServerPort int port, @Autowired MeterRegistry registry) {
        this.http = new Http(port);
        this.registry = registry;
    }

    @BeforeEach
    void forget() {
        registry.find(NAME).meters().forEach(registry::remove);
    }

    /** The counts by all their tags, in the order class, code, in, method. */
    private Map<String, Integer> counts() {
        return registry.find(NAME).counters().stream()
                .collect(toMap(MetricsTest::tags, counter -> (int) counter.count()));
    }

    private static String tags(Counter counter) {
        return counter.getId().getTags().stream()
                .map(tag -> tag.getValue().replace(Shop.class.getName() + "$", ""))
                .collect(joining(" "));
    }

    @Test
    void eachViolationCountsOnceAndAValidCallNotAtAll() {
        http.post("/stock?shelf=1", "{'counts': {'a': 1}}").ok();
        assertThat(counts()).isEmpty();

        http.post("/stock?shelf=0", "{'counts': {'a': 'x', 'b': 'y'}}");

        assertThat(counts()).isEqualTo(Map.of("Endpoints integer body stock", 2, "Endpoints min query stock", 1));
    }

    @Test
    void aClientsKeysMakeNoNewSeries() {
        IntStream.range(0, 20)
                .forEach(i -> http.post("/stock?shelf=1", "{'counts': {'key" + i + "': 'x'}, 'extra" + i + "': 1}"));

        assertThat(counts())
                .isEqualTo(Map.of("Endpoints integer body stock", 20, "Endpoints prohibited body stock", 20));
    }

    @Test
    void aMalformedBodyCounts() {
        http.post("/orders", "{'ids': [");

        assertThat(counts()).isEqualTo(Map.of("Endpoints json body place", 1));
    }

    @Test
    void violationsThatABindingResultTakesCount() {
        assertThat(http.form("/newsletter", "email=nobody").ok()).isEqualTo("1 wrong");

        assertThat(counts()).isEqualTo(Map.of("Endpoints email form subscribe", 1));
    }

    @Test
    void aServicesViolationsCount(@Autowired Shop.Accounts accounts) {
        assertThatExceptionOfType(ViolationException.class).isThrownBy(() -> accounts.rename(2, "ada@example.org"));

        assertThat(counts()).isEqualTo(Map.of("Accounts unique argument rename", 1));
    }

    @Test
    void actuatorShowsTheCounter() {
        http.post("/orders", "{'ids': [8, 9]}");

        JsonNode metric =
                http.get("/actuator/metrics/" + NAME + "?tag=code:exists").json();

        assertThat(metric.at("/measurements/0/value").asInt()).isEqualTo(2);
        assertThat(metric.path("availableTags").findValuesAsString("tag")).containsOnly("class", "method", "in");
    }
}
