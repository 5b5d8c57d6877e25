package dev.portcullis.spring.beanvalidation.property;

/** Lets a custom validator show that it was called from the fast path, which gives no other sign of itself. */
final class FastPathProbe {
    private static volatile boolean watching;
    private static volatile boolean reached;

    private FastPathProbe() {}

    /** Whether a validator was called from the fast path during these checks. */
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

    static void noteCaller() {
        if (watching && !reached) {
            reached = StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getClassName().endsWith(".engine.Shortcut")));
        }
    }
}
