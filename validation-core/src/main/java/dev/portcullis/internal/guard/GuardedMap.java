package dev.portcullis.internal.guard;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map whose every operation, and every one of its views', is one guarded write. */
final class GuardedMap<K> extends AbstractMap<K, @Nullable Object> {
    private final Guard<Map<K, @Nullable Object>> guard;

    GuardedMap(Guard<Map<K, @Nullable Object>> guard) {
        this.guard = guard;
    }

    Guard<Map<K, @Nullable Object>> guard() {
        return guard;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return guard.contents().get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return guard.contents().containsKey(key);
    }

    @Override
    public @Nullable Object put(K key, @Nullable Object value) {
        Object before = get(key);
        putAll(Collections.singletonMap(key, value));
        return before;
    }

    @Override
    public void putAll(Map<? extends K, ? extends @Nullable Object> more) {
        guard.change(members -> more.forEach(
                (key, value) -> members.put(key, guard.<@Nullable Object>replacement(members.get(key), value))));
    }

    /** Callers go on to write to what this returns, so it has to be the guarded copy. */
    @Override
    public @Nullable Object computeIfAbsent(K key, Function<? super K, ? extends @Nullable Object> supplier) {
        super.computeIfAbsent(key, supplier);
        return get(key);
    }

    @Override
    public @Nullable Object remove(@Nullable Object key) {
        Object before = get(key);
        guard.change(members -> members.remove(key));
        return before;
    }

    @Override
    public void clear() {
        guard.change(Map::clear);
    }

    @Override
    public void replaceAll(BiFunction<? super K, ? super @Nullable Object, ? extends @Nullable Object> change) {
        guard.change(members -> members.replaceAll((key, value) -> guard.replacement(value, change.apply(key, value))));
    }

    @Override
    public Set<Entry<K, @Nullable Object>> entrySet() {
        return new SetView<>(new View<>(Member::new));
    }

    @Override
    public Set<K> keySet() {
        return new SetView<>(new View<>(key -> key));
    }

    @Override
    public Collection<@Nullable Object> values() {
        return new View<@Nullable Object>(this::get);
    }

    @SuppressWarnings("serial") // It is a view of a map that is not serializable.
    private final class Member extends SimpleEntry<K, @Nullable Object> {
        Member(K key) {
            super(key, get(key));
        }

        @Override
        public @Nullable Object setValue(@Nullable Object value) {
            put(getKey(), value);
            return super.setValue(get(getKey()));
        }
    }

    /** Something for each key. An iterator goes over the keys that there were when it was made. */
    private final class View<T extends @Nullable Object> extends AbstractCollection<T> {
        private final Function<K, T> element;

        View(Function<K, T> element) {
            this.element = element;
        }

        @Override
        public int size() {
            return guard.contents().size();
        }

        @Override
        public Iterator<T> iterator() {
            Iterator<K> keys = guard.contents().keySet().iterator();
            return new Iterator<>() {
                private @Nullable Runnable removal;

                @Override
                public boolean hasNext() {
                    return keys.hasNext();
                }

                @Override
                public T next() {
                    K key = keys.next();
                    removal = () -> GuardedMap.this.remove(key);
                    return element.apply(key);
                }

                @Override
                public void remove() {
                    if (removal == null) {
                        throw new IllegalStateException("Call next() first.");
                    }
                    removal.run();
                    removal = null;
                }
            };
        }

        @Override
        public boolean removeIf(Predicate<? super T> unwanted) {
            return guard.write(members -> members.keySet().removeIf(key -> unwanted.test(element.apply(key))));
        }

        @Override
        public boolean removeAll(Collection<?> unwanted) {
            return removeIf(unwanted::contains);
        }

        @Override
        public boolean retainAll(Collection<?> wanted) {
            return removeIf(each -> !wanted.contains(each));
        }

        @Override
        public void clear() {
            GuardedMap.this.clear();
        }
    }

    /** A view with the equality of a set. */
    private static final class SetView<T> extends AbstractSet<T> {
        private final Collection<T> view;

        SetView(Collection<T> view) {
            this.view = view;
        }

        @Override
        public int size() {
            return view.size();
        }

        @Override
        public Iterator<T> iterator() {
            return view.iterator();
        }

        @Override
        public boolean removeIf(Predicate<? super T> unwanted) {
            return view.removeIf(unwanted);
        }

        @Override
        public boolean removeAll(Collection<?> unwanted) {
            return view.removeAll(unwanted);
        }

        @Override
        public boolean retainAll(Collection<?> wanted) {
            return view.retainAll(wanted);
        }

        @Override
        public void clear() {
            view.clear();
        }
    }
}
