package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.data.ObjectStep.Access;
import dev.portcullis.internal.data.ObjectStep.Element;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.tree.Extractor;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The extractors for the JDK's containers, which every provider of Bean Validation has. */
enum StandardExtractor implements Extractor {
    LIST("<list element>", Access.INDEX),
    ARRAY("<iterable element>", Access.INDEX),
    ITERABLE("<iterable element>", Access.TURN),
    /** For descending, where it is the container's own class that decides whether its items have indexes. */
    LIST_OR_ITERABLE("<iterable element>", Access.TURN),
    MAP_KEYS("<map key>", Access.AS_KEY),
    MAP_VALUES("<map value>", Access.KEY),
    OPTIONAL(null, Access.ONLY);

    private final @Nullable String label;
    private final Access access;

    StandardExtractor(@Nullable String label, Access access) {
        this.label = label;
        this.access = access;
    }

    @Override
    public void visit(Object container, Visitor visitor) {
        if (this == LIST_OR_ITERABLE && container instanceof List) {
            LIST.visit(container, visitor);
        } else if (this == OPTIONAL && container instanceof Unfinished) {
            // A wrapper is made after its content, so what is unfinished is the content.
            visitor.accept(new Element(access, label, 0, null, container), container);
        } else if (container instanceof Unfinished unfinished) {
            // Of an unfinished map's keys only the spelling is known.
            visitEntries(this == MAP_KEYS ? Map.of() : unfinished.parts(), visitor);
        } else if (this == MAP_KEYS || this == MAP_VALUES) {
            visitEntries((Map<?, ?>) container, visitor);
        } else {
            int position = 0;
            for (Object value : values(container)) {
                if (!visitor.accept(new Element(access, label, position++, null, value), value)) {
                    return;
                }
            }
        }
    }

    /** The entries of a map, or the items of an unfinished list by their indexes. */
    private void visitEntries(Map<?, ?> entries, Visitor visitor) {
        boolean keyed = this == MAP_KEYS || this == MAP_VALUES;
        int position = 0;
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            Object value = this == MAP_KEYS ? entry.getKey() : entry.getValue();
            Element step = keyed
                    ? new Element(access, label, position++, entry.getKey(), value)
                    : new Element(
                            Access.INDEX, label, entry.getKey() instanceof Integer index ? index : -1, null, value);
            if (!visitor.accept(step, value)) {
                return;
            }
        }
    }

    @Override
    public Iterable<?> values(Object container) {
        return switch (this) {
            case LIST, ITERABLE, LIST_OR_ITERABLE -> (Iterable<?>) container;
            case ARRAY ->
                container instanceof Object[] items
                        ? Arrays.asList(items)
                        : IntStream.range(0, Array.getLength(container))
                                .mapToObj(index -> Array.get(container, index))
                                .toList();
            case MAP_KEYS -> ((Map<?, ?>) container).keySet();
            case MAP_VALUES -> ((Map<?, ?>) container).values();
            case OPTIONAL -> Collections.singletonList(contentOf(container));
        };
    }

    private static @Nullable Object contentOf(Object optional) {
        if (optional instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        }
        if (optional instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        }
        if (optional instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return ((Optional<?>) optional).orElse(null);
    }
}
