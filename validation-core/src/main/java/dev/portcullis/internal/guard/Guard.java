package dev.portcullis.internal.guard;

import static java.util.Objects.requireNonNull;

import dev.portcullis.Guarded;
import dev.portcullis.Validator;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.compile.CompiledSchema;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guards one map or list inside a guarded whole. A write changes a copy of the contents, which takes their place only
 * if the whole is valid with it.
 *
 * @param <C> the plain collection that holds the contents
 */
public final class Guard<C> {
    private final Whole whole;
    private final @Nullable Guard<?> parent;
    private final UnaryOperator<C> copier;
    private C contents;

    private record Whole(Validator validator, Consumer<Guarded.Change> listener, int maxDepth) {
        static Whole of(Validator validator, Consumer<Guarded.Change> listener) {
            Limits limits = validator instanceof CompiledSchema schema
                    ? schema.program().limits()
                    : Limits.DEFAULT;
            return new Whole(requireNonNull(validator), requireNonNull(listener), limits.depth());
        }
    }

    private Guard(Whole whole, @Nullable Guard<?> parent, C empty, UnaryOperator<C> copier) {
        this.whole = whole;
        this.parent = parent;
        this.contents = empty;
        this.copier = copier;
    }

    public static <K> Map<K, @Nullable Object> map(
            Validator validator, Map<K, ?> contents, Consumer<Guarded.Change> listener) {
        GuardedMap<K> map = newMap(Whole.of(validator, listener), null, contents);
        map.guard().verify();
        return map;
    }

    public static <E extends @Nullable Object> List<E> list(
            Validator validator, List<? extends E> contents, Consumer<Guarded.Change> listener) {
        GuardedList<E> list = newList(Whole.of(validator, listener), null, contents);
        list.guard().verify();
        return list;
    }

    private static <K> GuardedMap<K> newMap(Whole whole, @Nullable Guard<?> parent, Map<K, ?> members) {
        Guard<Map<K, @Nullable Object>> guard = new Guard<>(whole, parent, new LinkedHashMap<>(), LinkedHashMap::new);
        for (Map.Entry<K, ?> member : members.entrySet()) {
            guard.contents.put(member.getKey(), guard.adopt(member.getValue()));
        }
        return new GuardedMap<>(guard);
    }

    private static <E extends @Nullable Object> GuardedList<E> newList(
            Whole whole, @Nullable Guard<?> parent, List<? extends E> items) {
        Guard<List<E>> guard = new Guard<>(whole, parent, new ArrayList<>(), ArrayList::new);
        for (E item : items) {
            guard.contents.add(guard.adopt(item));
        }
        return new GuardedList<>(guard);
    }

    C contents() {
        return contents;
    }

    /** What is stored for a value: a copy that nobody can change unchecked, if it is a map or a collection. */
    @SuppressWarnings("unchecked") // A copy has its original's interface: Map, List or Set.
    <T extends @Nullable Object> T adopt(T value) {
        if (!(value instanceof Map || value instanceof Collection)) {
            return value;
        }
        if (depth() >= whole.maxDepth()) {
            Complaint tooDeep = Complaint.past(LimitReached.nesting(whole.maxDepth()), "limit");
            throw new ViolationException(Wording.BUILT_IN.violation(Failure.at(Path.ROOT, tooDeep)));
        }
        if (value instanceof Map<?, ?> map) {
            return (T) newMap(whole, this, map);
        }
        if (value instanceof Set<?> set) {
            return (T) Collections.unmodifiableSet(new LinkedHashSet<>(set));
        }
        return (T) newList(whole, this, Containers.items(value));
    }

    /** The same for a value that takes another's place. One that stays keeps its identity, and so its guard. */
    <T extends @Nullable Object> T replacement(@Nullable Object before, T after) {
        return after == before ? after : adopt(after);
    }

    private int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    /** Makes a change, or none if the whole would be invalid after it, and returns what the change returns. */
    <R extends @Nullable Object> R write(Function<C, R> change) {
        C before = contents;
        C after = copier.apply(before);
        R answer = change.apply(after);
        Path path = path();
        contents = after;
        if (path == null) {
            return answer;
        }
        boolean valid = false;
        try {
            verify();
            valid = true;
        } finally {
            contents = valid ? after : before;
        }
        Changes.between(path, before, after).forEach(whole.listener());
        return answer;
    }

    void change(Consumer<C> change) {
        write(copy -> {
            change.accept(copy);
            return copy;
        });
    }

    private void verify() {
        if (parent == null) {
            whole.validator().validate(contents).orThrow();
        } else {
            parent.verify();
        }
    }

    /** Where this is in the whole, or null if it has been taken out. */
    private @Nullable Path path() {
        if (parent == null) {
            return Path.ROOT;
        }
        Path above = parent.path();
        Object key = parent.keyOf(this);
        return above == null || key == null ? null : above.plus(new Path(List.of(key)));
    }

    private @Nullable Object keyOf(Guard<?> child) {
        if (contents instanceof List<?> items) {
            return IntStream.range(0, items.size())
                    .filter(i -> child.guards(items.get(i)))
                    .boxed()
                    .findFirst()
                    .orElse(null);
        }
        return Containers.members(contents).stream()
                .filter(member -> child.guards(member.getValue()))
                .map(member -> Containers.name(member.getKey()))
                .findFirst()
                .orElse(null);
    }

    private boolean guards(@Nullable Object value) {
        return (value instanceof GuardedMap<?> map && equals(map.guard()))
                || (value instanceof GuardedList<?> list && equals(list.guard()));
    }
}
