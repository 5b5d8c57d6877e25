package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.internal.reactor.CallerContext;
import dev.portcullis.spring.internal.reactor.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Checks that compete for threads and for the only connection of a pool. */
class ReactiveTransactionsTest {
    private static final int MORE_THAN_WORKERS = 3 * Schedulers.DEFAULT_BOUNDED_ELASTIC_SIZE;

    /** Only ends a test that would otherwise hang. */
    private static final Duration DEADLOCK = Duration.ofSeconds(30);

    private final TestDatabase database = new TestDatabase(Servers.h2(), TestDatabase.Driver.R2DBC, 1);
    private final Workers workers = new Workers();

    @BeforeEach
    void createTable() {
        database.jdbc.execute("CREATE TABLE users AS SELECT 'ada' AS name");
    }

    @AfterEach
    void close() {
        workers.close();
        database.close();
    }

    private Mono<Boolean> check(Lookups.Column names) {
        return workers.call(true, () -> !found(names, "ada").isEmpty());
    }

    @Test
    void transactionIsCheckedWhileEveryWorkerWaitsForItsConnection() {
        Mono<Boolean> check = check(database.lookups.column("users", "name", null));
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        Sinks.Empty<Void> crowded = Sinks.empty();
        CompletableFuture<List<Boolean>> inside = database.transactional(Mono.fromRunnable(() -> begun.complete(true))
                        .then(crowded.asMono())
                        .then(all(check)))
                .toFuture();
        begun.join();

        CompletableFuture<List<Boolean>> outside = all(check).toFuture();
        crowded.tryEmitEmpty().orThrow();

        assertAllPass(Mono.fromFuture(inside));
        assertAllPass(Mono.fromFuture(outside));
    }

    @Test
    void requestsThatAreCheckedBeforeAndWithinTheirTransactionsAllEnd() {
        Mono<Boolean> check = check(database.lookups.column("users", "name", null));

        assertAllPass(all(check.then(database.transactional(onEventLoop(check)))));
    }

    @Test
    void checkThatAnotherAwaitsDoesNotQueueBehindIt() {
        Mono<Boolean> inner = onEventLoop(check(database.lookups.column("users", "name", null)));
        Mono<Boolean> outer = workers.call(true, () -> CallerContext.await(inner));

        assertAllPass(all(outer));
        assertAllPass(database.transactional(onEventLoop(all(outer))));
    }

    @Test
    void checkWhereATransactionIsOnlySupportedGivesItsConnectionBack() {
        Mono<Boolean> check = check(database.lookups.column("users", "name", null));
        Mono<List<Boolean>> elsewhere =
                Mono.defer(() -> Mono.fromFuture(all(check).toFuture()));

        assertAllPass(database.transactional(
                TransactionDefinition.PROPAGATION_SUPPORTS,
                onEventLoop(all(check)).then(onEventLoop(elsewhere))));
    }

    @Test
    void ruleIsCompiledOnTheTransactionsConnection() {
        Mono<Boolean> compileAndCheck = workers.call(
                true,
                () -> !found(database.lookups.column("users", "name", null), "ada")
                        .isEmpty());

        assertThat(database.transactional(compileAndCheck).block(DEADLOCK)).isTrue();
    }

    /** As after a query through a driver that does not block. */
    private static <T> Mono<T> onEventLoop(Mono<T> next) {
        return Mono.just(true).publishOn(Schedulers.parallel()).flatMap(answer -> next);
    }

    private static Mono<List<Boolean>> all(Mono<Boolean> check) {
        return Flux.range(0, MORE_THAN_WORKERS)
                .flatMap(i -> check, MORE_THAN_WORKERS)
                .collectList();
    }

    private static void assertAllPass(Mono<List<Boolean>> verdicts) {
        assertThat(verdicts.block(DEADLOCK)).hasSize(MORE_THAN_WORKERS).containsOnly(true);
    }
}
