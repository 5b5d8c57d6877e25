package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Validation comes before transactions, caches and {@code @Async}, and a database's failure is not the client's. */
class OrderOverHttpTest extends SecuredServer {

    record Post(String author) {}

    static class Mailer {
        @Async
        public CompletableFuture<String> send(@Validate("email") String to) {
            return CompletableFuture.completedFuture(Thread.currentThread().getName());
        }
    }

    @RestController
    static class Desk {
        private final Mailer mailer;
        private final AtomicInteger attempts = new AtomicInteger();

        Desk(Mailer mailer) {
            this.mailer = mailer;
        }

        @GetMapping("/booked")
        @Transactional
        boolean book(@RequestParam @Validate("min:1") int amount) {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }

        @GetMapping("/cached")
        @Cacheable("pages")
        String page(@RequestParam @Validate("lower|alpha") String name) {
            return "fresh " + name;
        }

        @GetMapping("/mail")
        String mail(@RequestParam String to, @RequestParam boolean await) {
            CompletableFuture<String> thread = mailer.send(to);
            return await ? thread.join() : "queued";
        }

        @GetMapping("/retried")
        @Retryable(maxRetries = 2, delay = 0)
        void retried(@RequestParam @Validate("exists:posts") long id) {
            throw new IllegalStateException("Attempt " + attempts.incrementAndGet() + " failed.");
        }

        @GetMapping("/twice")
        int triedTwice(@RequestParam @Validate("max:5") int count) {
            return count;
        }

        int attempts() {
            return attempts.get();
        }

        @PostMapping("/posts/{id}")
        @Validate({"id=exists:posts", "author=unique:posts,ignore:id"})
        String edit(@PathVariable long id, @RequestBody Post post) {
            return "saved";
        }
    }

    @Test
    void opensNoTransactionForAnInvalidRequest() {
        anonymous.get("/booked?amount=0").hasErrors("query amount min");
        anonymous.get("/booked?amount=x").hasErrors("query amount integer");
        assertThat(database.connections).hasValue(0);

        assertThat(anonymous.get("/booked?amount=1").ok()).isEqualTo("true");
        assertThat(database.connections).hasValue(1);
    }

    @Test
    void asksNoCacheForAnInvalidRequest(@Autowired CacheManager caches) {
        caches.getCache("pages").put("1", "cached 1");
        caches.getCache("pages").put("home", "cached home");

        anonymous.get("/cached?name=1").hasErrors("query name alpha");
        assertThat(anonymous.get("/cached?name=HOME").ok()).isEqualTo("cached home");
    }

    @Test
    void failsOnTheRequestsThreadUnderAsync() {
        anonymous.get("/mail?to=x&await=false").hasErrors("argument to email");
        assertThat(anonymous.get("/mail?to=a@b.example&await=true").ok()).startsWith("task-");
    }

    @Test
    void letsALookUpIgnoreTheRowThatAPathVariableNames() {
        assertThat(anonymous.post("/posts/1", "{'author':'taken'}").ok()).isEqualTo("saved");
        anonymous.post("/posts/2", "{'author':'taken'}").hasErrors("path id exists", "body author unique");
    }

    @Test
    void answersAFailedLookUpWith500() {
        database.down = true;

        assertThat(anonymous.post("/posts/1", "{'author':'new'}").status()).isEqualTo(500);
    }

    @Test
    void checksARetryableCallOnceAndRetriesOnlyTheMethod(@Autowired Desk desk) {
        anonymous.get("/retried?id=2").hasErrors("query id exists");
        assertThat(database.connections).hasValue(1);

        assertThat(anonymous.get("/retried?id=1").status()).isEqualTo(500);
        assertThat(database.connections).hasValue(2);
        assertThat(desk.attempts()).isEqualTo(3);
    }

    @Test
    void refusesARequestAgainWhenEarlierAdviceRepeatsIt() {
        anonymous.get("/twice?count=x").hasErrors("query count integer");
    }
}
