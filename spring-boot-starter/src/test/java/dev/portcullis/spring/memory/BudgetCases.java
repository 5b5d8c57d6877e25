package dev.portcullis.spring.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Multipart;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.http.StalledClient;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** Requests that share a budget of 16 MB, on any web stack. */
abstract class BudgetCases extends HttpCases {
    static final String MEMORY = "portcullis.limits.memory=16MB";
    static final String WAIT = "portcullis.limits.memory-wait=2s";
    static final String CODECS = "spring.http.codecs.max-in-memory-size=10MB";

    /** It takes about two thirds of the budget. */
    private static final String LARGE = texts(160_000);

    record Form(List<String> names, List<Integer> ids, List<DayOfWeek> days) {}

    record Chain(String name, List<Chain> n) {}

    record Greedy(int n) {
        Greedy {
            if (n > 0) {
                throw new OutOfMemoryError();
            }
        }
    }

    /** Lets a test keep a request inside its handler. */
    static class Gate {
        final Semaphore entered = new Semaphore(0);
        volatile CompletableFuture<String> opened = new CompletableFuture<>();
    }

    @RestController
    static class Endpoints {
        @Autowired
        Gate gate;

        @PostMapping("/texts")
        @Validate("texts.*=string|max:20")
        int texts(@RequestBody Map<String, Object> body) {
            return ((List<?>) body.get("texts")).size();
        }

        @PostMapping("/held")
        @Validate("texts.*=string")
        CompletableFuture<String> held(@RequestBody Map<String, Object> body) {
            gate.entered.release();
            return gate.opened;
        }

        @PostMapping("/failing")
        @Validate("texts.*=string")
        String failing(@RequestBody Map<String, Object> body) {
            throw new IllegalStateException();
        }

        @PostMapping("/text")
        int text(@RequestBody @Validate("trim") String body) {
            return body.length();
        }

        @PostMapping("/part")
        @Validate("data.texts.*=string")
        int part(@RequestPart Map<String, Object> data) {
            return ((List<?>) data.get("texts")).size();
        }

        @PostMapping("/parts")
        @Validate({"one.texts.*=string", "other.texts.*=string"})
        int parts(@RequestPart Map<String, Object> one, @RequestPart Map<String, Object> other) {
            return one.size() + other.size();
        }

        @PostMapping("/scan")
        @Validate("note=string")
        int scan(@RequestPart byte[] scan, @RequestPart String note) {
            return scan.length + note.length();
        }

        @PostMapping("/form")
        @Validate("names.*=alpha")
        int form(@ModelAttribute Form form) {
            return form.names().size();
        }

        @PostMapping("/days")
        @Validate("days.*=upper")
        String days(@ModelAttribute Form form) {
            return form.days().get(3000).name();
        }

        @PostMapping("/fields")
        @Validate
        int fields(@RequestBody MultiValueMap<String, String> body) {
            return body.size();
        }

        @PostMapping("/greedy")
        @Validate
        String greedy(@RequestBody Greedy body) {
            return "read";
        }

        @PostMapping("/chain")
        @Validate("name=alpha")
        String chain(@ModelAttribute Chain chain) {
            return "read";
        }

        @PostMapping("/resource")
        @Validate
        long resource(@RequestBody Resource body) throws IOException {
            return body.contentLength();
        }

        @ExceptionHandler
        ResponseEntity<String> anything(Exception failure) {
            return ResponseEntity.internalServerError().body(failure.toString());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(Endpoints.class)
    static class Application {
        @Bean
        Gate gate() {
            return new Gate();
        }
    }

    @Autowired
    private Gate gate;

    private static String texts(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "\"" + i + "\"")
                .collect(Collectors.joining(",", "{\"texts\":[", "]}"));
    }

    CompletableFuture<Reply> holdTheBudget() throws InterruptedException {
        CompletableFuture<Reply> held = CompletableFuture.supplyAsync(() -> http.post("/held", LARGE))
                .whenComplete((reply, failure) -> gate.entered.release());
        gate.entered.acquire();
        assertThat(held).isNotDone();
        return held;
    }

    void letGo(CompletableFuture<Reply> held) throws InterruptedException {
        gate.opened.complete("done");
        assertThat(held.join().ok()).isEqualTo("done");
        gate.entered.acquire();
    }

    @AfterEach
    void theWholeBudgetIsFreeAgain() {
        gate.opened.complete("");
        gate.opened = new CompletableFuture<>();
        Reply reply = http.post("/texts", texts(400_000));
        // The request of a client that has left may still be running.
        for (int i = 0; i < 10 && reply.status() == 503; i++) {
            reply = http.post("/texts", texts(400_000));
        }
        reply.hasErrors("body limit");
        assertThat(reply.json().at("/errors/0/params").toString()).isEqualTo("{\"limit\":\"memory\",\"max\":16}");
    }

    @Test
    void aLargeBodyThatFindsNoRoomGets503WhileSmallOnesPass() throws InterruptedException {
        CompletableFuture<Reply> held = holdTheBudget();

        Reply busy = http.with("Accept-Language", "de").post("/texts", LARGE);

        assertThat(busy.status()).isEqualTo(503);
        assertThat(busy.header("Retry-After")).isEqualTo("2");
        assertThat(busy.header("Content-Type")).startsWith("application/problem+json");
        assertThat(busy.header("Content-Language")).isEqualTo("de");
        assertThat(busy.header("Vary")).isEqualTo("Accept-Language");
        assertThat(busy.json().path("status").asInt()).isEqualTo(503);
        assertThat(busy.json().path("detail").asString()).startsWith("Der Server ist");
        assertThat(busy.json().has("errors")).isFalse();
        assertThat(http.post("/texts", texts(2)).ok()).isEqualTo("2");
        assertThat(http.post("/texts", texts(10_000)).ok()).isEqualTo("10000");
        letGo(held);
        assertThat(http.post("/texts", LARGE).ok()).isEqualTo("160000");
    }

