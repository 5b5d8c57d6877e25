package dev.portcullis.internal.data;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Equality of data as JSON has it: 1 equals 1.0, members in any order, and a record equals the map of its components.
 * Values are compared in place. An instance remembers hashes by identity, so it serves one validation on one thread.
 */
public final class Equality {
    private final Limits limits;
    private final ContentHasher hasher;

    /** A value that is within the limits, with a hash that equal values share. */
    public static final class Hashed {
        final @Nullable Object value;
        final long hash;

        private Hashed(@Nullable Object value, long hash) {
            this.value = value;
            this.hash = hash;
        }
    }

    public Equality(Limits limits) {
        this.limits = limits;
        this.hasher = new ContentHasher(limits);
    }

    /** Throws {@link LimitReached} for a value that is too deep or circular, or has too large a number in it. */
    public Hashed hashed(@Nullable Object value) {
        return new Hashed(value, hash(value));
    }

    public boolean equal(Hashed one, Hashed other) {
        return one.hash == other.hash && sameContent(one.value, other.value);
    }

    /** To be told of a container that may have changed since it was hashed. */
    public void forget(@Nullable Object container) {
        hasher.forget(container);
    }

    long hash(@Nullable Object value) {
        return hasher.hash(value);
    }

    /** The value without its wrappers, and null for an absent one. */
    static @Nullable Object compared(@Nullable Object wrapped) {
        Object value = Plain.behindView(Rejected.original(Values.unwrap(wrapped)));
        return value == Values.ABSENT ? null : value;
    }

    /** Both values must have been hashed, which shows that the walk ends. */
    boolean sameContent(@Nullable Object wrapped, @Nullable Object otherWrapped) {
        Object one = compared(wrapped);
        Object other = compared(otherWrapped);
        if (one == other || one == null || other == null) {
            return one == other;
        }
        Kind kind = Kind.of(one);
        return kind == Kind.of(other)
                && switch (kind) {
                    case NUMBER -> sameNumber((Number) one, (Number) other);
                    case LIST -> sameItems(Containers.items(one), Containers.items(other));
                    case MAP -> sameMembers(Containers.byName(one), Containers.byName(other));
                    default -> Fingerprint.text(one).equals(Fingerprint.text(other));
                };
    }

    private boolean sameNumber(Number one, Number other) {
        if (Numbers.isSmall(one) && Numbers.isSmall(other)) {
            return one.longValue() == other.longValue();
        }
        BigDecimal exact = limits.numbers().exact(one);
        BigDecimal otherExact = limits.numbers().exact(other);
        return exact == null || otherExact == null
                ? exact == null && otherExact == null && Fingerprint.text(one).equals(Fingerprint.text(other))
                : exact.compareTo(otherExact) == 0;
    }

    private boolean sameItems(List<?> one, List<?> other) {
        boolean same = one.size() == other.size();
        for (int i = 0; same && i < one.size(); i++) {
            same = sameContent(one.get(i), other.get(i));
        }
        return same;
    }

    private boolean sameMembers(Map<?, ?> one, Map<?, ?> other) {
        if (one.size() != other.size()) {
            return false;
        }
        for (Map.Entry<?, ?> member : one.entrySet()) {
            if (!other.containsKey(member.getKey()) || !sameContent(member.getValue(), other.get(member.getKey()))) {
                return false;
            }
        }
        return true;
    }
}
