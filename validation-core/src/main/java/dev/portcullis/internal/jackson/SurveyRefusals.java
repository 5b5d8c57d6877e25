package dev.portcullis.internal.jackson;

import dev.portcullis.internal.type.Layout;
import java.util.IdentityHashMap;
import java.util.Map;
import tools.jackson.core.JsonToken;

/**
 * Counts the values that Jackson refuses in a survey, which no limit on errors ends. Each refusal costs an exception, so
 * after many for one layout and one kind of token, the survey no longer asks about those. Other values are not affected.
 */
final class SurveyRefusals {
    private static final int MOST = 2_000;
    private static final int TOKENS = JsonToken.values().length;

    private final Map<Layout, int[]> counts = new IdentityHashMap<>(0);

    @SuppressWarnings("EnumOrdinal") // It indexes an array.
    void add(Layout layout, JsonToken first) {
        counts.computeIfAbsent(layout, key -> new int[TOKENS])[first.ordinal()]++;
    }

    @SuppressWarnings("EnumOrdinal")
    boolean areMany(Layout layout, JsonToken first) {
        int[] known = counts.get(layout);
        return known != null && known[first.ordinal()] >= MOST;
    }
}
