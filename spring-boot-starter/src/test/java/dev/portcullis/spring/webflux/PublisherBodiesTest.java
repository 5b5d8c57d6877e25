package dev.portcullis.spring.webflux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.http.BodyCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.RequestEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class PublisherBodiesTest extends NettyServer {

    private static final String NDJSON = "application/x-ndjson";

    record Item(String sku, int count) {}

    record Note(String text) {}

    record Tagged(@JsonProperty("tag_name") @Size(max = 3) String tagName) {}

    @RestController
    @RequestMapping("/publishers")
    static class Endpoints {

        @PostMapping("/one")
        @Validate({"sku=required|upper|sku", "count=min:1", "limit=max:9"})
        Mono<String> one(@RequestBody Mono<Item> item, @RequestParam(defaultValue = "1") int limit) {
            return item.map(Item::toString).onErrorReturn("swallowed");
        }

        @PostMapping("/unread")
        @Validate("sku=required")
        String unread(@RequestBody Mono<Item> item) {
            return "ran";
        }

        @PostMapping("/optional")
        Mono<String> optional(@RequestBody(required = false) @Validate("text=required") Mono<Note> note) {
            return note.map(Note::text).defaultIfEmpty("none");
        }

        @PostMapping("/entity")
        @Validate("text=required|upper")
        Mono<String> entity(RequestEntity<Mono<Note>> entity) {
            return entity.getBody().map(note -> entity.getMethod() + " " + note.text());
        }

        @PostMapping("/items")
        @Validate({"items=max:3", "sku=required|distinct", "count=min:1"})
        Flux<Item> add(@RequestBody Flux<Item> items) {
            return items;
        }

        @PostMapping("/starred")
        @Validate({"*.sku=required_if:mode,full", "*.count=min:1"})
        Mono<Long> starred(@RequestBody Flux<Item> items, @RequestParam String mode) {
            return items.count();
        }

        @PostMapping("/orders")
        @Validate(schema = "order")
        Mono<Long> orders(@RequestBody Flux<BodyCases.NewOrder> orders) {
            return orders.count();
        }

        @PostMapping("/cerberus")
        @Validate(schema = "cerberus-note")
        Flux<Note> cerberus(@RequestBody Flux<Note> notes) {
            return notes;
        }

        @PostMapping("/json-schema")
        @Validate(schema = "json-note")
        Flux<Note> jsonSchema(@RequestBody Flux<Note> notes) {
            return notes;
        }

        @PostMapping("/typed")
        @ValidateTypes
        Mono<Long> typed(@RequestBody Flux<BodyCases.Parcel> parcels) {
            return parcels.count();
        }

        @PostMapping("/rows")
        Flux<List<Integer>> rows(@RequestBody @Validate("*.*=min:1") Flux<List<Integer>> rows) {
            return rows;
        }

        @PostMapping("/text")
        Mono<String> text(@RequestBody @Validate("trim|max:3") Mono<String> text) {
            return text;
        }

        @PostMapping("/lines")
        Mono<Long> lines(@RequestBody Flux<@Rules("alpha") String> lines) {
            return lines.count();
        }

        @PostMapping("/endless")
        @Validate("limit=max:9")
        Mono<Long> endless(@RequestBody Flux<Note> notes, @RequestParam int limit) {
            return notes.count();
        }

        @PostMapping("/buffers")
        @Validate("limit=max:9")
        Mono<Integer> buffers(@RequestBody Flux<DataBuffer> content, @RequestParam int limit) {
            return content.reduce(0, (sum, buffer) -> {
                int more = sum + buffer.readableByteCount();
                DataBufferUtils.release(buffer);
                return more;
            });
        }

        @PostMapping("/valid")
        @Validate("tagName=required")
        Mono<Long> valid(@RequestBody @Valid Flux<Tagged> tags) {
            return tags.count();
        }
    }

    private Reply ndjson(String path, String lines) {
        return http.post("/publishers" + path, NDJSON, lines.replace('\'', '"').getBytes(UTF_8));
    }

    private Reply post(String path, String json) {
        return http.post("/publishers" + path, json);
    }

    @Test
    void listsTheErrorsOfAMonoWithThoseOfTheParameters() {
        post("/one?limit=10", "{'count':'x'}").hasErrors("query limit max", "body sku required", "body count integer");
        assertThat(post("/one", "{'sku':'abc-1234','count':1}").ok()).isEqualTo("Item[sku=ABC-1234, count=1]");
    }

    @Test
    void checksAMonoThatTheMethodNeverReads() {
        post("/unread", "{'count':1}").hasErrors("body sku required");
        post("/unread", "").hasErrors("body required");
    }

    @Test
    void givesAnEmptyMonoForAnOptionalBodyThatIsNotSent() {
        assertThat(post("/optional", "").ok()).isEqualTo("none");
        post("/optional", "{}").hasErrors("body text required");
    }

    @Test
    void checksAMonoInsideAnEntity() {
        assertThat(post("/entity", "{'text':'a'}").ok()).isEqualTo("POST A");
        post("/entity", "{}").hasErrors("body text required");
    }

    @Test
    void givesAFluxTheItemsOfAnArrayOrOfNdjson() {
        String both = "[{\"sku\":\"a\",\"count\":1},{\"sku\":\"b\",\"count\":2}]";

        assertThat(post("/items", both).ok()).isEqualTo(both);
        assertThat(ndjson("/items", "{'sku':'a','count':1}\r\n\n{'sku':'b','count':2}")
                        .ok())
                .isEqualTo(both);
        assertThat(post("/items", "[]").ok()).isEqualTo("[]");
    }

    @Test
    void namesTheWrongFieldsOfEveryItemByIndex() {
        String[] errors = {"body 1.sku required", "body 1.count min", "body 2.count integer"};

        post("/items", "[{'sku':'a','count':1},{'count':0},{'sku':'b','count':'x'}]")
                .hasErrors(errors);
        ndjson("/items", "{'sku':'a','count':1}\n{'count':0}\n{'sku':'b','count':'x'}\n")
                .hasErrors(errors);
    }

    @Test
    void checksAFluxAsAWhole() {
        ndjson("/items", "{'sku':'a','count':1}{'sku':'b','count':1}{'sku':'c','count':1}{'sku':'d','count':1}")
                .hasErrors("body max");
        assertThat(ndjson("/items", "{'sku':'a','count':1}\n{'sku':'a','count':1}")
                        .json()
                        .findValuesAsString("code"))
                .containsOnly("distinct");
        ndjson("/items", "").hasErrors("body required");
    }

    @Test
    void checksWhatFollowsAnArray() {
        post("/items", "[{'sku':'a','count':1}] {'sku':'b','count':0}").hasErrors("body 1.count min");
    }

    @Test
    void namesTheLineOfMalformedNdjson() {
        Reply reply = ndjson("/items", "{'sku':'a','count':1}\n{'sku':secret}").hasErrors("body json");

        assertThat(reply.json().at("/errors/0/params/line").asInt()).isEqualTo(2);
        assertThat(reply.text()).doesNotContain("secret");
        post("/items", "[{'sku':'a','count':1}").hasErrors("body json");
        ndjson("/items", "{'sku':'a','count':1}\n{'sku':'a','sku':'b'}").hasErrors("body 1.sku distinct");
    }

    @Test
    void takesPathsFromTheListAsWell() {
        ndjson("/starred?mode=full", "{'count':0}").hasErrors("body 0.sku required_if", "body 0.count min");
        assertThat(ndjson("/starred?mode=short", "{'count':1}").ok()).isEqualTo("1");
    }

    @Test
    void holdsEachItemToASchemaForOneObject() {
        Reply reply = ndjson("/orders", "{'customer':{},'items':[{'sku':'ABC-1234'}],'coupon':1}")
                .hasErrors("body 0.customer.email required", "body 0.items min", "body 0.coupon prohibited");

        assertThat(reply.details()).startsWith("The email address is required.", "Add at least 2 items.");
        ndjson("/cerberus", "{}\n{'text':'long'}").hasErrors("body 1.text max");
        assertThat(ndjson("/cerberus", "{}").ok()).isEqualTo("[{\"text\":\"new\"}]");
        ndjson("/json-schema", "{}\n{'text':'long'}").hasErrors("body 1.text max");
        ndjson("/typed", "{'kilos':0}").hasErrors("body 0.id required", "body 0.kilos gt");
    }

    @Test
    void keepsAnArrayWholeWhereTheItemsAreLists() {
        assertThat(ndjson("/rows", "[1,2]\n[3]").ok()).isEqualTo("[[1,2],[3]]");
        ndjson("/rows", "[1,2]\n[0]").hasErrors("body 1.0 min");
    }

    @Test
    void checksPublishersOfText() {
        assertThat(http.post("/publishers/text", "text/plain", " abc ".getBytes(UTF_8))
                        .ok())
                .isEqualTo("abc");
        http.post("/publishers/text", "text/plain", "abcd".getBytes(UTF_8)).hasErrors("body max");
        http.post("/publishers/text", "text/plain", new byte[0]).hasErrors("body required");
        http.post("/publishers/lines", "text/plain", "a\n1\n".getBytes(UTF_8)).hasErrors("body 1 alpha");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/one", "/items", "/text", "/lines"})
    void refusesAnOversizedPublisherWith413(String path) {
        byte[] body = "{}\n".repeat(40_000).getBytes(UTF_8);

        http.post("/publishers" + path, NDJSON, body).hasErrors(413, "body limit");
        http.with("Content-Type", NDJSON)
                .send("POST", "/publishers" + path, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .hasErrors(413, "body limit");
    }

    @Test
    void letsAStreamWithoutRulesRunPastTheLimit() {
        assertThat(ndjson("/endless?limit=1", "{}\n".repeat(40_000)).ok()).isEqualTo("40000");
        assertThat(ndjson("/buffers?limit=1", "{}\n".repeat(40_000)).ok()).isEqualTo("120000");
        ndjson("/endless?limit=10", "{}").hasErrors("query limit max");
    }

    @Test
    void keepsBeanValidationOfEachItem() {
        ndjson("/valid", "{'tag_name':'a'}\n{'tag_name':'long'}").hasErrors("body tag_name max");
        assertThat(ndjson("/valid", "{'tag_name':'a'}").ok()).isEqualTo("1");
    }
}
