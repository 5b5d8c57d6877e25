package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A member whose constants tell the forms of a choice apart.
 *
 * @param names lead to the member; none stand for the value itself, in a choice of constants
 * @param divides whether two forms have no value of it in common. Otherwise it is a constant that marks the forms which have
 *     it, and any other value says nothing about the form.
 */
record Tag(List<String> names, boolean divides) {
    static final Tag WHOLE_VALUE = new Tag(List.of(), true);

    private record Found(Tag tag, int forms, boolean single, boolean sameInBranch) {}

    /** The main tag is the one in most forms. In a choice of choices, it is the outer one's. */
    private static final Comparator<Found> MAIN_FIRST = Comparator.<Found, Boolean>comparing(each -> !each.tag.divides)
            .thenComparingInt(each -> each.tag.names.size())
            .thenComparingInt(each -> -each.forms)
            .thenComparing(each -> !each.single)
            .thenComparing(each -> !each.sameInBranch);

    /** The tags of some forms, the main one first. */
    static List<Tag> findIn(List<BranchOutline> forms) {
        Map<List<String>, List<BranchOutline>> byMember = new LinkedHashMap<>();
        for (BranchOutline form : forms) {
            form.constants()
                    .keySet()
                    .forEach(names -> byMember.computeIfAbsent(names, key -> new ArrayList<>())
                            .add(form));
        }
        byMember.remove(List.<String>of());

        List<Found> found = new ArrayList<>();
        byMember.forEach((names, having) -> {
            List<AllowedValues> lists = constantsOf(having, names);
            String first = names.get(0);
            boolean single = lists.stream().allMatch(list -> list.values().size() == 1);
            // Two optional lists of several values are ordinary enums, even if they differ.
            boolean divides = (lists.stream().anyMatch(list -> list.values().size() == 1)
                            || having.stream().allMatch(form -> form.required().contains(first)))
                    && hasDisjointPair(lists);
            boolean marks = single
                    && names.size() == 1
                    && having.size() < forms.size()
                    && having.size()
                            == forms.stream()
                                    .filter(form -> form.members().contains(first))
                                    .count();
            if (divides || marks) {
                found.add(new Found(new Tag(names, divides), having.size(), single, isSameInBranch(having, names)));
            }
        });
        return found.stream().sorted(MAIN_FIRST).map(Found::tag).toList();
    }

    private static List<AllowedValues> constantsOf(List<BranchOutline> forms, List<String> names) {
        return forms.stream()
                .map(form -> form.constantsAt(names))
                .filter(Objects::nonNull)
                .toList();
    }

    private static boolean hasDisjointPair(List<AllowedValues> lists) {
        Map<List<@Nullable Object>, AllowedValues> distinct = new HashMap<>();
        for (AllowedValues list : lists) {
            if (!distinct.containsKey(list.values())) {
                if (distinct.values().stream().anyMatch(list::sharesNoValueWith)) {
                    return true;
                }
                distinct.put(list.values(), list);
            }
        }
        return false;
    }

    private static boolean isSameInBranch(List<BranchOutline> having, List<String> names) {
        List<AllowedValues> lists = constantsOf(having, names);
        for (int i = 1; i < having.size(); i++) {
            if (having.get(i).branch() == having.get(i - 1).branch()
                    && !lists.get(i).values().equals(lists.get(i - 1).values())) {
                return false;
            }
        }
        return true;
    }

    /** The tag's value inside the value of a choice, or ABSENT. */
    @Nullable
    Object valueIn(@Nullable Object whole) {
        return memberOf(whole, names);
    }

    /** The member that some names lead to, as it was sent, or ABSENT. */
    static @Nullable Object memberOf(@Nullable Object whole, List<String> names) {
        Object value = Rejected.original(whole);
        for (String name : names) {
            value = Rejected.original(Containers.get(value, name));
        }
        return value;
    }

    boolean isIn(BranchOutline form) {
        return form.constantsAt(names) != null;
    }

    boolean isAllowedBy(BranchOutline form, @Nullable Object whole) {
        AllowedValues allowed = form.constantsAt(names);
        Object value = allowed == null ? Values.ABSENT : valueIn(whole);
        return allowed != null && value != Values.ABSENT && allowed.allows(value);
    }

    /**
     * Reports the tag of the run's current value as missing or unknown, with all the values that some forms allow. No one
     * rule says that, so the failure has the {@code schemaPath} of the choice.
     */
    Failure failure(List<BranchOutline> forms, @Nullable Object whole, String schemaPath, Run run) {
        AllowedValues legal = AllowedValues.union(constantsOf(forms, names));
        int level = run.depth();
        Object value = Rejected.original(whole);
        for (String name : names) {
            int index = Kind.of(value) == Kind.LIST ? Containers.index(name) : -1;
            value = Rejected.original(Containers.get(value, name));
            run.enter(value, index < 0 ? name : null, index, 0);
        }
        Complaint complaint = value == Values.ABSENT
                ? Complaint.of("required").as("tag")
                : Complaint.of("in").with("values", Collections.unmodifiableList(legal.values()));
        Stage stage = value == Values.ABSENT ? Stage.PRESENCE : Stage.VALUE;
        Failure failure = run.locate(
                        complaint.showing("values", legal.shown()).writtenAt(schemaPath), stage, value, List.of())
                .failure;
        run.causeBudget.failed(run.depth());
        run.unwind(level);
        return failure;
    }
}
