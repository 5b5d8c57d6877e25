package dev.portcullis.internal.types;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Members;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.TokenStreamContext;

/** The map or list that a {@link DataParser} is in, and its place there. */
final class DataLevel extends TokenStreamContext {

    private final @Nullable DataLevel parent;
    private final @Nullable Members members;
    private final List<?> items;
    private @Nullable Object bound;

    private DataLevel(@Nullable DataLevel parent, int type, @Nullable Members members, List<?> items) {
        super(type, -1);
        this.parent = parent;
        this.members = members;
        this.items = items;
        _nestingDepth = parent == null ? 0 : parent._nestingDepth + 1;
    }

    static DataLevel around(@Nullable Object data) {
        return new DataLevel(null, TYPE_ROOT, null, Collections.singletonList(data));
    }

    DataLevel object(Object map) {
        return new DataLevel(this, TYPE_OBJECT, Members.of(map), List.of());
    }

    DataLevel array(Object list) {
        return new DataLevel(this, TYPE_ARRAY, null, Containers.items(list));
    }

    /** Moves to the next member or item, if there is one. */
    boolean advance() {
        int size = members == null ? items.size() : members.size();
        while (_index + 1 < size) {
            _index++;
            if (members == null || members.inOrder()[_index] != Demands.WITHHELD) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    Object value() {
        return members == null ? items.get(_index) : members.inOrder()[_index];
    }

    @Override
    public @Nullable DataLevel getParent() {
        return parent;
    }

    @Override
    public @Nullable String currentName() {
        return members == null || _index < 0 ? null : members.names().inOrder()[_index];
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
