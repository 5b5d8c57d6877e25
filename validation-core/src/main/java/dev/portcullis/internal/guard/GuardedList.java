package dev.portcullis.internal.guard;

import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list, or a range of one, whose every operation is one guarded write. */
final class GuardedList<E extends @Nullable Object> extends AbstractList<E> implements RandomAccess {
    private final Guard<List<E>> guard;

    /** How many items lie before and after the range. No write through the range changes these. */
    private final int head;

    private final int tail;

    GuardedList(Guard<List<E>> guard) {
        this(guard, 0, 0);
    }

    private GuardedList(Guard<List<E>> guard, int head, int tail) {
        this.guard = guard;
        this.head = head;
        this.tail = tail;
    }

    Guard<List<E>> guard() {
        return guard;
    }

    @Override
    public E get(int index) {
        return guard.contents().get(head + Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
        return guard.contents().size() - head - tail;
    }

    @Override
    public List<E> subList(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        return new GuardedList<>(guard, head + from, tail + size() - to);
    }

    @Override
    public E set(int index, E item) {
        return write(items -> items.set(index, guard.adopt(item)));
    }

    @Override
    public void add(int index, E item) {
        addAll(index, Collections.singletonList(item));
    }

    @Override
    public boolean addAll(Collection<? extends E> more) {
        return addAll(size(), more);
    }

    @Override
    public boolean addAll(int index, Collection<? extends E> more) {
        return write(
                items -> items.addAll(index, more.stream().<E>map(guard::adopt).toList()));
    }

    @Override
    public E remove(int index) {
        return write(items -> items.remove(index));
    }

    @Override
    public boolean removeIf(Predicate<? super E> unwanted) {
        return write(items -> items.removeIf(unwanted));
    }

    @Override
    public boolean removeAll(Collection<?> unwanted) {
        return removeIf(unwanted::contains);
    }

    @Override
    public boolean retainAll(Collection<?> wanted) {
        return removeIf(item -> !wanted.contains(item));
    }

    @Override
    protected void removeRange(int from, int to) {
        write(items -> items.subList(from, to).removeIf(item -> true));
    }

    @Override
    public void replaceAll(UnaryOperator<E> change) {
        guard.change(all -> range(all).replaceAll(item -> guard.replacement(item, change.apply(item))));
    }

    @Override
    public void sort(@Nullable Comparator<? super E> order) {
        guard.change(all -> range(all).sort(order));
    }

    private List<E> range(List<E> all) {
        return all.subList(head, all.size() - tail);
    }

    private <R extends @Nullable Object> R write(Function<List<E>, R> change) {
        int before = size();
        try {
            return guard.write(all -> change.apply(range(all)));
        } finally {
            modCount += size() == before ? 0 : 1;
        }
    }
}
