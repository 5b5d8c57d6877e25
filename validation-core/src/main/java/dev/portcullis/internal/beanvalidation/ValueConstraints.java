package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.tree.Extractor;
import dev.portcullis.internal.tree.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is declared for one value and for the values in it, in every group. It is filled once and then only read. */
final class ValueConstraints {
    /** Each with the tree that checks it. */
    final Map<DeclaredConstraint, Node> constraints = new LinkedHashMap<>();

    final Map<Extractor, ValueConstraints> inside = new LinkedHashMap<>();

    /** Present if the value has {@code @Valid}. */
    @Nullable
    Descent descent;

    /**
     * What {@code @Valid} asks for.
     *
     * @param declared the class that the value is declared with
     * @param conversions what {@code @ConvertGroup} makes of each group
     * @param opensContainers whether a value that turns out to be a list or map has its items checked too
     */
    record Descent(Class<?> declared, Map<Class<?>, Class<?>> conversions, boolean opensContainers) {}

    ValueConstraints inside(Extractor extractor) {
        return inside.computeIfAbsent(extractor, unused -> new ValueConstraints());
    }

    boolean isEmpty() {
        return constraints.isEmpty()
                && descent == null
                && inside.values().stream().allMatch(ValueConstraints::isEmpty);
    }

    /** The different conversions of the {@code @Valid}s on it and on the values in it; empty if there is no {@code @Valid}. */
    Set<Map<Class<?>, Class<?>>> conversions() {
        return Stream.concat(
                        Stream.ofNullable(descent).map(Descent::conversions),
                        inside.values().stream().flatMap(content -> content.conversions().stream()))
                .collect(Collectors.toSet());
    }

    /** Its own constraints and those of the values in it. */
    Stream<DeclaredConstraint> all() {
        return Stream.concat(
                constraints.keySet().stream(), inside.values().stream().flatMap(ValueConstraints::all));
    }

    void descend(Descent more) {
        Map<Class<?>, Class<?>> conversions = new HashMap<>(more.conversions());
        Descent known = descent == null ? more : descent;
        conversions.putAll(known.conversions());
        descent = new Descent(
                known.declared().isAssignableFrom(more.declared()) ? more.declared() : known.declared(),
                conversions,
                known.opensContainers() && more.opensContainers());
    }

    /** Adds what another declaration says of the same value. What both say is checked once. */
    ValueConstraints add(ValueConstraints other) {
        other.constraints.forEach(constraints::putIfAbsent);
        other.inside.forEach((extractor, content) -> inside(extractor).add(content));
        if (other.descent != null) {
            descend(other.descent);
        }
        return this;
    }
}
