package dev.portcullis.spring.internal.reactor;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs a few tasks at a time on borrowed threads. A task queues only behind others of the same lane. */
final class Lane implements Executor {
    private static final int WIDTH = 8;

    private final Executor threads;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private int running;

    /** {@code threads} must start each task at once. The tasks must not throw, and Reactor's don't. */
    Lane(Executor threads) {
        this.threads = threads;
    }

    @Override
    public synchronized void execute(Runnable task) {
        if (running == WIDTH) {
            waiting.add(task);
            return;
        }
        threads.execute(() -> {
            for (Runnable each = task; each != null; each = next()) {
                each.run();
            }
        });
        running++;
    }

    private synchronized @Nullable Runnable next() {
        Runnable task = waiting.poll();
        if (task == null) {
            running--;
        }
        return task;
    }
}
