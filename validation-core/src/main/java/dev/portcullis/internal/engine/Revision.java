package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list or map whose members are being rewritten. It is copied at the first change. */
final class Revision {
    private final Run run;
    private final Phase phase;
    private @Nullable Object value;
    private @Nullable Draft map;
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
        if (after != before && name == null && list != null && index < list.size()) {
            list.set(index, after);
        } else if (after != before) {
            set(name == null ? Integer.toString(index) : name, after);
        }
    }

    void set(String name, @Nullable Object member) {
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
        } else if (value instanceof Members members && members.isNarrow()) {
            value = members.with(name, member);
        } else {
            if (map == null) {
                map = Draft.of(value);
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
        return value;
    }
}
