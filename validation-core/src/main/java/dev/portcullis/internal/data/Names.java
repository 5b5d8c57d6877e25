package dev.portcullis.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names of some objects' {@link Members}, how the client spelled each, and which subtype the objects are. */
public final class Names {

    static final int SEARCHED_IN_ORDER = 12;
    private static final int MOST_REMEMBERED = 8;

    private final String[] all;
    private final String[] sent;
    private final Map<String, String> subtypes;
    private final @Nullable NameIndex places;
    // Threads may race on it without harm: what is lost is made again.
    private @Nullable Toggle toggles;

    private final boolean ofOneBody;
    private @Nullable Change lastChange;

    /** The copy that setting a member gave. */
    record Change(Members before, String name, @Nullable Object value, Members after) {}

    /** The names that one more or one less gave. */
    private record Toggle(
            String name, Names result, @Nullable Toggle earlier, int count) {}

    /** Takes over both arrays, which may be one. */
    public Names(String[] all, String[] sent) {
        this(all, sent, Map.of(), false);
    }

    /** Names that are dropped with their body, so they may hold on to some of its values. */
    public static Names ofOneBody(String[] all, String[] sent, Map<String, String> subtypes) {
        return new Names(all, sent, subtypes, true);
    }

    private Names(String[] all, String[] sent, Map<String, String> subtypes, boolean ofOneBody) {
        this.subtypes = subtypes;
        this.ofOneBody = ofOneBody;
        this.all = all;
        this.sent = sent;
        this.places = all.length > SEARCHED_IN_ORDER ? new NameIndex(all.length) : null;
        for (int i = 0; places != null && i < all.length; i++) {
            places.add(all, i);
        }
    }

    /** The names in order, not to be changed. */
    public String[] inOrder() {
        return all;
    }

    /** The client's spellings in the same order, not to be changed. */
    public String[] sentInOrder() {
        return sent;
    }

    /** The ids of the subtypes that the mapper chose, by the name of each tag. A fallback has an empty id. */
    public Map<String, String> subtypes() {
        return subtypes;
    }

    /** The bytes that these take, without the names' own text. */
    public long size() {
        int each = MemoryEstimate.REFERENCE * (sent == all ? 1 : 2) + (places == null ? 0 : NameIndex.BYTES_PER_NAME);
        return 64 + (long) each * all.length;
    }

    /** The first place of a name, or -1. */
    public int placeOf(@Nullable Object name) {
        if (places != null) {
            return name instanceof String text ? places.placeOf(all, text) : -1;
        }
        int hash = Objects.hashCode(name);
        for (int i = 0; i < all.length; i++) {
            if (all[i].hashCode() == hash && all[i].equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /** The spelling of the first name that repeats an earlier one, or null if all differ. */
    public @Nullable String repeated() {
        for (int i = 1; i < all.length; i++) {
            if (placeOf(all[i]) < i) {
                return sent[i];
            }
        }
        return null;
    }

    public String asSent(String name) {
        int place = placeOf(name);
        return place < 0 ? name : sent[place];
    }

    @Nullable
    Change lastChange() {
        return lastChange;
    }

    void remember(Change change) {
        if (ofOneBody) {
            lastChange = change;
        }
    }

    /** These names without one that they have, or with one that they lack. */
    Names toggled(String name) {
        Toggle latest = toggles;
        for (Toggle known = latest; known != null; known = known.earlier) {
            if (known.name.equals(name)) {
                return known.result;
            }
        }
        int place = placeOf(name);
        String[] changed = toggled(all, place, name);
        Names result = new Names(changed, sent == all ? changed : toggled(sent, place, name), subtypes, ofOneBody);
        if (latest == null || latest.count < MOST_REMEMBERED) {
            toggles = new Toggle(name, result, latest, latest == null ? 1 : latest.count + 1);
        }
        return result;
    }

    /** The names at some places. */
    Names only(int[] kept) {
        String[] names = Arrays.stream(kept).mapToObj(place -> all[place]).toArray(String[]::new);
        String[] spelled = sent == all
                ? names
                : Arrays.stream(kept).mapToObj(place -> sent[place]).toArray(String[]::new);
        return new Names(names, spelled, subtypes, ofOneBody);
    }

    private static String[] toggled(String[] names, int place, String name) {
        String[] changed = Arrays.copyOf(names, names.length + (place < 0 ? 1 : -1));
        if (place < 0) {
            changed[names.length] = name;
        } else {
            System.arraycopy(names, place + 1, changed, place, changed.length - place);
        }
        return changed;
    }
}
