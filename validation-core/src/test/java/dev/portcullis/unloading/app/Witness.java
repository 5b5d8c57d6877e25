package dev.portcullis.unloading.app;

/** An object that tells whether the fast path read it last. */
public class Witness {
    private boolean fast;

    public String getName() {
        fast = StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(".Shortcut")));
        return "Ada";
    }

    @Override
    public String toString() {
        return fast ? "fast path" : "evaluator";
    }
}
