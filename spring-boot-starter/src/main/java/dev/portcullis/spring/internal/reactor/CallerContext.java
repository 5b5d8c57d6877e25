package dev.portcullis.spring.internal.reactor;

import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The Reactor context of the call that a thread is checking. Checks are plain code, so this is how a look-up finds the
 * caller's transaction, and a bean the caller's tenant.
 */
public final class CallerContext {
    private static final ThreadLocal<@Nullable ContextView> CURRENT = new ThreadLocal<>();

    private CallerContext() {}

    /** Makes a context that of this thread until the result is closed. */
    public static Scope enter(ContextView context) {
        ContextView outer = CURRENT.get();
        CURRENT.set(context);
        return () -> {
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        };
    }

    /** Restores the context that the thread had before. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    /** Waits for a result, in the caller's context if there is one. It is null if the Mono is empty. */
    public static <T> @Nullable T await(Mono<T> result) {
        ContextView context = CURRENT.get();
        return result.contextWrite(
                        context == null ? Context.empty() : Context.of(context).put(Waiter.class, new Waiter()))
                .block();
    }

    /** What stands for the check that awaits a subscription with this context, or null if none does. */
    static @Nullable Object waiter(ContextView context) {
        return context.getOrDefault(Waiter.class, null);
    }

    private static final class Waiter {}

    /** The result of a Mono, and any other value as it is. */
    public static @Nullable Object awaitIfMono(@Nullable Object value) {
        return value instanceof Mono<?> result ? await(result) : value;
    }
}