    @Test
    void textsPartsAndFormsShareTheBudget() throws InterruptedException {
        byte[] text = "x".repeat(2_000_000).getBytes(UTF_8);
        Multipart part = new Multipart().json("data", texts(110_000));
        String form = "names=" + "abc,".repeat(69_999) + "abc";
        CompletableFuture<Reply> held = holdTheBudget();
        assertThat(http.post("/text", "text/plain", text).status()).isEqualTo(503);
        assertThat(http.post("/resource", "application/pdf", text).status()).isEqualTo(503);
        assertThat(http.post("/part", part).status()).isEqualTo(503);
        assertThat(http.form("/form", form).status()).isEqualTo(503);
        letGo(held);
        assertThat(http.post("/text", "text/plain", text).ok()).isEqualTo("2000000");
        assertThat(http.post("/resource", "application/pdf", text).ok()).isEqualTo("2000000");
        assertThat(http.post("/part", part).ok()).isEqualTo("110000");
        assertThat(http.form("/form", form).ok()).isEqualTo("70000");
    }

    @Test
    void aRequestIsAdmittedOnceForAllItsInputs() {
        Multipart both =
                new Multipart().file("scan", "scan.png", new byte[500_000]).text("note", "x".repeat(20_000));

        assertThat(http.post("/scan", both).ok()).isEqualTo("520000");
    }

    @Test
    void partsThatEachFitMustAlsoFitTogether() {
        String heavy = "{'maps':[" + "{},".repeat(100_000) + "{}]}";

        assertThat(http.post("/parts", new Multipart().json("one", heavy).json("other", "{}"))
                        .ok())
                .isEqualTo("1");
        Reply both = http.post("/parts", new Multipart().json("one", heavy).json("other", heavy));
        assertThat(both.status()).isEqualTo(400);
        assertThat(both.json().at("/errors/0/params").toString()).isEqualTo("{\"limit\":\"memory\",\"max\":16}");
    }

    @Test
    void bytesThatCannotFitBesideTheirCopyAreRefused() {
        assertThat(http.post("/resource", "application/pdf", new byte[8_000_000])
                        .ok())
                .isEqualTo("8000000");
        http.post("/resource", "application/pdf", new byte[9_000_000]).hasErrors("body limit");
    }

    @Test
    void aFormThatWouldNotFitIsRefused() {
        Reply reply = http.form("/form", "ids=" + "x,".repeat(200_000)).hasErrors("form limit");
        assertThat(reply.json().at("/errors/0/params/limit").asString()).isEqualTo("memory");
    }

    @Test
    void aLongListThatNeedsItsTransformsToConvertIsBoundAndItsLastItemIsJudged() {
        String days = "days=" + "monday,".repeat(3000);
        assertThat(http.form("/days", days + "FRIDAY").ok()).isEqualTo("FRIDAY");
        http.form("/days", days + "someday").hasErrors("form days.3000 enum");
        Reply cut = http.form("/days", "days=" + "someday,".repeat(3000) + "FRIDAY");
        assertThat(cut.details()).hasSize(100);
        assertThat(cut.json().path("truncated").asBoolean()).isTrue();
    }

    @Test
    void aValidFieldIsNotBlamedForALongBadListBeforeIt() {
        assertThat(http.form("/days", "ids=" + "x,".repeat(3000) + "x&days=FRIDAY")
                        .json()
                        .path("errors")
                        .valueStream())
                .hasSize(100)
                .allMatch(error -> error.path("field").asString().startsWith("ids."));
    }

    @Test
    void aShortFormIsEstimatedIfItsIndexesMakeItLarge() {
        String form = IntStream.range(0, 9)
                .mapToObj(i -> "n[" + i + "]." + "n[255].".repeat(120) + "name=a")
                .collect(Collectors.joining("&"));
        assertThat(form).hasSizeLessThan(8000);
        http.form("/chain", form).hasErrors("form limit");
    }

    @Test
    void aHeapThatRunsOutWhileABodyIsBoundGives503() {
        assertThat(http.post("/greedy", "{'n':1}").status()).isEqualTo(503);
    }

    @Test
    void clientsThatStallHoldNothingAndAreServedWhenTheyGoOn() throws IOException {
        List<StalledClient> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 8; i++) {
                stalled.add(new StalledClient(http.port(), "/texts", LARGE.getBytes(UTF_8)));
            }
            assertThat(http.post("/texts", LARGE).ok()).isEqualTo("160000");
            stalled.get(0).sendTheRest();
            assertThat(stalled.get(0).status()).isEqualTo(200);
        } finally {
            for (StalledClient client : stalled) {
                client.close();
            }
        }
    }

    @Test
    void everyWayToEndGivesTheMemoryBack() throws IOException {
        assertThat(http.post("/failing", LARGE).status()).isEqualTo(500);
        http.post("/texts", LARGE.replace("\"7\"", "7")).hasErrors("body texts.7 string");
        http.post("/texts", LARGE + "]").hasErrors("body json");
        try (StalledClient leaving = new StalledClient(http.port(), "/texts", LARGE.getBytes(UTF_8))) {
            leaving.sendTheRest();
        }
    }
}
