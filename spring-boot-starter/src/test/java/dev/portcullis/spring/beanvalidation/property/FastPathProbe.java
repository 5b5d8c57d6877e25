package dev.portcullis.spring.beanvalidation.property;

import java.time.Clock;
import java.time.InstantSource;

/** Lets the clock of a constraint such as {@code @Past} show that the fast path, which gives no other sign, has read it. */
final class FastPathProbe {
    private static volatile boolean watching;
    private static volatile boolean reached;

    private FastPathProbe() {}

    /** Whether the clock was read from the fast path during these checks. */
    static boolean isReachedBy(Runnable checks) {
        reached = false;
        watching = true;
        try {
            checks.run();
        } finally {
            watching = false;
        }
        return reached;
    }

    static Clock watching(Clock clock) {
        return ((InstantSource) () -> {
                    noteCaller();
                    return clock.instant();
                })
                .withZone(clock.getZone());
    }

    private static void noteCaller() {
        if (watching && !reached) {
            reached = StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getClassName().endsWith(".engine.Shortcut")));
        }
    }
}
