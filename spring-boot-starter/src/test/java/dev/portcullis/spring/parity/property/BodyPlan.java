package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Body.Oddity;
import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy.Inclusion;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be odd about one body. At most two places are odd, so that a good reason to refuse the body seldom hides a
 * bad one, and so that a failure is easy to read.
 */
final class BodyPlan {

    /**
     * What is done at a place, the first time that the body gets there.
     *
     * @param breaking whether values at the place or inside it break their rules
     */
    record Target(
            boolean breaking,
            @Nullable Oddity ofKey,
            @Nullable Oddity ofValue) {
        static final Target NONE = new Target(false, null, null);
    }

    private final Dice dice;
    private final Set<MapperSetting> settings;
    private final Map<ValueSpec, Target> pending = new HashMap<>();
    private final int size;

    BodyPlan(Subject subject, Dice dice) {
        this.dice = dice;
        this.settings = subject.settings();
        List<ValueSpec> places = subject.root().tree().toList();
        List<ValueSpec> rare =
                places.stream().filter(place -> hasRareOddities(place.type)).toList();
        for (int left = dice.oneOf(0, 1, 1, 1, 1, 2); left > 0; left--) {
            ValueSpec place = dice.pick(!rare.isEmpty() && dice.percent(35) ? rare : places);
            pending.put(
                    place,
                    new Target(
                            dice.percent(40),
                            dice.percent(30) ? keyOddity() : null,
                            dice.percent(60) ? valueOddity(place.type) : null));
        }
        size = pending.size();
    }

    private static boolean hasRareOddities(TypeSpec type) {
        return type instanceof Hierarchy || (type instanceof Pojo pojo && pojo.fromString());
    }

    boolean hasOneTarget() {
        return size == 1;
    }

    /** Whether the body has to go inside this place to get to a target. */
    boolean leadsThrough(ValueSpec place) {
        return place.tree().anyMatch(pending::containsKey);
    }

    Target take(ValueSpec place) {
        return Objects.requireNonNullElse(pending.remove(place), Target.NONE);
    }

    private Oddity keyOddity() {
        return dice.oneOf(
                Oddity.UPPER_CASE_KEY, Oddity.UPPER_CASE_KEY, Oddity.JAVA_NAME, Oddity.KEY_TWICE, Oddity.UNKNOWN_KEY);
    }

    /** An oddity is more likely where Jackson accepts it. */
    private Oddity valueOddity(TypeSpec type) {
        List<Oddity> choices = new ArrayList<>(List.of(Oddity.NULL, Oddity.NULL, Oddity.EMPTY, Oddity.WRONG_TYPE));
        add(choices, Oddity.VALUE_IN_ARRAY, settings.contains(MapperSetting.UNWRAP_SINGLE_VALUE_ARRAYS) ? 4 : 1);
        if (type instanceof Scalar) {
            add(choices, Oddity.ODD_SPELLING, 5);
            add(choices, Oddity.NULL, type == Scalar.INT ? 4 : 0);
        } else if (type instanceof Container container && container.isSentAsArray()) {
            add(choices, Oddity.VALUE_FOR_ARRAY, settings.contains(MapperSetting.ACCEPT_SINGLE_VALUE_AS_ARRAY) ? 6 : 2);
        } else if (type instanceof Pojo pojo && pojo.fromString()) {
            add(choices, Oddity.TEXT_FOR_OBJECT, 8);
        } else if (type instanceof Hierarchy hierarchy && hierarchy.inclusion() != Inclusion.DEDUCTION) {
            Stream.of(Oddity.UNKNOWN_ID, Oddity.MISSING_ID, Oddity.ID_IN_ARRAY).forEach(each -> add(choices, each, 3));
        }
        return dice.pick(choices);
    }

    private static void add(List<Oddity> choices, Oddity oddity, int weight) {
        choices.addAll(Collections.nCopies(weight, oddity));
    }
}
