package dev.portcullis.internal.rules;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The sizes that one field's rules leave possible, kept to refuse rules that contradict each other. */
final class SizeRange {
    private record End(BigDecimal at, boolean open, String rule) {}

    private @Nullable End low;
    private @Nullable End high;

    void atLeast(BigDecimal bound, boolean open, Site site) {
        if (low == null || bound.compareTo(low.at) > 0 || (open && bound.compareTo(low.at) == 0)) {
            low = new End(bound, open, site.call().text());
        }
        verify(site);
    }

    void atMost(BigDecimal bound, boolean open, Site site) {
        if (high == null || bound.compareTo(high.at) < 0 || (open && bound.compareTo(high.at) == 0)) {
            high = new End(bound, open, site.call().text());
        }
        verify(site);
    }

    private void verify(Site site) {
        if (low == null || high == null) {
            return;
        }
        int order = low.at.compareTo(high.at);
        if (order > 0 || (order == 0 && (low.open || high.open))) {
            String other = low.rule.equals(site.call().text()) ? high.rule : low.rule;
            String problem =
                    low.rule.equals(high.rule) ? "has its bounds the wrong way round" : "contradicts \"" + other + "\"";
            throw site.mistake(problem + ", so no value can pass", "Make the lower bound smaller than the upper one.");
        }
    }
}
