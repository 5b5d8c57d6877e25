package dev.portcullis.internal.types;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type with several known subtypes.
 *
 * @param tag the name of the property that holds a subtype's id
 * @param options the subtypes by id
 * @param fallback the subtype of a value whose id is missing or unknown
 * @param ignoresCase whether the mapper matches the tag's name whatever its case
 * @param idsIgnoreCase whether it does so for ids
 * @param fingerprints for {@link Style#DEDUCED}, the names that each id's subtype knows
 */
public record Variants(
        Style style,
        String tag,
        Map<String, Slot> options,
        @Nullable Slot fallback,
        boolean ignoresCase,
        boolean idsIgnoreCase,
        Map<String, Set<String>> fingerprints)
        implements Layout {

    /** How a value says which subtype it is. */
    public enum Style {
        /** {@code {"type": "card", …}} */
        TAGGED,
        /** {@code {"card": {…}}} */
        KEYED,
        /** {@code ["card", {…}]} */
        PAIRED,
        /** By the names of its members. */
        DEDUCED,
        /** It doesn't: a sealed type without Jackson's annotations. */
        UNMARKED
    }

    /** The id of the subtype that the mapper would bind a value to, or null if the value names none. */
    public @Nullable String idOf(@Nullable Object value) {
        if (value == null || Kind.of(value) != (style == Style.PAIRED ? Kind.LIST : Kind.MAP)) {
            return null;
        }
        return switch (style) {
            case TAGGED -> known(tagOf(value));
            case KEYED ->
                Containers.size(value) == 1
                        ? known(Containers.members(value).iterator().next().getKey())
                        : null;
            case PAIRED -> Containers.size(value) == 2 ? known(Containers.get(value, "0")) : null;
            case DEDUCED -> deduce(value);
            case UNMARKED -> null;
        };
    }

    public @Nullable Slot option(@Nullable String id) {
        return id == null ? fallback : options.get(id);
    }

    private @Nullable Object tagOf(Object value) {
        if (ignoresCase) {
            for (Map.Entry<?, ?> member : Containers.members(value)) {
                if (tag.equalsIgnoreCase(Containers.name(member.getKey()))) {
                    return Values.unwrap(member.getValue());
                }
            }
        }
        return Containers.get(value, tag);
    }

    private @Nullable String known(@Nullable Object sent) {
        Kind kind = Kind.of(sent);
        if (kind != Kind.TEXT && kind != Kind.NUMBER && kind != Kind.BOOLEAN) {
            return null;
        }
        String id = Containers.name(sent);
        if (options.containsKey(id)) {
            return id;
        }
        return options.keySet().stream()
                .filter(option -> idsIgnoreCase && fold(option).equals(fold(id)))
                .findFirst()
                .orElse(null);
    }

    /** Jackson takes the first subtype to be left alone as the members, in order, rule the others out. */
    private @Nullable String deduce(Object value) {
        List<String> candidates = new ArrayList<>(fingerprints.keySet());
        if (Containers.size(value) == 0) {
            return candidates.stream()
                    .filter(id -> knownTo(id).isEmpty())
                    .findFirst()
                    .orElse(null);
        }
        for (Map.Entry<?, ?> member : Containers.members(value)) {
            String name = ignoresCase ? fold(Containers.name(member.getKey())) : Containers.name(member.getKey());
            if (fingerprints.values().stream().anyMatch(names -> names.contains(name))) {
                candidates.removeIf(id -> !knownTo(id).contains(name));
                if (candidates.size() == 1) {
                    return candidates.get(0);
                }
            }
        }
        return null;
    }

    private Set<String> knownTo(String id) {
        return fingerprints.getOrDefault(id, Set.of());
    }

    /** Jackson folds ids and deduced names in the default locale, and we must agree with it. */
    static String fold(String text) {
        return text.toLowerCase(Locale.getDefault());
    }

    /** Whether the subtype's own value stands inside another that names it. */
    public boolean wraps() {
        return style == Style.KEYED || style == Style.PAIRED;
    }

    @Override
    public Stream<Composite> composites() {
        return slots().stream().flatMap(slot -> slot.layout().composites());
    }

    @Override
    public List<Slot> slots() {
        return Stream.concat(options.values().stream(), Stream.ofNullable(fallback))
                .toList();
    }
}
