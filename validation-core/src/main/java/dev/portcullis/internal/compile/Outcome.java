package dev.portcullis.internal.compile;

import dev.portcullis.Result;
import dev.portcullis.Violation;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.message.WordedFailure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result of one validation. The normalized copy is made when it is first asked for. */
final class Outcome implements Result {
    private final List<Violation> violations;
    private final boolean truncated;
    private @Nullable Supplier<@Nullable Object> finish;
    private @Nullable Object data;

    Outcome(List<Violation> violations, boolean truncated, Supplier<@Nullable Object> finish) {
        this.violations = violations;
        this.truncated = truncated;
        this.finish = finish;
    }

    @Override
    public List<Violation> violations() {
        return violations;
    }

    @Override
    public boolean truncated() {
        return truncated;
    }

    @Override
    public synchronized @Nullable Object data() {
        if (finish != null) {
            data = Plain.copy(finish.get());
            finish = null;
        }
        return data;
    }

    @Override
    public Map<String, List<String>> messagesByField(Locale locale) {
        Map<String, List<String>> byField = new LinkedHashMap<>();
        for (Violation violation : violations) {
            byField.computeIfAbsent(violation.path(), path -> new ArrayList<>()).add(violation.message(locale));
        }
        return byField;
    }

    @Override
    public MessageTree messageTree(Locale locale) {
        return tree(violations, 0, locale);
    }

    private static MessageTree tree(List<Violation> violations, int depth, Locale locale) {
        List<String> messages = new ArrayList<>();
        Map<String, List<Violation>> below = new LinkedHashMap<>();
        for (Violation violation : violations) {
            List<Object> path =
                    WordedFailure.failureOf((WordedFailure) violation).sent().segments();
            if (path.size() == depth) {
                messages.add(violation.message(locale));
            } else {
                below.computeIfAbsent(Path.shorten(path.get(depth).toString()), key -> new ArrayList<>())
                        .add(violation);
            }
        }
        Map<String, MessageTree> fields = new LinkedHashMap<>();
        below.forEach((name, inside) -> fields.put(name, tree(inside, depth + 1, locale)));
        return new MessageTree(List.copyOf(messages), Collections.unmodifiableMap(fields));
    }

    @Override
    public String toString() {
        return isValid() ? "valid" : "invalid " + violations;
    }
}
