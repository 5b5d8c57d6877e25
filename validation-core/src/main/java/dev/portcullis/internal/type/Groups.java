package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Doubts;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The groups that one use of a type has chosen, which decide which of its {@code @Rules} apply. */
public record Groups(List<Class<?>> chosen) {
    public static final Groups NONE = new Groups(List.of());

    /** As in Bean Validation, this group stands for a use that chooses none. */
    private static final String DEFAULT = "jakarta.validation.groups.Default";

    /** The lines that apply. A line that several chosen groups have counts once. */
    public List<String> select(TypeAnnotations annotations) {
        return annotations.rules().stream()
                .filter(line ->
                        line.groups().isEmpty() || line.groups().stream().anyMatch(this::includes))
                .map(RuleLine::text)
                .distinct()
                .toList();
    }

    /** Whether the rules of a group apply. Choosing a group chooses those that it extends. */
    public boolean includes(Class<?> group) {
        return chosen.isEmpty() ? isDefault(group) : chosen.stream().anyMatch(group::isAssignableFrom);
    }

    public static boolean isDefault(Class<?> group) {
        return group.getName().equals(DEFAULT);
    }

    /** Reports each chosen group that selects none of the rules whose groups are {@code declared}. */
    public void doubtUnmatched(Collection<Class<?>> declared, String location) {
        for (Class<?> group : chosen) {
            if (!isDefault(group) && declared.stream().noneMatch(each -> each.isAssignableFrom(group))) {
                Doubts.report(
                        location,
                        "The group " + group.getSimpleName() + " is chosen, but no @Rules here are in it.",
                        "Remove it, or give a rule groups = " + group.getSimpleName() + ".class.");
            }
        }
    }

    /** The groups that the {@code @Rules} at a position, or at any depth below it, are in. */
    public static Set<Class<?>> declaredIn(TypedPosition root) {
        Set<Class<?>> groups = new LinkedHashSet<>();
        collect(root, groups, Collections.newSetFromMap(new IdentityHashMap<>()));
        return groups;
    }

    private static void collect(TypedPosition root, Set<Class<?>> groups, Set<Layout> seen) {
        for (TypedPosition position : root.all()) {
            position.type().annotations().rules().forEach(line -> groups.addAll(line.groups()));
            if (!seen.add(position.layout())) {
                continue;
            }
            if (position.layout() instanceof ObjectLayout object) {
                object.annotations().rules().forEach(line -> groups.addAll(line.groups()));
                object.computed().forEach(getter -> collect(getter.position(), groups, seen));
                object.unwrapped().forEach(held -> collect(held.position(), groups, seen));
            } else if (position.layout() instanceof Layout.Opaque opaque && opaque.bound() != null) {
                collect(opaque.bound(), groups, seen);
            }
        }
    }
}
