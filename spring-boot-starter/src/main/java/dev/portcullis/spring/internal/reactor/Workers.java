package dev.portcullis.spring.internal.reactor;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The threads on which checks may wait. They are not those of Reactor's shared scheduler, because a check of an upload
 * waits for that scheduler to read the file, and enough such checks would leave it no thread to do so.
 */
public final class Workers implements AutoCloseable {

    private static final int IDLE_SECONDS = 60;

    private final AtomicInteger count = new AtomicInteger();
    private final Scheduler scheduler = Schedulers.newBoundedElastic(
            Schedulers.DEFAULT_BOUNDED_ELASTIC_SIZE,
            Schedulers.DEFAULT_BOUNDED_ELASTIC_QUEUESIZE,
            task -> new Worker(task, "portcullis-" + count.incrementAndGet()),
            IDLE_SECONDS);

    private static final class Worker extends Thread {
        Worker(Runnable task, String name) {
            super(task, name);
            setDaemon(true);
        }
    }

    /** Where to run a task from the current thread. A worker that waited for another could wait for itself. */
    public Scheduler scheduler(boolean mayWait) {
        return mayWait && !(Thread.currentThread() instanceof Worker) ? scheduler : Schedulers.immediate();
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
                .subscribeOn(scheduler(true)));
    }

    @Override
    public void close() {
        scheduler.dispose();
    }
}
