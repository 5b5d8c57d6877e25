package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.TokenStreamContext;

/** The map or list that a {@link DataParser} is in, and its place there. */
final class DataContext extends TokenStreamContext {
    private final @Nullable TokenStreamContext parent;
    private final String @Nullable [] names;
    private final List<?> values;
    private @Nullable Object bound;

    private DataContext(@Nullable TokenStreamContext parent, int type, String @Nullable [] names, List<?> values) {
        super(type, -1);
        this.parent = parent;
        this.names = names;
        this.values = values;
        _nestingDepth = parent == null ? 0 : parent.getNestingDepth() + 1;
    }

    static DataContext around(@Nullable Object data) {
        return new DataContext(null, TYPE_ROOT, null, Collections.singletonList(data));
    }

    static DataContext ofList(TokenStreamContext parent, Object list) {
        return new DataContext(parent, TYPE_ARRAY, null, Containers.items(list));
    }

    /** A body's members get the keys that the client sent, since a deserializer may ask for its key. */
    static DataContext ofMap(TokenStreamContext parent, Object map) {
        Names sent = Draft.origin(map) instanceof Members origin ? origin.names() : null;
        boolean respelled = sent != null && sent.sentInOrder() != sent.inOrder();
        Collection<? extends Map.Entry<?, ?>> members = Containers.members(map);
        String[] keys = new String[members.size()];
        List<@Nullable Object> values = new ArrayList<>(keys.length);
        Map<String, Integer> places = new HashMap<>();

        for (Map.Entry<?, ?> member : members) {
            String name = Containers.name(member.getKey());
            String key = respelled && sent != null ? sent.asSent(name) : name;
            Integer earlier = respelled ? places.putIfAbsent(key, values.size()) : null;
            if (earlier == null) {
                keys[values.size()] = key;
                values.add(member.getValue());
            } else {
                // The key has filled two properties, and will fill both again.
                values.set(earlier, member.getValue());
            }
        }
        return new DataContext(parent, TYPE_OBJECT, keys, values);
    }

    /** Moves to the next member or item, if there is one. */
    boolean advance() {
        while (_index + 1 < values.size()) {
            _index++;
            if (values.get(_index) != Values.OMITTED) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    Object value() {
        return values.get(_index);
    }

    @Override
    public @Nullable TokenStreamContext getParent() {
        return parent;
    }

    @Override
    public @Nullable String currentName() {
        return names == null || _index < 0 ? null : names[_index];
    }

    @Override
    public @Nullable Object currentValue() {
        return bound;
    }

    @Override
    public void assignCurrentValue(@Nullable Object value) {
        bound = value;
    }
}
