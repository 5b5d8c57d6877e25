package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.Recording.BoundObject;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarValues;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the data for the rules from a bound object, where its reading could not be watched. It serves one object. */
public final class ObjectRecorder {
    private final ScalarValues scalars;
    private final Consumer<BoundObject> checkedLater;
    private final Consumer<Object> copies;
    private KeptValues kept = new KeptValues(List.of());
    private final List<Object> path = new ArrayList<>();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    /** {@code checkedLater} gets the objects inside that have rules which data can't meet, and {@code copies} each list and map that is made. */
    public ObjectRecorder(ScalarValues scalars, Consumer<BoundObject> checkedLater, Consumer<Object> copies) {
        this.copies = copies;
        this.scalars = scalars;
        this.checkedLater = checkedLater;
    }

    /** Has the values that typed checks may want added to these. */
    public ObjectRecorder keepingIn(KeptValues values) {
        kept = values;
        return this;
    }

    /** The data. A property that is null is absent from it. */
    public @Nullable Object record(@Nullable Object made, TypedPosition position) {
        Object value = outOfWrapper(made, position);
        if (value == null || value == Values.ABSENT || !open.add(value)) {
            return null;
        }
        keep(value);
        keep(made == value ? null : made);
        Object data = data(value, position);
        open.remove(value);
        if ((data instanceof Members || data instanceof Items) && !(position.layout() instanceof Layout.Anything)) {
            copies.accept(data);
        }
        return data;
    }

    private void keep(@Nullable Object value) {
        if (kept.wants(value)) {
            kept.add(new Path(List.copyOf(path)), value);
        }
    }

    private static @Nullable Object outOfWrapper(@Nullable Object made, TypedPosition position) {
        Object value = Values.unwrap(made);
        boolean wrapper = value != null
                && Containers.isObject(value)
                && !position.type().raw().isInstance(value);
        Collection<@Nullable Object> inside = wrapper ? Containers.values(value) : List.of();
        return inside.size() == 1 ? outOfWrapper(inside.iterator().next(), position) : value;
    }

    private @Nullable Object data(Object value, TypedPosition position) {
        Layout layout = position.layout();
        Kind kind = Kind.of(value);
        if (layout instanceof Layout.Constants
                || (layout instanceof ScalarLayout scalar && scalar.type().isInstance(value))) {
            return scalars.asData(null, value, layout);
        }
        if (layout instanceof Layout.Sequence sequence && kind == Kind.LIST) {
            Items items = new Items(Containers.size(value));
            Containers.items(value).forEach(item -> items.add(inside(items.size(), item, sequence.item())));
            return items;
        }
        if (layout instanceof Layout.Dictionary dictionary && value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((key, member) -> {
                String name = dictionary.nameOf(key);
                members.put(name, inside(name, member, dictionary.value()));
            });
            return Members.of(members);
        }
        if (layout instanceof ObjectLayout object
                && value.getClass() == object.type().raw()) {
            return object(value, object);
        }
        if (layout instanceof Layout.Anything) {
            return new UntypedValues(scalars, copies).asBound(Values.ABSENT, value);
        }
        // Its own class says which rules hold. Paths into it go by the properties that the declared type has.
        checkLater(null, value);
        return layout.objects()
                .filter(object -> object.type().raw().isInstance(value))
                .reduce((one, other) ->
                        one.type().raw().isAssignableFrom(other.type().raw()) ? other : one)
                .map(object -> object(value, object))
                .orElseGet(() -> new UntypedValues(scalars, copies).asBound(Values.ABSENT, value));
    }

    private Object object(Object value, ObjectLayout layout) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (ObjectLayout.Property property : layout.properties()) {
            Object member = value;
            for (String name : property.javaPath()) {
                member = Containers.get(member, name);
            }
            if (Values.exists(member) && !(member instanceof Rejected)) {
                members.put(property.name(), inside(property.name(), member, property.position()));
            }
        }
        if (layout.others() != null) {
            // Only the class knows where its any-setter keeps the values.
            checkLater(null, value);
        } else if (!layout.computed().isEmpty()) {
            checkLater(layout, value);
        }
        if (!layout.reading().positional()) {
            return Members.of(members);
        }
        Items items = new Items(layout.properties().size());
        layout.properties().forEach(each -> items.add(members.get(String.valueOf(items.size()))));
        return items;
    }

    /** A null layout stands for the object's own class. */
    private void checkLater(@Nullable Layout layout, Object value) {
        checkedLater.accept(new BoundObject(new Path(List.copyOf(path)), layout, value));
    }

    private @Nullable Object inside(Object segment, @Nullable Object value, TypedPosition position) {
        path.add(segment);
        Object data = record(value, position);
        path.remove(path.size() - 1);
        return data;
    }
}
