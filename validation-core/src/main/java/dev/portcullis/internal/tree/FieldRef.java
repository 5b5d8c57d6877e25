package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.PathPattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Points from the field being checked to another. It counts levels upwards, so a tree means the same wherever it is
 * placed.
 *
 * @param up how many levels above the field the hops start (1 for a sibling), or {@link #ROOT}, {@link #OUTER} or {@link #TOP}
 * @param hops the way down from there
 * @param text the reference as the schema wrote it
 */
public record FieldRef(int up, List<Hop> hops, String text) {
    /** Starts at the nearest {@linkplain Node#root root} of a schema. */
    public static final int ROOT = -1;

    /** Starts at the values outside the data: the other parameters of a method. */
    public static final int OUTER = -2;

    /** Starts at the whole input, whichever schemas lie between. */
    public static final int TOP = -3;

    /** One step down. */
    public sealed interface Hop {}

    /** To the member or index with this name. */
    public record Named(String name) implements Hop {}

    /** To the same key or index that leads to the value {@code up} levels above the field (0 for the field). */
    public record SameKey(int up) implements Hop {}

    /** To every item or member. */
    public record Every() implements Hop {}

    public static FieldRef sibling(String name) {
        return new FieldRef(1, List.of(new Named(name)), name);
    }

    /** A reference that starts at a fixed place, in which each wildcard stands for every item. */
    public static FieldRef from(int up, PathPattern path) {
        List<Hop> hops = path.segments().stream()
                .<Hop>map(segment -> segment.wildcard() ? new Every() : new Named(segment.name()))
                .toList();
        return new FieldRef(up, hops, path.toString());
    }

    /**
     * The way from one path to another with the same root. The target's wildcards take the field's indexes, in order.
     *
     * @param ranging whether the target's last wildcard stands for every item instead
     */
    public static FieldRef between(PathPattern field, PathPattern target, boolean ranging) {
        List<PathPattern.Segment> from = field.segments();
        List<PathPattern.Segment> to = target.segments();
        int ranges = ranging ? to.lastIndexOf(PathPattern.Segment.ANY) : -1;
        int shared = 0;
        while (shared < Math.min(from.size(), to.size())
                && shared != ranges
                && from.get(shared).equals(to.get(shared))) {
            shared++;
        }
        Deque<Hop> indexes = new ArrayDeque<>();
        for (int i = shared; i < from.size() && !ranging; i++) {
            if (from.get(i).wildcard()) {
                indexes.add(new SameKey(from.size() - 1 - i));
            }
        }
        List<Hop> hops = new ArrayList<>();
        for (PathPattern.Segment segment : to.subList(shared, to.size())) {
            hops.add(!segment.wildcard() ? new Named(segment.name()) : indexes.isEmpty() ? new Every() : indexes.pop());
        }
        return new FieldRef(from.size() - shared, List.copyOf(hops), target.toString());
    }

    /** True if the reference names many values. */
    public boolean ranges() {
        return hops.stream().anyMatch(Every.class::isInstance);
    }
}
