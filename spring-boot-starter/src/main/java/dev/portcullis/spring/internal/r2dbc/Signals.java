package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.reactor.CallerContext;
import io.r2dbc.spi.R2dbcException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Waits for the driver. Each step is subscribed to from the waiting thread, so a driver that blocks, as H2's does,
 * blocks only that thread.
 */
final class Signals {
    private Signals() {}

    /** Subscribes in the caller's Reactor context. */
    static <T> CompletableFuture<T> start(Mono<T> step) {
        return Objects.requireNonNull(CallerContext.await(Mono.deferContextual(
                context -> Mono.just(step.contextWrite(context).toFuture()))));
    }

    /**
     * The result, or null if there is none. A client that hangs up interrupts this thread, which goes on waiting: a
     * connection that arrived afterwards would never be given back.
     */
    static <T> @Nullable T await(Mono<T> step) throws SQLException {
        try {
            return start(step).join();
        } catch (CompletionException wrapped) {
            throw asSqlException(Objects.requireNonNullElse(wrapped.getCause(), wrapped));
        }
    }

    private static SQLException asSqlException(Throwable failure) {
        if (failure instanceof R2dbcException refusal) {
            return new SQLException(refusal.getMessage(), refusal.getSqlState(), refusal.getErrorCode(), refusal);
        }
        return failure instanceof TimeoutException
                ? new SQLTimeoutException("The database did not answer within the look-up's time-out.", failure)
                : new SQLException(failure.getMessage(), failure);
    }
}
