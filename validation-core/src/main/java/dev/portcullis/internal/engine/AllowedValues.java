package dev.portcullis.internal.engine;

import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The constants that a value must be one of, by {@code in}, {@code enum}, {@code const} or a choice of those.
 *
 * @param values as a violation's params give them
 * @param shown the same, as a message shows them
 * @param test the rules' own comparison
 * @param prepared whether it is meant for the value after its transforms and its default
 */
record AllowedValues(
        List<@Nullable Object> values,
        List<@Nullable Object> shown,
        Predicate<@Nullable Object> test,
        boolean prepared) {

    /** What some nodes for one value allow together, or null if they list no constants. */
    static @Nullable AllowedValues of(List<NodeOp> nodes) {
        List<AllowedValues> lists = new ArrayList<>(1);
        for (NodeOp op : nodes) {
            for (Constraint constraint : op.node.constraints()) {
                if (Catalogue.hasTrait(constraint.complaint(), Trait.ENUMERATION)
                        && constraint.when().isAlways()
                        && constraint.judge() instanceof Judge.ByValue judge
                        && constraint.complaint().params().get("values") instanceof List<?> values) {
                    boolean nullable = op.node.nullable().isAlways();
                    Object shown = constraint.complaint().shown().get("values");
                    lists.add(new AllowedValues(
                            new ArrayList<>(values),
                            new ArrayList<>(
                                    shown instanceof List<?> each && each.size() == values.size() ? each : values),
                            value -> value == null
                                    ? nullable || (constraint.seesNull() && judge.test(null))
                                    : judge.test(value),
                            op.rewrites(Phase.PREPARE)));
                }
            }
            for (ChoiceOp choice : BranchOutline.choicesOf(op)) {
                AllowedValues ofChoice = choice.closest().constants();
                if (ofChoice != null) {
                    lists.add(ofChoice);
                }
            }
        }
        return lists.stream()
                .sorted(Comparator.comparingInt(list -> list.values.size()))
                .reduce(AllowedValues::and)
                .orElse(null);
    }

    /** What any of them allows, each value once and in their order. */
    static AllowedValues union(List<AllowedValues> all) {
        Map<@Nullable Object, @Nullable Object> shownByValue = new LinkedHashMap<>();
        for (AllowedValues each : all) {
            for (int i = 0; i < each.values.size(); i++) {
                shownByValue.putIfAbsent(each.values.get(i), each.shown.get(i));
            }
        }
        return new AllowedValues(
                new ArrayList<>(shownByValue.keySet()),
                new ArrayList<>(shownByValue.values()),
                value -> all.stream().anyMatch(each -> each.allows(value)),
                all.stream().anyMatch(AllowedValues::prepared));
    }

    /** What both allow. */
    AllowedValues and(AllowedValues other) {
        List<@Nullable Object> both = new ArrayList<>();
        List<@Nullable Object> bothShown = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            if (other.lists(values.get(i))) {
                both.add(values.get(i));
                bothShown.add(shown.get(i));
            }
        }
        return new AllowedValues(both, bothShown, test.and(other.test), prepared || other.prepared);
    }

    boolean allows(@Nullable Object value) {
        return test.test(value);
    }

    boolean sharesNoValueWith(AllowedValues other) {
        return values.stream().noneMatch(other::lists);
    }

    private boolean lists(@Nullable Object constant) {
        return constant == null ? values.stream().anyMatch(Objects::isNull) : allows(constant);
    }
}
