package dev.portcullis.internal.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that a schema lists, to be searched by {@link Equality} from any thread. A list or map that is larger than
 * all of them is not read to its end, so the work depends on the schema and not on the data.
 */
public final class Constants {
    private final Set<String> scalars = new HashSet<>();
    private final @Nullable ValueIndex containers;
    private final int largest;
    private final Limits limits;

    /** Throws {@link LimitReached} if one of the values is past a limit. */
    public Constants(List<? extends @Nullable Object> values, Limits limits) {
        this.limits = limits;
        List<@Nullable Object> copies = new ArrayList<>();
        for (Object value : values) {
            if (Containers.isContainer(Equality.compared(value))) {
                copies.add(Plain.copy(value));
            } else {
                scalars.add(Fingerprint.of(value, limits));
            }
        }
        this.containers =
                copies.isEmpty() ? null : ValueIndex.of(copies, UnaryOperator.identity(), new Equality(limits));
        this.largest = copies.stream()
                .mapToInt(copy -> Integer.MAX_VALUE - roomAfter(copy, Integer.MAX_VALUE))
                .max()
                .orElse(0);
    }

    /** Throws what the constructor would throw for one value, so that a schema's mistake can name it. */
    public static void verify(@Nullable Object value, Limits limits) {
        if (Containers.isContainer(Equality.compared(value))) {
            new Equality(limits).hash(value);
        } else {
            Fingerprint.of(value, limits);
        }
    }

    public boolean contains(@Nullable Object value) {
        if (!Containers.isContainer(Equality.compared(value))) {
            return !scalars.isEmpty() && scalars.contains(Fingerprint.of(value, limits));
        }
        return containers != null
                && roomAfter(value, largest) >= 0
                && containers.containsKey(value, new Equality(limits));
    }

    /** Takes one from the room for a value and for each inside it, and stops once that is negative. */
    private static int roomAfter(@Nullable Object value, int room) {
        int left = room - 1;
        for (Object inside : Containers.values(Equality.compared(value))) {
            if (left < 0) {
                break;
            }
            left = roomAfter(inside, left);
        }
        return left;
    }
}
