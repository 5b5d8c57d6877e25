package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Gathers an application's doubtful rules while it starts, and then logs them or stops it. One that comes to light
 * later is only logged.
 */
public final class DoubtfulRules implements BeanPostProcessor {
    /** The values of {@code portcullis.doubtful-rules}. */
    public enum Mode {
        WARN,
        FAIL
    }

    private static final Log LOG = LogFactory.getLog(Doubts.LOGGER);

    /** An application may compile schemas for as long as it runs, so the memory of what was logged has a limit. */
    private static final int MOST_REMEMBERED = 10_000;

    /** One doubt, with the methods that have it. Many may share a type or a schema. */
    private record Gathered(SchemaException doubt, SortedSet<String> methods) {
        SchemaException placed() {
            return Mistakes.at(String.join(" and ", methods), doubt);
        }
    }

    private final Mode mode;
    private final Map<String, Gathered> gathered = new LinkedHashMap<>();
    private final Set<String> logged = new HashSet<>();
    private boolean started;

    public DoubtfulRules(Mode mode) {
        this.mode = mode;
    }

    /** Hears from a {@code Portcullis} that the application has built itself. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof SchemaCompiler compiler) {
            compiler.doubts().replaceLog(this::add).forEach(this::addLogged);
        }
        return bean;
    }

    /** Runs a compilation for a method, whose name goes into the place of each doubt and mistake. */
    public <T> T inMethod(String method, Supplier<T> compilation) {
        return Mistakes.within(method, () -> Doubts.reportingTo(doubt -> add(doubt, List.of(method)), compilation));
    }

    public void add(SchemaException doubt) {
        add(doubt, List.of());
    }

    private synchronized void add(SchemaException doubt, List<String> methods) {
        if (started) {
            logOnce(new Gathered(doubt, new TreeSet<>(methods)));
        } else {
            gathered.computeIfAbsent(key(doubt), unused -> new Gathered(doubt, new TreeSet<>()))
                    .methods()
                    .addAll(methods);
        }
    }

    private synchronized void addLogged(SchemaException doubt) {
        logged.add(key(doubt));
        add(doubt);
    }

    /** Ends start-up: logs what has been gathered, or throws one exception that names all of it. */
    public synchronized void conclude() {
        started = true;
        List<Gathered> all = List.copyOf(gathered.values());
        gathered.clear();
        if (mode == Mode.FAIL && !all.isEmpty()) {
            throw failure(all.stream().map(Gathered::placed).toList());
        }
        all.forEach(this::logOnce);
    }

    private void logOnce(Gathered each) {
        if (logged.size() >= MOST_REMEMBERED) {
            logged.clear();
        }
        if (logged.add(key(each.doubt()))) {
            LOG.warn(Doubts.warning(each.placed()));
        }
    }

    private static SchemaException failure(List<SchemaException> doubts) {
        String otherwise = " To start all the same, set portcullis.doubtful-rules to warn.";
        if (doubts.size() == 1) {
            SchemaException only = doubts.get(0);
            return new SchemaException(
                    Spelling.visible(only.location()),
                    Spelling.visible(only.problem()),
                    Spelling.visible(only.remedy()) + otherwise);
        }
        String list = doubts.stream()
                .map(doubt -> "    - %s%n%n".formatted(Spelling.visible(key(doubt))))
                .collect(Collectors.joining());
        return new SchemaException(
                "", "%d rules are doubtful:%n%n%s".formatted(doubts.size(), list), "Correct each." + otherwise);
    }

    private static String key(SchemaException doubt) {
        return String.valueOf(doubt.getMessage());
    }
}
