package dev.portcullis.internal.compile;

import dev.portcullis.Result;
import dev.portcullis.Violation;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.engine.Noise;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.message.RepeatedMessages;
import dev.portcullis.internal.message.ShownViolations;
import dev.portcullis.internal.message.ShownViolations.Message;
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

    private Outcome(List<Violation> violations, boolean truncated, Supplier<@Nullable Object> finish) {
        this.violations = violations;
        this.truncated = truncated;
        this.finish = finish;
    }

    static Outcome of(Verdict verdict, CompiledSchema schema, Supplier<@Nullable Object> finish) {
        if (verdict.failures().isEmpty()) {
            return new Outcome(List.of(), verdict.truncated(), finish);
        }
        Verdict reported = verdict.reporting(
                RepeatedMessages.remove(Noise.removeAsLaravel(verdict.failures()), schema.wording()),
                schema.program().limits().errors());
        return new Outcome(schema.wording().violations(reported.failures()), reported.truncated(), finish);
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
        for (Message message : ShownViolations.messages(violations, locale)) {
            byField.computeIfAbsent(message.violation().path(), path -> new ArrayList<>())
                    .add(message.text());
        }
        return byField;
    }

    @Override
    public MessageTree messageTree(Locale locale) {
        return tree(ShownViolations.messages(violations, locale), 0);
    }

    private static MessageTree tree(List<Message> all, int depth) {
        List<String> messages = new ArrayList<>();
        Map<String, List<Message>> below = new LinkedHashMap<>();
        for (Message message : all) {
            List<Object> path = WordedFailure.failureOf((WordedFailure) message.violation())
                    .sent()
                    .segments();
            if (path.size() == depth) {
                messages.add(message.text());
            } else {
                below.computeIfAbsent(Path.shorten(path.get(depth).toString()), key -> new ArrayList<>())
                        .add(message);
            }
        }
        Map<String, MessageTree> fields = new LinkedHashMap<>();
        below.forEach((name, inside) -> fields.put(name, tree(inside, depth + 1)));
        return new MessageTree(List.copyOf(messages), Collections.unmodifiableMap(fields));
    }

    @Override
    public String toString() {
        return isValid() ? "valid" : "invalid " + violations;
    }
}
