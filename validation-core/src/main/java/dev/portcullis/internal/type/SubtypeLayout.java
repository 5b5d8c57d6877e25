package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import java.util.ArrayList;
import java.util.List;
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
 * @param fingerprints for {@link Style#DEDUCED}, the names that each id's subtype knows
 * @param holder present if the tag picks the subtype of one property, not that of the object. Each option is then the
 *     object with one of those subtypes, and this is the object with all of them, in the style {@link Style#EXTERNAL}.
 */
public record SubtypeLayout(
        Style style,
        String tag,
        Map<String, TypedPosition> options,
        @Nullable TypedPosition fallback,
        Map<String, Set<String>> fingerprints,
        @Nullable ObjectLayout holder)
        implements Layout {

    /** How a value says which subtype it is. */
    public enum Style {
        /** {@code {"type": "card", …}} */
        TAGGED,
        /** {@code {"card": {…}}} */
        KEYED,
        /** {@code ["card", {…}]} */
        PAIRED,
        /** {@code "type": "card", "payment": {…}} */
        EXTERNAL,
        /** By the names of its members. */
        DEDUCED,
        /** It doesn't: a sealed type without Jackson's annotations. */
        UNMARKED
    }

    /** The id of a value's subtype, or null if it has none. In a body, that is the one that the mapper chose. */
    public @Nullable String idOf(@Nullable Object value) {
        if (value == null || Kind.of(value) != (style == Style.PAIRED ? Kind.LIST : Kind.MAP)) {
            return null;
        }
        String chosen = Draft.origin(value) instanceof Members members && !wraps()
                ? members.names().subtypes().get(tag)
                : null;
        if (chosen != null) {
            return known(chosen);
        }
        return switch (style) {
            case TAGGED -> known(Containers.get(value, tag));
            case KEYED ->
                Containers.size(value) == 1
                        ? known(Containers.members(value).iterator().next().getKey())
                        : null;
            case PAIRED -> Containers.size(value) == 2 ? known(Containers.get(value, "0")) : null;
            case DEDUCED -> deduce(value);
            case EXTERNAL, UNMARKED -> null;
        };
    }

    public @Nullable TypedPosition option(@Nullable String id) {
        return id == null ? fallback : options.get(id);
    }

    private @Nullable String known(@Nullable Object sent) {
        Kind kind = Kind.of(sent);
        if (kind != Kind.TEXT && kind != Kind.NUMBER && kind != Kind.BOOLEAN) {
            return null;
        }
        String id = Containers.name(sent);
        return options.containsKey(id) ? id : null;
    }

    /** For data that no mapper has read: the first subtype left alone as the members, in order, rule the others out. */
    private @Nullable String deduce(Object value) {
        List<String> candidates = new ArrayList<>(fingerprints.keySet());
        if (Containers.size(value) == 0) {
            return candidates.stream()
                    .filter(id -> knownTo(id).isEmpty())
                    .findFirst()
                    .orElse(null);
        }
        for (Map.Entry<?, ?> member : Containers.members(value)) {
            String name = Containers.name(member.getKey());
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

    /** The id of a class, which is {@code sent} if that names it. It is empty for the fallback, and null if unlisted. */
    public @Nullable String idOfClass(Class<?> type, @Nullable Object sent) {
        if (sent instanceof String id && isOf(options.get(id), type)) {
            return id;
        }
        boolean named = sent != null || style == Style.DEDUCED;
        for (Map.Entry<String, TypedPosition> option : options.entrySet()) {
            if (isOf(option.getValue(), type) && (named || !isOf(fallback, type))) {
                return option.getKey();
            }
        }
        return isOf(fallback, type) ? "" : null;
    }

    private static boolean isOf(@Nullable TypedPosition option, Class<?> type) {
        return option != null && option.type().raw() == type;
    }

    /** Whether the subtype's own value stands inside another that names it. */
    public boolean wraps() {
        return style == Style.KEYED || style == Style.PAIRED;
    }

    @Override
    public Stream<ObjectLayout> objects() {
        return positions().stream().flatMap(position -> position.layout().objects());
    }

    @Override
    public List<TypedPosition> positions() {
        return Stream.concat(options.values().stream(), Stream.ofNullable(fallback))
                .toList();
    }
}
