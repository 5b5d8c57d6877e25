package dev.portcullis.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** No check that may wait runs on one of Netty's threads. */
class EventLoopTest extends NettyServer {

    record Signup(String name) {}

    static class Accounts {

        @Validate("name=required|unique:users")
        public Mono<String> register(String name) {
            return Mono.just("registered " + name);
        }
    }

    @RestController
    @RequestMapping("/loop")
    static class Endpoints {
        private final Accounts accounts;

        Endpoints(Accounts accounts) {
            this.accounts = accounts;
        }

        @PostMapping("/plain")
        @Validate("name=unique:users")
        String plain(@RequestBody Signup signup) {
            return "ran";
        }

        @PostMapping("/mono")
        @Validate("name=unique:users")
        Mono<String> mono(@RequestBody Mono<Signup> signup) {
            return Mono.just("ran");
        }

        @PostMapping("/flux")
        @Validate("name=unique:users")
        Flux<Signup> flux(@RequestBody Flux<Signup> signups) {
            return signups;
        }

        @PostMapping("/future")
        @Validate("name=unique:users")
        CompletableFuture<String> future(@RequestBody Signup signup) {
            return CompletableFuture.completedFuture("ran");
        }

        @PostMapping("/service")
        Mono<String> service(@RequestBody Signup signup) {
            return accounts.register(signup.name());
        }

        @GetMapping("/dns")
        @Validate({"mail=email:dns", "site=active_url"})
        Mono<String> dns(@RequestParam String mail, @RequestParam String site) {
            return Mono.just("ran");
        }

        @GetMapping("/custom")
        String custom(@RequestParam @Validate("unblocked") String name) {
            return "ran";
        }

        @GetMapping("/quick")
        boolean quick(@RequestParam @Validate("alpha") String name) {
            return Schedulers.isInNonBlockingThread();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plain, body name unique",
        "mono, body name unique",
        "flux, body 0.name unique",
        "future, body name unique",
        "service, argument name unique"
    })
    void asksTheDatabaseFromAnotherThread(String path, String error) {
        http.post("/loop/" + path, "{'name':'taken'}").hasErrors(error);
        http.post("/loop/" + path, "{'name':'free'}").ok();

        assertThat(lookups.onEventLoop).containsExactly(false, false);
    }

    @Test
    void asksOnceForAllItemsOfAFlux() {
        http.post("/loop/flux", "[{'name':'a'},{'name':'b'},{'name':'taken'}]").hasErrors("body 2.name unique");

        assertThat(lookups.onEventLoop).containsExactly(false);
    }

    @Test
    void asksTheNameServerAndTheApplicationsRulesFromAnotherThread() {
        http.get("/loop/dns?mail=a@example.com&site=https://example.org").hasErrors("query site active_url");
        http.get("/loop/custom?name=a").ok();

        assertThat(lookups.onEventLoop).containsExactly(false, false, false);
    }

    @Test
    void staysOnTheEventLoopWhereNothingWaits() {
        assertThat(http.get("/loop/quick?name=a").ok()).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "mono", "service"})
    void answersAFailedLookupAsAServerError(String path) {
        assertThat(http.post("/loop/" + path, "{'name':'down'}").status()).isEqualTo(500);
    }

    @Test
    void keepsConcurrentRequestsApart() {
        // On the shared scheduler, a waiting client could hold up the server's task that answers it.
        Scheduler clients = Schedulers.newBoundedElastic(16, 200, "client", 1, true);
        List<Boolean> right = Flux.range(0, 200)
                .flatMap(
                        i -> Mono.fromCallable(() -> {
                                    String body = i % 3 == 0 ? "{'name':'taken'}" : "{'name':'free'}";
                                    return http.post(i % 2 == 0 ? "/loop/plain" : "/loop/mono", body)
                                                    .status()
                                            == (i % 3 == 0 ? 400 : 200);
                                })
                                .subscribeOn(clients),
                        16)
                .collectList()
                .doFinally(signal -> clients.dispose())
                .block();

        assertThat(right).hasSize(200).containsOnly(true);
        assertThat(lookups.onEventLoop).hasSize(200).containsOnly(false);
    }
}
