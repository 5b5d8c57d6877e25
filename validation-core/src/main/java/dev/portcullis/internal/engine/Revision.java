package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list or map whose members are being rewritten. It is copied at the first change. */
final class Revision {
    private final Run run;
    private final Phase phase;
    private @Nullable Object value;
    private boolean changed;
    private @Nullable Draft map;

    /** The values of a copy of a body's object, while it keeps its names. A removed one is ABSENT until the end. */
    private @Nullable Object @Nullable [] values;

    private @Nullable List<@Nullable Object> list;

    Revision(@Nullable Object value, Run run, Phase phase) {
        this.value = value;
        this.run = run;
        this.phase = phase;
    }

    @Nullable
    Object get(String name) {
        return Containers.get(value, name);
    }

    /** Rewrites one member, or with a null name one item, by a node. */
    void apply(NodeOp node, @Nullable Object before, @Nullable String name, int index, int rank) {
        run.enter(before, name, index, rank);
        Object after = node.rewrite(before, run, phase);
        run.leave();
        after = after == before ? after : run.memory.addRewritten(after);
        if (after != before && name == null && list != null && index < list.size()) {
            list.set(index, after);
        } else if (after != before) {
            set(name == null ? Integer.toString(index) : name, after);
        }
    }

    void set(String name, @Nullable Object member) {
        changed = true;
        if (value != null && Kind.of(value) == Kind.LIST) {
            if (list == null) {
                list = value instanceof Items items ? items.copy() : new ArrayList<>(Containers.items(value));
            }
            int index = Containers.index(name);
            if (index >= 0 && index < list.size()) {
                list.set(index, member);
            } else if (index == list.size()) {
                list.add(member);
            }
            value = list;
        } else if (value instanceof Members members && members.isNarrow() && values == null) {
            value = members.with(name, member);
        } else if (value instanceof Members members
                && members.containsKey(name)
                && (member != Values.ABSENT || phase == Phase.FINISH)) {
            if (values == null) {
                values = members.inOrder().clone();
                value = members.withValues(values);
            }
            values[members.names().placeOf(name)] = member;
        } else {
            if (map == null) {
                dropRemoved();
                // A draft takes ten times the room of the members, so it must fit before it is made.
                long bytes = value instanceof Members members ? (long) MemoryEstimate.HASH_ENTRY * members.size() : 0;
                run.memory.addWorking(bytes);
                map = Draft.of(value);
                run.memory.addWorking(-bytes);
            }
            map.set(name, member);
            value = map;
        }
        // While preparing, rules see their siblings' changes. While finishing, they see what was checked.
        if (phase == Phase.PREPARE) {
            run.here().value = value;
        }
    }

    @Nullable
    Object result() {
        if (list != null) {
            list.removeIf(item -> item == Values.ABSENT);
        }
        dropRemoved();
        run.memory.addCopy(changed ? value : null);
        return value;
    }

    private void dropRemoved() {
        if (values != null && value instanceof Members members) {
            Members rest = members.withoutAbsent();
            run.memory.addWorking(
                    rest.size() == members.size() ? 0 : rest.names().size());
            value = rest;
            values = null;
        }
    }
}
