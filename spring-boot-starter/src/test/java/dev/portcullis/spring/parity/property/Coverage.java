package dev.portcullis.spring.parity.property;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.parity.property.Body.Oddity;
import dev.portcullis.spring.parity.property.Subject.Handler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts what a run has exercised, since a run in which every body is refused would prove nothing. */
final class Coverage {

    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final Set<MapperSetting> settings = EnumSet.noneOf(MapperSetting.class);
    private final Set<Oddity> oddities = EnumSet.noneOf(Oddity.class);
    private final Map<Handler, List<Integer>> statuses = new EnumMap<>(Handler.class);
    private int bodies;
    private int mendable;
    private int mended;
    private int excused;

    void add(Subject subject, Body body, Map<Handler, Outcome> outcomes) {
        outcomes.forEach((handler, outcome) ->
                statuses.computeIfAbsent(handler, key -> new ArrayList<>()).add(outcome.status()));
        if (outcomes.get(Handler.PLAIN).isAccepted()) {
            features.addAll(subject.features());
            settings.addAll(subject.settings());
        }
        oddities.addAll(body.oddities());
        bodies++;
        mendable += body.mended() != null ? 1 : 0;
        mended += body.mended() != null && !body.mended().equals(body.json()) ? 1 : 0;
        excused += body.strictness().isEmpty() ? 0 : 1;
    }

    void assertEnough() {
        assertThat(features).as("features of types that bound a body").contains(Feature.values());
        assertThat(settings).as("settings of mappers that bound a body").contains(MapperSetting.values());
        assertThat(oddities).as("oddities that were sent").contains(Oddity.values());
        for (Handler handler : Handler.values()) {
            List<Integer> all = statuses.get(handler);
            assertThat(Collections.frequency(all, 200))
                    .as("200s from %s", handler)
                    .isGreaterThan(all.size() / 4);
            assertThat(Collections.frequency(all, 400))
                    .as("400s from %s", handler)
                    .isGreaterThan(all.size() / 10);
        }
        assertThat(mendable).as("bodies whose mended form is known").isGreaterThan(bodies / 2);
        assertThat(mended).as("bodies that the rules change").isGreaterThan(bodies / 8);
        assertThat(excused)
                .as("bodies that may be refused although no rule fails")
                .isLessThan(bodies / 3);
    }
}
