package dev.portcullis.internal.guard;

import java.util.AbstractList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.Function;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.function.Predicate;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;

/** A list whose every operation is one guarded write. */
final class GuardedList<E extends @Nullable Object> extends AbstractList<E> implements RandomAccess {
    private final Guard<List<E>> guard;

    GuardedList(Guard<List<E>> guard) {
        this.guard = guard;
    }

    Guard<List<E>> guard() {
        return guard;
    }

    @Override
    public E get(int index) {
        return guard.contents().get(index);
    }

    @Override
    public int size() {
        return guard.contents().size();
    }

    @Override
    public E set(int index, E item) {
        return guard.write(items -> items.set(index, guard.adopt(item)));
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
        return resize(items -> items.addAll(index, more.stream().<E>map(guard::adopt).toList()));
    }

    @Override
    public E remove(int index) {
        return resize(items -> items.remove(index));
    }

    @Override
    public boolean removeIf(Predicate<? super E> unwanted) {
        return resize(items -> items.removeIf(unwanted));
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
        resize(items -> items.subList(from, to).removeIf(item -> true));
    }

    @Override
    public void replaceAll(UnaryOperator<E> change) {
        guard.change(items -> items.replaceAll(item -> guard.replacement(item, change.apply(item))));
    }

    @Override
    public void sort(@Nullable Comparator<? super E> order) {
        guard.change(items -> items.sort(order));
    }

    private <R extends @Nullable Object> R resize(Function<List<E>, R> change) {
        int before = size();
        try {
            return guard.write(change);
        } finally {
            modCount += size() == before ? 0 : 1;
        }
    }
}
