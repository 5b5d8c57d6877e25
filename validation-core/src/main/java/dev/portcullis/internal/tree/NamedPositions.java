package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a list into a map with a name for each position. A list with more items than names stays as it is. */
public record NamedPositions(List<String> names) implements Rewrite.Change {
    @Override
    public @Nullable Object apply(@Nullable Object value, Scope scope) {
        if (value == null || Kind.of(value) != Kind.LIST || Containers.size(value) > names.size()) {
            return value;
        }
        List<?> items = Containers.items(value);
        Draft named = new Draft();
        for (int i = 0; i < items.size(); i++) {
            named.set(names.get(i), Containers.item(items, i));
        }
        return named;
    }
}
