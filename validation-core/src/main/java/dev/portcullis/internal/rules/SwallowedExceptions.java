package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Spelling;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns the exceptions that wrong data causes in one use of an application's step into a failure. A bug in the step
 * looks the same, so the first is logged. Its message and causes are not, since they often hold the value.
 */
public final class SwallowedExceptions {

    private static final System.Logger LOG = System.getLogger("dev.portcullis.CustomRules");
    private static final int MOST_FRAMES = 12;

    private final String rule;
    private final String place;
    private final AtomicBoolean logged = new AtomicBoolean();

    public SwallowedExceptions(String rule, String location, Compilation compilation) {
        String method = compilation.surroundings().signature().method();
        this.rule = rule;
        this.place =
                (location.isEmpty() ? "the root" : "\"" + location + "\"") + (method.isEmpty() ? "" : " of " + method);
    }

    static SwallowedExceptions of(Site site) {
        return new SwallowedExceptions(site.name(), site.place().location(), site.compilation());
    }

    /** Runs an application's code. The exceptions that wrong data causes give the other answer, and the rest escape. */
    @Nullable
    Object orIfUnfit(Supplier<@Nullable Object> code, @Nullable Object otherwise) {
        try {
            return code.get();
        } catch (ClassCastException | IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
            logFirst(unfit);
            return otherwise;
        }
    }

    public void logFirst(RuntimeException swallowed) {
        if (logged.get() || logged.getAndSet(true)) {
            return;
        }
        String remedy = swallowed instanceof ClassCastException
                ? " JSON arrives as maps, lists, strings, numbers and booleans; Check.of gives a check a Java type."
                : "";
        LOG.log(
                System.Logger.Level.WARNING,
                Spelling.visible("The rule \"" + rule + "\" at " + place + " threw "
                        + swallowed.getClass().getName() + origin(swallowed)
                        + ". The value counts as invalid, and this is logged only once." + remedy));
    }

    /** The frames from the throw down to the application's step. */
    private static String origin(RuntimeException swallowed) {
        String engine = SwallowedExceptions.class.getPackageName();
        return Arrays.stream(swallowed.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().startsWith(engine))
                .limit(MOST_FRAMES)
                .map(frame -> " at " + frame)
                .collect(Collectors.joining(","));
    }
}
