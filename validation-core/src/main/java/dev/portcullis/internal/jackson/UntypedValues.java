package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.ScalarValues;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Lays what a deserializer made over what it was sent, so that rules judge the former. It copies only what differs. */
final class UntypedValues {
    private final ScalarValues scalars;
    private final Consumer<Object> copies;

    /** Whether the result holds a value of another kind than was sent. */
    boolean converted;

    /** {@code copies} hears of each list and map that is made. */
    UntypedValues(ScalarValues scalars, Consumer<Object> copies) {
        this.scalars = scalars;
        this.copies = copies;
    }

    /** Text, numbers, flags, lists and maps count as they were bound. Any other object counts as it was sent. */
    @Nullable
    Object asBound(@Nullable Object sent, @Nullable Object made) {
        Object bound = Values.unwrap(made);
        if (bound == sent) {
            return sent;
        }
        if (bound == null || bound == Values.ABSENT) {
            return null;
        }
        if (bound instanceof Number number) {
            Number data = scalars.number(sent, number);
            if (sent instanceof BigDecimal && !scalars.numbers().isFinite(data)) {
                // A number was sent, though a double can't hold it.
                converted = true;
                return new Converted(sent, data, true);
            }
            return data.equals(sent) ? sent : data;
        }
        if (bound instanceof Map || bound instanceof ObjectNode) {
            return noted(sent, members(sent instanceof Members members ? members : null, bound));
        }
        Kind kind = Kind.of(bound);
        if (kind == Kind.LIST && !(bound instanceof char[])) {
            return noted(sent, items(sent instanceof Items items ? items : null, bound));
        }
        if (kind == Kind.BOOLEAN || (kind == Kind.TEXT && !(bound instanceof Enum))) {
            Object data = kind == Kind.TEXT ? bound.toString() : bound;
            return data.equals(sent) ? sent : data;
        }
        return Values.exists(sent) ? sent : bound;
    }

    private Object noted(@Nullable Object sent, Object data) {
        if (data != sent) {
            copies.accept(data);
        }
        return data;
    }

    private Members members(@Nullable Members sent, Object bound) {
        Collection<? extends Map.Entry<?, ?>> members = Containers.members(bound);
        String[] names = new String[members.size()];
        @Nullable Object[] values = new Object[names.length];
        boolean same = sent != null && sent.size() == names.length;
        int place = 0;
        for (Map.Entry<?, ?> member : members) {
            names[place] = Containers.name(member.getKey());
            Object before = sent == null ? Values.ABSENT : sent.getOrDefault(names[place], Values.ABSENT);
            values[place] = asBound(before, member.getValue());
            same &= values[place++] == before;
        }
        return same && sent != null ? sent : new Members(new Names(names, names), values);
    }

    private Items items(@Nullable Items sent, Object bound) {
        List<?> made = Containers.items(bound);
        // Objects stay as they were sent, also where a set has put them in another order.
        Items aligned = sent != null && sent.size() == made.size() ? sent : null;
        Items items = aligned == null ? new Items(made.size()) : aligned;
        boolean copied = false;
        for (int i = 0; i < made.size(); i++) {
            if (aligned == null) {
                items.add(asBound(Values.ABSENT, made.get(i)));
                continue;
            }
            Object item = asBound(aligned.get(i), made.get(i));
            if (item != aligned.get(i)) {
                items = copied ? items : aligned.copy();
                copied = true;
                items.set(i, item);
            }
        }
        return items;
    }
}
