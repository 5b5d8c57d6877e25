package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.NameIndex;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object or array of a body while it is being read: what was sent in it so far, and what each key filled. */
final class OpenContainer {
    static final int SEARCHED_IN_ORDER = 12;

    /** From this many entries on, its arrays are so long that a collector may not move them. */
    static final int HUGE = 1 << 20;

    @Nullable
    OpenContainer parent;

    boolean isObject;
    boolean closed;
    int size;

    /** An object's keys, as they were sent. */
    String[] keys = new String[8];

    /**
     * The name under which the rules know each entry; null while no deserializer has claimed the entry. It grows only for
     * an object, or for an array that stands for one.
     */
    private @Nullable String[] names = new String[8];

    /** The items of a list that a deserializer has claimed. */
    private final BitSet claimedItems = new BitSet();

    @Nullable
    Object[] values = new Object[8];

    int claimed;

    /** Whether a {@link ValueWatch} completes it. Any other container is recorded as it was sent once it closes. */
    boolean watched;

    /** Set on an array that is to hold a single object, which is then watched in its place. */
    boolean watchesFirstObject;

    @Nullable
    OpenContainer firstObject;

    /** The ids of the subtypes that the mapper chose; see {@link Names#subtypes}. */
    Map<String, String> subtypes = Map.of();

    /** Gives the defaults that follow an object's last member, or null if there are none. */
    @Nullable
    Supplier<@Nullable Members> defaults;

    /** What a deserializer finds as the parser's current value. */
    @Nullable
    Object bean;

    /** The entries from this place on are defaults. */
    int firstDefault;

    /** What the mapper allocates for each entry, in bytes. */
    int boundEntryBytes;

    /** What has been estimated for its own arrays and keys, which is taken back when it closes. */
    long estimated;

    /** A bit for each key's hash, which spares most keys a search. */
    private long keyBits;

    private @Nullable NameIndex manyKeys;

    /** Makes this a new, empty container. */
    void reset(@Nullable OpenContainer around, boolean object) {
        parent = around;
        isObject = object;
        closed = false;
        size = 0;
        claimed = 0;
        watched = false;
        watchesFirstObject = false;
        firstObject = null;
        subtypes = Map.of();
        defaults = null;
        bean = null;
        firstDefault = Integer.MAX_VALUE;
        boundEntryBytes = 0;
        estimated = 0;
        claimedItems.clear();
        keyBits = 0;
        manyKeys = null;
    }

    /** Adds an entry without a value, and returns its place. The key of an item is empty. */
    int add(String key) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / (size < HUGE ? 2 : 4));
        }
        if (isObject) {
            keys = size < keys.length ? keys : Arrays.copyOf(keys, values.length);
            names = size < names.length ? names : Arrays.copyOf(names, values.length);
            keys[size] = key;
        }
        if (size < names.length) {
            names[size] = null;
        }
        values[size] = null;
        return size++;
    }

    /** Whether the last key was sent before. It must be asked for each key in turn. */
    boolean repeatsKey() {
        String last = keys[size - 1];
        if (size > SEARCHED_IN_ORDER) {
            if (manyKeys == null) {
                manyKeys = new NameIndex(size);
                for (int i = 0; i < size - 1; i++) {
                    manyKeys.add(keys, i);
                }
            }
            return !manyKeys.add(keys, size - 1);
        }
        long bit = 1L << last.hashCode();
        boolean mayRepeat = (keyBits & bit) != 0;
        keyBits |= bit;
        for (int i = 0; mayRepeat && i < size - 1; i++) {
            if (keys[i].equals(last)) {
                return true;
            }
        }
        return false;
    }

    /** The place of a key, or -1. A mapper reads buffered keys in order, so the search starts at a given place. */
    int placeOf(@Nullable String key, int from) {
        for (int i = 0; i < size; i++) {
            int place = (from + i) % size;
            if (keys[place].equals(key)) {
                return place;
            }
        }
        return -1;
    }

    /** The place of the entry that the rules know by a name, or -1. */
    int placeOfName(String name) {
        for (int i = 0; i < size; i++) {
            if (name(i).equals(name) && values[i] != Values.ABSENT) {
                return i;
            }
        }
        return -1;
    }

    String name(int place) {
        String name = place < names.length ? names[place] : null;
        return name == null ? keys[place] : name;
    }

    boolean isClaimed(int place) {
        return (place < names.length && names[place] != null) || claimedItems.get(place);
    }

    /** Notes that a deserializer has read an item of a list. */
    void claimItem(int place) {
        claimed += claimedItems.get(place) ? 0 : 1;
        claimedItems.set(place);
    }

    /** Gives an entry its name, and returns its place. A key that fills two properties gets a second entry. */
    int claim(int place, String name) {
        names = place < names.length ? names : Arrays.copyOf(names, values.length);
        String earlier = names[place];
        if (earlier != null && !earlier.equals(name)) {
            return claim(add(keys[place]), name);
        }
        claimed += earlier == null ? 1 : 0;
        names[place] = name;
        return place;
    }

    /** Removes an object's members that are ABSENT. */
    void removeAbsent() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (values[i] != Values.ABSENT && count++ < i) {
                names[count - 1] = names[i];
                keys[count - 1] = keys[i];
                values[count - 1] = values[i];
            }
        }
        size = count;
    }

    void chose(String tag, String id) {
        Map<String, String> more = new HashMap<>(subtypes);
        more.put(tag, id);
        subtypes = more;
    }

    /** The keys and indexes that lead to the last entry. */
    Deque<Object> trail() {
        Deque<Object> segments = new ArrayDeque<>();
        for (OpenContainer each = this; each.parent != null; each = each.parent) {
            segments.addFirst(each.isObject ? each.keys[each.size - 1] : (Object) (each.size - 1));
        }
        return segments;
    }
}
