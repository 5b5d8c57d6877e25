package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one failure's message calls its field, and the other fields that its rule reads. */
final class Labels {
    private final Failure failure;
    private final Wording wording;
    private final Locale locale;
    private @Nullable Name ownName;
    private boolean gavePosition;

    /** How a value is told from those around it. */
    enum Role {
        /** The data as a whole. */
        ROOT,
        /** It has a label, or a name that the schema knows. */
        FIELD,
        /** A member of a map, under a key that the client chose or a number. */
        ENTRY,
        /** An item of a list. */
        ITEM
    }

    /**
     * A value's name.
     *
     * @param text its label; for an item that of its list, and empty if that has none
     * @param spelling the same as the client sent it; null if there is a label, or the two are alike
     * @param position an item's place from 1, such as {@code 2}, or {@code 2.1} in a list of lists
     */
    record Name(Role role, String text, @Nullable String spelling, String position) {
        static Name ofField(String label) {
            return new Name(Role.FIELD, label, null, "");
        }
    }

    Labels(Failure failure, Wording wording, Locale locale) {
        this.failure = failure;
        this.wording = wording;
        this.locale = locale;
    }

    /** Whether a name has held an index, so that it would differ for the next item. */
    boolean gavePosition() {
        return gavePosition;
    }

    /** The failing field's name, with the parents that tell it from another field of the same name in the message. */
    Name own() {
        Name name = ownName();
        gavePosition |= name.role == Role.ITEM;
        Path namesake = name.role == Role.FIELD ? namesake(name.text) : null;
        return namesake == null ? name : Name.ofField(qualified(failure.path(), namesake));
    }

    /** The text for {@code :attribute}, where an item goes by the name of its list. */
    String attribute() {
        Name name = ownName();
        return orValue(name.role == Role.FIELD ? own() : name);
    }

    /** The text for {@code :other}: the field's own label, unless the failing field has the same. */
    String other(Path other) {
        Name name = name(other, 0);
        return name.text.equals(ownName().text) ? located(other) : orValue(name);
    }

    /** Another field's label, after those of the parents that it does not share with the failing field. */
    String located(Path other) {
        String label = wording.label(other, 0, locale);
        return label == null || label.equals(ownName().text) ? qualified(other, failure.path()) : label;
    }

    private String orValue(Name name) {
        return name.text.isEmpty() && !name.text.equals(name.spelling)
                ? Bundle.of(locale).text("attribute")
                : name.text;
    }

    /** An unknown field and a faulty key are the client's own words, like a key that a wildcard stood for. */
    private long ownWildcards() {
        int last = failure.path().segments().size() - 1;
        boolean chosen = failure.complaint().target() != Complaint.Target.VALUE
                || failure.complaint().key().equals("prohibited.unknown");
        return chosen && last >= 0 && last < Long.SIZE ? failure.wildcards() | 1L << last : failure.wildcards();
    }

    /** Another field among the params that has this label, or null. */
    private @Nullable Path namesake(String label) {
        for (Object param : failure.complaint().params().values()) {
            for (Path other : param instanceof Path one ? List.of(one) : Path.listedIn(param)) {
                if (!other.equals(failure.path()) && name(other, 0).text.equals(label)) {
                    return other;
                }
            }
        }
        return null;
    }

    /** Looking for a label costs several questions to the application's messages, so it is done once. */
    private Name ownName() {
        ownName = ownName == null ? name(failure.path(), ownWildcards()) : ownName;
        return ownName;
    }

    private Name name(Path path, long wildcards) {
        String label = wording.label(path, wildcards, locale);
        List<Object> segments = path.segments();
        if (label != null || segments.isEmpty()) {
            return label == null ? new Name(Role.ROOT, "", null, "") : Name.ofField(label);
        }
        int last = segments.size() - 1;
        Object segment = segments.get(last);
        if (segment instanceof String key && isSet(wildcards, last)) {
            return new Name(Role.ENTRY, asSent(key), asSent(key), "");
        }
        if (isWord(segments, last)) {
            String words = inWords(asSent(segment));
            return new Name(Role.FIELD, words, words.equals(segment) ? null : asSent(segment), "");
        }
        Name parent = name(new Path(segments.subList(0, last)), wildcards);
        if (segment instanceof Integer index) {
            String position = Long.toString(index + 1L);
            return new Name(
                    Role.ITEM,
                    parent.text,
                    parent.spelling,
                    parent.role == Role.ITEM ? parent.position + "." + position : position);
        }
        // Digits that no list was read by may as well be a map's key, as in "responses.404", so they are not counted
        // from 1.
        return isNumbered(segments, last) ? new Name(Role.ENTRY, parent.text, dotted(segments, last), "") : parent;
    }

