package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Goes through the values that a path with wildcards names, without collecting them. */
final class MatchingValues implements Iterator<@Nullable Object> {
    /** A wildcard that is being followed, and the step that comes after it. */
    private record Wildcard(Iterator<@Nullable Object> values, int nextStep) {}

    private final @Nullable String[] steps;
    private final Deque<Wildcard> open = new ArrayDeque<>(4);
    private @Nullable Object next;

    /** Each step is a name, or null for every item or member. */
    MatchingValues(@Nullable Object start, @Nullable String[] steps) {
        this.steps = steps;
        this.next = follow(start, 0);
    }

    @Override
    public boolean hasNext() {
        while (next == Values.ABSENT && !open.isEmpty()) {
            Wildcard wildcard = open.element();
            if (wildcard.values().hasNext()) {
                next = follow(wildcard.values().next(), wildcard.nextStep());
            } else {
                open.pop();
            }
        }
        return next != Values.ABSENT;
    }

    @Override
    public @Nullable Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Object value = next;
        next = Values.ABSENT;
        return value;
    }

    /** The value at the end of the path; ABSENT if there is none, or if a wildcard comes first. */
    private @Nullable Object follow(@Nullable Object start, int firstStep) {
        Object value = Rejected.original(start);
        for (int step = firstStep; step < steps.length && value != Values.ABSENT; step++) {
            String name = steps[step];
            if (name == null) {
                open.push(new Wildcard(Containers.values(value).iterator(), step + 1));
                return Values.ABSENT;
            }
            value = Rejected.original(Containers.get(value, name));
        }
        return value;
    }
}
