package dev.portcullis.internal.data;

import dev.portcullis.SchemaException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Carries reports of doubtful rules, which compile but probably don't do what was meant, to whoever started the
 * compilation. A doubt travels up the thread's stack as a thrown mistake does, so both get the same location.
 */
public final class Doubts {
    public static final String LOGGER = "dev.portcullis.DoubtfulRules";

    private static final System.Logger LOG = System.getLogger(LOGGER);
    private static final ThreadLocal<@Nullable Consumer<SchemaException>> LISTENER = new ThreadLocal<>();

    private static final ClassValue<Set<String>> LOGGED = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return ConcurrentHashMap.newKeySet();
        }
    };

    private Doubts() {}

    /** Reports a doubt. Nobody hears it if a schema is only being built again, as for an export. */
    public static void report(String location, String problem, String remedy) {
        Consumer<SchemaException> listener = LISTENER.get();
        if (listener != null) {
            listener.accept(new SchemaException(location, problem, remedy));
        }
    }

    /** Runs a compilation, and gives the listener each different doubt that it reports. */
    public static <T> T reportingTo(Consumer<SchemaException> listener, Supplier<T> compilation) {
        Set<String> seen = new HashSet<>();
        return with(
                doubt -> {
                    if (seen.add(String.valueOf(doubt.getMessage()))) {
                        listener.accept(doubt);
                    }
                },
                compilation);
    }

    /** Runs a compilation that only tries something out. */
    public static <T> T unheard(Supplier<T> trial) {
        return with(doubt -> {}, trial);
    }

    /** Runs part of a compilation, and says more exactly where its doubts and its mistake were written. */
    public static <T> T located(UnaryOperator<SchemaException> relocate, Supplier<T> part) {
        Consumer<SchemaException> outer = LISTENER.get();
        try {
            return outer == null ? part.get() : with(doubt -> outer.accept(relocate.apply(doubt)), part);
        } catch (SchemaException mistake) {
            SchemaException placed = relocate.apply(mistake);
            placed.setStackTrace(mistake.getStackTrace());
            throw placed;
        }
    }

    public static void log(SchemaException doubt) {
        LOG.log(System.Logger.Level.WARNING, warning(doubt));
    }

    /** A doubt's words for the log, on one line whatever the schema holds. */
    public static String warning(SchemaException doubt) {
        return "Doubtful rule: " + Spelling.visible(String.valueOf(doubt.getMessage()));
    }

    /** Runs a compilation for a class that turns up while validators run, when only the log is left to tell. */
    public static <T> T loggingOnce(Class<?> type, Supplier<T> compilation) {
        Set<String> logged = LOGGED.get(type);
        return with(
                doubt -> {
                    if (logged.add(warning(doubt))) {
                        log(doubt);
                    }
                },
                compilation);
    }

    private static <T> T with(Consumer<SchemaException> listener, Supplier<T> work) {
        Consumer<SchemaException> outer = LISTENER.get();
        LISTENER.set(listener);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                LISTENER.remove();
            } else {
                LISTENER.set(outer);
            }
        }
    }
}