    private static boolean isSet(long bits, int at) {
        return at < Long.SIZE && (bits >>> at & 1) == 1;
    }

    private static String asSent(Object segment) {
        return ValueText.printable(Path.shorten(segment.toString()));
    }

    /** Whether a segment is an index, or a name below the root that looks like one. */
    private static boolean isNumbered(List<Object> segments, int at) {
        return segments.get(at) instanceof Integer
                || (at > 0 && Containers.index(segments.get(at).toString()) >= 0);
    }

    private static boolean isWord(List<Object> segments, int at) {
        return segments.get(at) instanceof String name
                && !isNumbered(segments, at)
                && !name.equals("*")
                && !name.isBlank();
    }

    /** Where a name for a path's end starts: at this segment, or else at the nearest word before it. */
    private static int wordAtOrBefore(List<Object> segments, int at) {
        int start = at;
        while (start > 0 && !isWord(segments, start)) {
            start--;
        }
        return start;
    }

    /** The end of a path as a response's {@code field} spells it. */
    private String dotted(List<Object> segments, int from) {
        StringJoiner path = new StringJoiner(".");
        for (Object segment : segments.subList(wordAtOrBefore(segments, from), segments.size())) {
            gavePosition |= segment instanceof Integer;
            path.add(asSent(segment));
        }
        return path.toString();
    }

    /** A path from where it parts from another: in labels, as in "billing city", or dotted if it has an index or a key. */
    private String qualified(Path path, Path beside) {
        List<Object> segments = path.segments();
        int start = 0;
        while (start < Math.min(segments.size() - 1, beside.segments().size())
                && segments.get(start)
                        .toString()
                        .equals(beside.segments().get(start).toString())) {
            start++;
        }
        start = wordAtOrBefore(segments, start);
        StringJoiner words = new StringJoiner(" ");
        for (int i = start; i < segments.size(); i++) {
            if (isNumbered(segments, i) || isClientsKey(segments.get(i))) {
                return dotted(segments, start);
            }
            if (isWord(segments, i)) {
                words.add(name(new Path(segments.subList(0, i + 1)), 0).text);
            }
        }
        return words.length() == 0 ? orValue(name(path, 0)) : words.toString();
    }

    /** Whether a wildcard of the failing field stood for this key, as one of another field's path then does too. */
    private boolean isClientsKey(Object segment) {
        List<Object> own = failure.path().segments();
        return IntStream.range(0, own.size())
                .anyMatch(i -> isSet(failure.wildcards(), i) && own.get(i).equals(segment));
    }

    /** {@code first_name}, {@code first-name} and {@code firstName} give "first name". */
    private static String inWords(String name) {
        boolean plain = true;
        for (int i = 0; i < name.length() && plain; i++) {
            plain = name.charAt(i) >= 'a' && name.charAt(i) <= 'z';
        }
        if (plain) {
            return name;
        }
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            char before = i == 0 ? ' ' : name.charAt(i - 1);
            // The s of "URLs" starts no word.
            boolean lowerNext = isLowerAt(name, i + 1) && (name.charAt(i + 1) != 's' || isLowerAt(name, i + 2));
            if (Character.isUpperCase(c)
                    && Character.isLetterOrDigit(before)
                    && (!Character.isUpperCase(before) || lowerNext)) {
                words.append(' ');
            }
            words.append(c == '_' || c == '-' ? ' ' : Character.toLowerCase(c));
        }
        String text = words.toString().strip();
        return text.isEmpty() ? name : text;
    }

    private static boolean isLowerAt(String name, int at) {
        return at < name.length() && Character.isLowerCase(name.charAt(at));
    }
}
