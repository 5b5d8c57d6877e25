package dev.portcullis.internal.copy;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.LazyLoading;
import dev.portcullis.internal.data.Supertypes;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.type.TypeComplaints;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What transforms and defaults do to the JPA entities of one call. An entity can't be copied, since a persistence context
 * would not see what the method does to the copy. So the changes wait here, and are made in place if the call is valid.
 */
public final class EntityChanges {
    /** For a call in which nothing changes. Nothing is ever noted in it. */
    public static final EntityChanges NONE = new EntityChanges();

    /** {@code named} tells that a schema names the very path on which the change was found. */
    private record Change(@Nullable Object value, boolean named) {}

    private final Map<Object, Map<Field, Change>> fields = new IdentityHashMap<>(0);

    /** The new contents of Hibernate's own collections and maps, which it does not let anyone replace. */
    private final Map<Object, Object> contents = new IdentityHashMap<>(0);

    /** The sets whose items change, and so perhaps their hash codes. */
    private final List<Set<?>> sets = new ArrayList<>(0);

    /**
     * An entity may be reached on several paths. The rules of its type hold on all of them, so a path that a schema names
     * has seen the most rules, and its value counts. Any other disagreement throws {@link UnreadableValue}.
     */
    void set(Object owner, String name, @Nullable Object value, boolean named) {
        Field field = ObjectCopies.field(owner.getClass(), name);
        Object current = get(field, owner);
        if (current != null && value != null && LazyLoading.isPersistentCollection(current)) {
            refill(current, value);
            return;
        }
        Object held = ObjectCopies.held(field, value);
        Map<Field, Change> ofOwner = fields.computeIfAbsent(owner, same -> new HashMap<>());
        Change earlier = ofOwner.get(field);
        if (earlier != null
                && earlier.named == named
                && !Containers.isContainer(held)
                && !Objects.equals(earlier.value, held)) {
            throw UnreadableValue.value(TypeComplaints.REFUSED);
        }
        if (earlier == null || named || !earlier.named) {
            ofOwner.put(field, new Change(held, named));
        }
    }

    void refill(Object collection, Object content) {
        contents.put(collection, content);
    }

    void rehash(Set<?> set) {
        sets.add(set);
    }

    /** These changes, and those that were found for other values of the same call. */
    public EntityChanges and(EntityChanges others) {
        EntityChanges both = new EntityChanges();
        for (EntityChanges each : List.of(this, others)) {
            each.fields.forEach((owner, values) ->
                    both.fields.computeIfAbsent(owner, same -> new HashMap<>()).putAll(values));
            both.contents.putAll(each.contents);
            both.sets.addAll(each.sets);
        }
        return both;
    }

    /** Runs a check of the entities as they will be, and then leaves them as they were. */
    public <T> T onTrial(Supplier<T> check) {
        if (fields.isEmpty() && contents.isEmpty()) {
            return check.get();
        }
        List<Runnable> restore = new ArrayList<>();
        try {
            fields.forEach((owner, values) -> values.forEach((field, change) -> {
                Object before = get(field, owner);
                put(field, owner, change.value);
                restore.add(() -> put(field, owner, before));
            }));
            contents.forEach((collection, content) -> restore.add(refillOnTrial(collection, content)));
            return check.get();
        } finally {
            restore.forEach(Runnable::run);
        }
    }

    /** Returns the way back. */
    private static Runnable refillOnTrial(Object collection, Object content) {
        Object before = collection instanceof Map<?, ?> map
                ? new LinkedHashMap<>(map)
                : new ArrayList<>((Collection<?>) collection);
        boolean wasClean = !LazyLoading.isDirty(collection);
        replaceContent(collection, content);
        return () -> {
            // It is clean again if a query in the check has flushed it, and then the old content must be stored too.
            boolean unflushed = LazyLoading.isDirty(collection);
            replaceContent(collection, before);
            if (wasClean && unflushed) {
                LazyLoading.clearDirty(collection);
            }
        };
    }

    /** Makes the changes. */
    public void apply() {
        if (fields.isEmpty() && contents.isEmpty()) {
            return;
        }
        fields.forEach((owner, values) -> values.forEach((field, change) -> write(field, owner, change.value)));
        contents.forEach(EntityChanges::replaceContent);
        sets.forEach(EntityChanges::reinsert);
    }

    /** A class that Hibernate has enhanced tracks its own changes, in a method for each field. */
    private static void write(Field field, Object owner, @Nullable Object value) {
        Method tracked;
        try {
            tracked = owner.getClass().getMethod("$$_hibernate_write_" + field.getName(), field.getType());
        } catch (NoSuchMethodException notEnhanced) {
            put(field, owner, value);
            return;
        }
        tracked.trySetAccessible();
        Supertypes.call(tracked, owner, value);
    }

    @SuppressWarnings("unchecked") // The content was rebuilt for this very collection's type.
    private static void replaceContent(Object collection, Object content) {
        if (collection instanceof Map<?, ?> map) {
            map.keySet().retainAll(((Map<?, ?>) content).keySet());
            ((Map<Object, Object>) map).putAll((Map<?, ?>) content);
        } else {
            List<?> items = Containers.items(content);
            ((Collection<?>) collection).clear();
            ((Collection<Object>) collection).addAll(items);
        }
    }

    private static void reinsert(Set<?> set) {
        List<?> items = new ArrayList<>(set);
        try {
            if (!set.containsAll(items)) {
                replaceContent(set, items);
            }
        } catch (UnsupportedOperationException unmodifiable) {
            // It is left as a call of the entity's own setter would leave it.
        }
    }

    private static @Nullable Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException closed) {
            throw closed(field, closed);
        }
    }

    private static void put(Field field, Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException closed) {
            throw closed(field, closed);
        }
    }

    private static IllegalStateException closed(Field field, Exception cause) {
        return new IllegalStateException(
                "A rule changed " + field + ", which Portcullis cannot set. Open its package.", cause);
    }
}
