package dev.portcullis.internal.data;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Finds names in an array by their hashes. It takes a sixth of the room of a hash map, which matters for an object with a
 * million keys. The array stays with the caller, who may replace it with a longer copy.
 */
public final class NameIndex {
    /** About the most bytes that it takes for each name. */
    public static final int BYTES_PER_NAME = 10;

    /** More names than this with one hash code are no accident. */
    private static final int MOST_COLLISIONS = 8;

    private final long seed = ThreadLocalRandom.current().nextLong();

    /** Each is a name's place plus one, or 0 if it is free. */
    private int[] slots;

    private int size;

    /** Whether names are hashed from their characters and the seed, since a client has made their hash codes collide. */
    private boolean byCharacters;

    public NameIndex(int expected) {
        slots = new int[Integer.highestOneBit(Math.max(expected, 12) * 4 / 3) * 2];
    }

    /** Adds the name at a place. Returns false, and adds nothing, if an equal name is there already. */
    public boolean add(String[] names, int place) {
        if (size >= slots.length / 4 * 3) {
            rebuild(names, slots.length * 2);
        }
        String name = names[place];
        int collisions = 0;
        int slot = firstSlot(name);
        for (; slots[slot] != 0; slot = next(slot)) {
            String other = names[slots[slot] - 1];
            if (other.hashCode() == name.hashCode()) {
                if (other.equals(name)) {
                    return false;
                }
                collisions++;
            }
        }
        slots[slot] = place + 1;
        size++;
        if (collisions > MOST_COLLISIONS && !byCharacters) {
            byCharacters = true;
            rebuild(names, slots.length);
        }
        return true;
    }

    /** The place of a name, or -1. */
    public int placeOf(String[] names, String name) {
        for (int slot = firstSlot(name); slots[slot] != 0; slot = next(slot)) {
            String other = names[slots[slot] - 1];
            if (other.hashCode() == name.hashCode() && other.equals(name)) {
                return slots[slot] - 1;
            }
        }
        return -1;
    }

    private void rebuild(String[] names, int length) {
        int[] before = slots;
        slots = new int[length];
        for (int entry : before) {
            if (entry != 0) {
                int slot = firstSlot(names[entry - 1]);
                while (slots[slot] != 0) {
                    slot = next(slot);
                }
                slots[slot] = entry;
            }
        }
    }

    private int firstSlot(String name) {
        long hash = mix(seed ^ name.hashCode());
        for (int i = 0; byCharacters && i < name.length(); i++) {
            hash = mix(hash ^ name.charAt(i));
        }
        return (int) (mix(hash) >>> 32) & (slots.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    private static long mix(long bits) {
        long product = bits * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 29);
    }
}
