package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.sql.Database;
import dev.portcullis.spring.internal.sql.Deadline;
import dev.portcullis.spring.internal.sql.Dialect;
import io.r2dbc.spi.Connection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.R2dbcException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.r2dbc.connection.ConnectionFactoryUtils;
import org.springframework.r2dbc.core.binding.BindMarkersFactory;
import org.springframework.r2dbc.core.binding.BindMarkersFactoryResolver;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.reactive.TransactionSynchronizationManager;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Lends the connection of the caller's reactive transaction if there is one, and otherwise one from the factory. */
final class R2dbcDatabase implements Database {
    private static final Log LOG = LogFactory.getLog(R2dbcDatabase.class);
    private static final String TASK = "Look-up";
    private static final Duration WAIT_FOR_SECOND_CONNECTION = Duration.ofSeconds(5);

    private final ConnectionFactory factory;
    private final BindMarkersFactory markers;
    private final @Nullable Duration timeout;

    /** One transaction may have several look-ups at once. They take turns, since each may change its settings. */
    private final Map<Connection, Lock> turns = Collections.synchronizedMap(new WeakHashMap<>());

    private record Loan(Connection connection, boolean ofTransaction) {}

    R2dbcDatabase(ConnectionFactory factory, @Nullable Duration timeout) {
        this.factory = factory;
        this.markers = BindMarkersFactoryResolver.resolve(factory);
        this.timeout = timeout;
    }

    /** Trying a name may fail, which would end a transaction in PostgreSQL. There this takes a second connection. */
    @Override
    public <T> T inspect(Work<T> work) {
        Loan loan = await(inTransaction().flatMap(shared -> shared ? borrow() : own()));
        boolean fragile = loan.ofTransaction() && dialect(loan.connection()) == Dialect.POSTGRESQL;
        return run(fragile ? second() : loan, Deadline::perStatement, work);
    }

    @Override
    public <T> T search(Work<T> work) {
        return run(await(canJoin().flatMap(joins -> joins ? borrow() : own())), Deadline::shared, work);
    }

    /**
     * Where a transaction is only supported, Spring binds the first connection that is borrowed to the caller. Look-ups
     * that run at once would each bind one, and all but the first would fail and never give theirs back.
     */
    private Mono<Boolean> canJoin() {
        return TransactionSynchronizationManager.forCurrentTransaction()
                .flatMap(scope -> scope.isActualTransactionActive() ? Mono.just(true) : inTransaction())
                .onErrorReturn(NoTransactionException.class, false);
    }

    private Mono<Boolean> inTransaction() {
        return ConnectionFactoryUtils.currentConnectionFactory(factory)
                .hasElement()
                .onErrorReturn(NoTransactionException.class, false);
    }

    /** Spring's releaseConnection is not used, as it would take a transaction's connection away from it. */
    private Mono<Loan> borrow() {
        return ConnectionFactoryUtils.doGetConnection(factory)
                .flatMap(connection -> inTransaction().map(shared -> new Loan(connection, shared)));
    }

    private Mono<Loan> own() {
        return Mono.defer(() -> Mono.from(factory.create())).map(connection -> new Loan(connection, false));
    }

    /** Transactions like the caller's may hold all the pool's connections, and a pool by default waits for ever. */
    private Loan second() {
        CompletableFuture<Loan> asked = Signals.start(own());
        Mono<Loan> giveUp = Mono.defer(() -> {
            Mono.fromFuture(asked)
                    .flatMap(late -> Mono.from(late.connection().close()))
                    .subscribe(null, failure -> LOG.debug("Could not give back an R2DBC connection", failure));
            return Mono.error(new TimeoutException());
        });
        try {
            return Objects.requireNonNull(
                    Signals.await(Mono.fromFuture(asked, true).timeout(WAIT_FOR_SECOND_CONNECTION, giveUp)));
        } catch (SQLException failure) {
            throw new DataAccessResourceFailureException(
                    "A look-up rule that is compiled inside a PostgreSQL transaction needs a second connection to check"
                            + " its names, and got none. Compile the schema before the transaction begins, or enlarge"
                            + " the pool.",
                    failure.getCause());
        }
    }

    private static Dialect dialect(Connection connection) {
        return Dialect.of(connection.getMetadata().getDatabaseProductName());
    }

    private <T> T run(Loan loan, Function<@Nullable Duration, Deadline> deadline, Work<T> work) {
        Connection connection = loan.connection();
        Dialect dialect = Dialect.OTHER;
        Lock turn = turns.computeIfAbsent(connection, key -> new ReentrantLock());
        turn.lock();
        try {
            dialect = dialect(connection);
            return work.run(new R2dbcSession(connection, dialect, markers, deadline.apply(timeout)));
        } catch (SQLException failure) {
            throw translate(failure, dialect);
        } finally {
            turn.unlock();
            if (!loan.ofTransaction()) {
                close(connection);
            }
        }
    }

    private static Loan await(Mono<Loan> borrow) {
        if (Schedulers.isInNonBlockingThread()) {
            throw new IllegalStateException("A look-up through R2DBC cannot wait on the event loop "
                    + Thread.currentThread().getName() + ", which may be the one that has to answer it. Validate in a"
                    + " method that returns a Mono or Flux, or on a scheduler such as Schedulers.boundedElastic().");
        }
        try {
            return Objects.requireNonNull(Signals.await(borrow));
        } catch (SQLException failure) {
            throw new DataAccessResourceFailureException("Failed to obtain an R2DBC connection", failure.getCause());
        }
    }

    /** Waits only briefly, because a connection whose statement has timed out may be busy for long. */
    private static void close(Connection connection) {
        Signals.start(Mono.defer(() -> Mono.from(connection.close())))
                .handle((nothing, failure) -> {
                    if (failure != null) {
                        LOG.debug("Could not close an R2DBC connection", failure);
                    }
                    return true;
                })
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
    }

    private static DataAccessException translate(SQLException failure, Dialect dialect) {
        if (dialect.isTimeout(failure)) {
            return new QueryTimeoutException(TASK + "; " + failure.getMessage(), failure);
        }
        return failure.getCause() instanceof R2dbcException refusal
                ? ConnectionFactoryUtils.convertR2dbcException(TASK, null, refusal)
                : new DataAccessResourceFailureException(TASK + "; " + failure.getMessage(), failure);
    }
}
