package dev.portcullis.internal.data;

import static dev.portcullis.internal.data.SeededHash.mix;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hashes values so that those equal by {@link Equality} get one hash. A recursive schema asks about the same data again
 * at every level above it, so the hashes of containers are remembered. To keep that memory small, it is done only for a
 * container that took some work beyond those remembered inside it.
 */
final class ContentHasher {
    /** The unit of work is one small scalar. */
    private static final int WORTH_REMEMBERING = 128;

    private static final int CONTAINER_WORK = 2;
    private static final int DECIMAL_WORK = 4;
    private static final int CHARACTERS_PER_WORK = 8;

    /** The height is the number of levels below the container, which still count against the limit on nesting. */
    private record Remembered(long hash, int height) {}

    private final Limits limits;
    private @Nullable Map<Object, Remembered> remembered;
    private long work;
    private int deepest;

    ContentHasher(Limits limits) {
        this.limits = limits;
    }

    long hash(@Nullable Object value) {
        return hash(value, 0, true);
    }

    void forget(@Nullable Object container) {
        if (remembered != null) {
            remembered.remove(container);
        }
    }

    /** {@code stable} is false for a list or map from a getter, which may hand out a new copy each time. */
    private long hash(@Nullable Object wrapped, int depth, boolean stable) {
        reach(depth);
        work++;
        Object value = Equality.compared(wrapped);
        if (value == null) {
            return start(Kind.NULL);
        }
        Kind kind = Kind.of(value);
        return switch (kind) {
            case NUMBER -> ofNumber((Number) value);
            case LIST, MAP -> ofContainer(value, kind, depth, stable);
            default -> ofText(kind, Fingerprint.text(value));
        };
    }

    private static long start(Kind kind) {
        return mix(kind.name().hashCode(), 0);
    }

    private void reach(int depth) {
        if (depth > limits.depth()) {
            throw LimitReached.nesting(limits.depth());
        }
        deepest = Math.max(deepest, depth);
    }

    private long ofContainer(Object container, Kind kind, int depth, boolean stable) {
        Remembered known = remembered == null ? null : remembered.get(container);
        if (known != null) {
            reach(depth + known.height());
            return known.hash();
        }
        long workBefore = work;
        int deepestBefore = deepest;
        deepest = depth;
        work += CONTAINER_WORK;
        boolean object = Containers.isObject(container);
        long content = kind == Kind.LIST
                ? ofItems(Containers.items(container), depth + 1)
                : object ? ofProperties(container, depth + 1) : ofMembers(container, depth + 1);
        long hash = mix(start(kind), content);
        if (work - workBefore >= WORTH_REMEMBERING && (stable || object)) {
            remembered = remembered == null ? new IdentityHashMap<>() : remembered;
            remembered.put(container, new Remembered(hash, deepest - depth));
            work = workBefore;
        }
        deepest = Math.max(deepest, deepestBefore);
        return hash;
    }

    private long ofItems(List<?> items, int depth) {
        long hash = mix(0, items.size());
        for (int i = 0; i < items.size(); i++) {
            hash = mix(hash, hash(items.get(i), depth, true));
        }
        return hash;
    }

    /** A sum does not depend on the order of the members. */
    private long ofMembers(Object map, int depth) {
        long sum = 0;
        if (map instanceof Members members) {
            String[] names = members.names().inOrder();
            for (int i = 0; i < names.length; i++) {
                sum += ofMember(names[i], members.inOrder()[i], depth, true);
            }
            return sum;
        }
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            if (!(member.getKey() instanceof String name)) {
                // Keys of other classes may share a name, and then only one of them counts.
                return ofMembers(Containers.byName(map), depth);
            }
            sum += ofMember(name, member.getValue(), depth, true);
        }
        return sum;
    }

    private long ofProperties(Object object, int depth) {
        Shape shape = Shape.of(object.getClass());
        List<String> names = shape.names();
        long sum = 0;
        for (int i = 0; i < names.size(); i++) {
            Object value = shape.read(object, names.get(i));
            if (value != Values.ABSENT && !(value instanceof Rejected)) {
                sum += ofMember(names.get(i), value, depth, false);
            }
        }
        return sum;
    }

    private long ofMember(String name, @Nullable Object value, int depth, boolean stable) {
        return mix(ofText(Kind.MAP, name), hash(value, depth, stable));
    }

    private long ofText(Kind kind, String text) {
        work += text.length() / CHARACTERS_PER_WORK;
        return mix(start(kind), text);
    }

    private long ofNumber(Number number) {
        if (Numbers.isSmall(number)) {
            long digits = number.longValue();
            int scale = 0;
            while (digits != 0 && digits % 10 == 0) {
                digits /= 10;
                scale--;
            }
            return ofDecimal(digits, scale);
        }
        BigDecimal exact = limits.numbers().exact(number);
        if (exact == null) {
            return ofText(Kind.NUMBER, Fingerprint.text(number));
        }
        work += DECIMAL_WORK + exact.precision();
        BigDecimal stripped = exact.stripTrailingZeros();
        BigInteger digits = stripped.unscaledValue();
        return digits.bitLength() < Long.SIZE
                ? ofDecimal(digits.longValue(), stripped.scale())
                : ofText(Kind.NUMBER, stripped.toString());
    }

    private static long ofDecimal(long digits, int scale) {
        return mix(mix(start(Kind.NUMBER), digits), scale);
    }
}
