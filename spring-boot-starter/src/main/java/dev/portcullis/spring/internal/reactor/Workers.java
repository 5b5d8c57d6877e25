package dev.portcullis.spring.internal.reactor;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.reactive.TransactionContext;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/**
 * The threads on which checks may wait. They are not those of Reactor's shared scheduler, because a check of an upload
 * waits for that scheduler to read the file, and enough such checks would leave it no thread to do so.
 *
 * <p>Most checks share a bounded pool, all of whose threads may be waiting for a connection. So a check never queues
 * there if they could be waiting for it: if its transaction holds a connection, or if another check awaits its result.
 */
public final class Workers implements AutoCloseable {

    private static final int IDLE_SECONDS = 60;
    private static final boolean HAS_TRANSACTIONS = ClassUtils.isPresent(
            "org.springframework.transaction.reactive.TransactionContext", Workers.class.getClassLoader());

    private final AtomicInteger count = new AtomicInteger();
    private final ThreadFactory factory = task -> new Worker(task, "portcullis-" + count.incrementAndGet());
    private final Scheduler shared = Schedulers.newBoundedElastic(
            Schedulers.DEFAULT_BOUNDED_ELASTIC_SIZE,
            Schedulers.DEFAULT_BOUNDED_ELASTIC_QUEUESIZE,
            factory,
            IDLE_SECONDS);

    /** The threads of the lanes. There are only as many lanes as open transactions and waiting checks. */
    private final ExecutorService reserve = Executors.newCachedThreadPool(factory);

    private final Map<Object, Scheduler> lanes = Collections.synchronizedMap(new WeakHashMap<>());

    private static final class Worker extends Thread {
        Worker(Runnable task, String name) {
            super(task, name);
            setDaemon(true);
        }
    }

    /** Where to run a task from the current thread. A worker that waited for another could wait for itself. */
    public Scheduler scheduler(boolean mayWait, ContextView context) {
        if (!mayWait || Thread.currentThread() instanceof Worker) {
            return Schedulers.immediate();
        }
        Object owner = CallerContext.waiter(context);
        if (owner == null && HAS_TRANSACTIONS) {
            owner = Transactions.holdingResources(context);
        }
        return owner == null ? shared : lanes.computeIfAbsent(owner, key -> Schedulers.fromExecutor(new Lane(reserve)));
    }

    public <T> Mono<T> call(boolean mayWait, Callable<T> task) {
        if (!mayWait) {
            return Mono.fromCallable(task);
        }
        return Mono.deferContextual(context -> Mono.fromCallable(() -> {
                    CallerContext.Scope scope = CallerContext.enter(context);
                    try (scope) {
                        return task.call();
                    }
                })
                .subscribeOn(scheduler(true, context)));
    }

    @Override
    public void close() {
        shared.dispose();
        reserve.shutdownNow();
    }

    /** A class of its own, so that it is loaded only where Spring's transactions are. */
    private static final class Transactions {
        /** The context's transaction, unless it holds nothing, as one that is only supported does at first. */
        static @Nullable Object holdingResources(ContextView context) {
            TransactionContext transaction = context.getOrDefault(TransactionContext.class, null);
            return transaction == null || transaction.getResources().isEmpty() ? null : transaction;
        }
    }
}
