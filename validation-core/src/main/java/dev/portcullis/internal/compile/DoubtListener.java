package dev.portcullis.internal.compile;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who hears of the doubtful rules that one compiler finds: the listener that its builder was given, or else the log. */
public final class DoubtListener {
    private final boolean chosen;
    private volatile Consumer<SchemaException> listener;
    private volatile List<SchemaException> ofRulesets = List.of();

    public DoubtListener(@Nullable Consumer<SchemaException> chosen) {
        this.chosen = chosen != null;
        this.listener = chosen == null ? Doubts::log : chosen;
    }

    /** Runs a compilation. The listener is called afterwards, so that what it throws reaches the caller unchanged. */
    <T> T during(Supplier<T> compilation) {
        List<SchemaException> found = new ArrayList<>();
        T compiled = Doubts.reportingTo(found::add, compilation);
        found.forEach(listener);
        return compiled;
    }

    void ofRulesets(List<SchemaException> found) {
        ofRulesets = List.copyOf(found);
        found.forEach(listener);
    }

    /**
     * Lets a container take the place of the log, for a compiler that the application has built itself.
     *
     * @return the doubts about rulesets, which have been logged already
     */
    public List<SchemaException> replaceLog(Consumer<SchemaException> container) {
        if (chosen) {
            return List.of();
        }
        listener = container;
        return ofRulesets;
    }
}
