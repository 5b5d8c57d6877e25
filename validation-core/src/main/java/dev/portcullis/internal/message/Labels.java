package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** What one failure's message calls its field, and the other fields that its rule reads. */
final class Labels {
    private final Failure failure;
    private final Wording wording;
    private final Locale locale;
    private boolean gavePosition;

    /** How a value is told from those around it. */
    enum Role {
        /** The data as a whole. */
        ROOT,
        /** It has a label, or a name that the schema knows. */
        FIELD,
        /** A member of a map, under a key that the client chose. */
        ENTRY,
        /** An item of a list. */
        ITEM
    }

    /**
     * A value's name.
     *
     * @param text its label; for an item that of its list, and empty if that has none
     * @param position an item's place from 1, such as {@code 2}, or {@code 2.1} in a list of lists
     */
    record Name(Role role, String text, String position) {}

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
        Name name = name(failure.path(), ownWildcards());
        gavePosition |= name.role == Role.ITEM;
        Path namesake = name.role == Role.FIELD
                ? others().filter(other -> name(other, 0).text.equals(name.text))
                        .findFirst()
                        .orElse(null)
                : null;
        return namesake == null ? name : new Name(Role.FIELD, qualified(failure.path(), namesake), "");
    }

    /** The text for {@code :attribute}, where an item goes by the name of its list. */
    String attribute() {
        Name name = name(failure.path(), ownWildcards());
        return orValue(name.role == Role.FIELD ? own() : name);
    }

    /** The text for {@code :other}: the field's own label, unless the failing field has the same. */
    String other(Path other) {
        Name name = name(other, 0);
        return name.text.equals(name(failure.path(), ownWildcards()).text) ? located(other) : orValue(name);
    }

    /** Another field's label, after those of the parents that it does not share with the failing field. */
    String located(Path other) {
        String label = wording.label(other, 0, locale);
        return label == null || label.equals(name(failure.path(), ownWildcards()).text)
                ? qualified(other, failure.path())
                : label;
    }

    private String orValue(Name name) {
        return name.text.isEmpty() && name.role != Role.ENTRY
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

    private Stream<Path> others() {
        return failure.complaint().params().values().stream()
                .<Object>flatMap(
                        param -> param instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Path
                                ? list.stream()
                                : Stream.ofNullable(param))
                .filter(param -> param instanceof Path && !param.equals(failure.path()))
                .map(Path.class::cast);
    }

    private Name name(Path path, long wildcards) {
        String label = wording.label(path, wildcards, locale);
        List<Object> segments = path.segments();
        if (label != null || segments.isEmpty()) {
            return label == null ? new Name(Role.ROOT, "", "") : new Name(Role.FIELD, label, "");
        }
        int last = segments.size() - 1;
        boolean chosen = last < Long.SIZE && (wildcards >>> last & 1) == 1;
        if (chosen && segments.get(last) instanceof String key) {
            return new Name(Role.ENTRY, ValueText.printable(Path.shorten(key)), "");
        }
        int index = indexAt(segments, last);
        if (index < 0 && segments.get(last) instanceof String name && !name.equals("*") && !name.isBlank()) {
            return new Name(Role.FIELD, inWords(Path.shorten(name)), "");
        }
        Name parent = name(new Path(segments.subList(0, last)), wildcards);
        if (index < 0) {
            return parent;
        }
        String position = Long.toString(index + 1L);
        return new Name(Role.ITEM, parent.text, parent.role == Role.ITEM ? parent.position + "." + position : position);
    }

    /** The index in "tags.0" is still text while there is no list to read it from. Below 0 for any other name. */
    private static int indexAt(List<Object> segments, int at) {
        Object segment = segments.get(at);
        if (segment instanceof Integer index) {
            return index;
        }
        return at > 0 && segment instanceof String name ? Containers.index(name) : -1;
    }

    /** The labels along a path from where it parts from another, as in "billing city" or "point 2". */
    private String qualified(Path path, Path beside) {
        List<Object> segments = path.segments();
        int start = 0;
        while (start < Math.min(segments.size() - 1, beside.segments().size())
                && segments.get(start)
                        .toString()
                        .equals(beside.segments().get(start).toString())) {
            start++;
        }
        while (start > 0
                && (indexAt(segments, start) >= 0 || segments.get(start).equals("*"))) {
            start--;
        }
        StringJoiner words = new StringJoiner(" ");
        for (int i = start; i < segments.size(); i++) {
            Name step = name(new Path(segments.subList(0, i + 1)), 0);
            if (step.role == Role.ITEM && indexAt(segments, i) >= 0) {
                gavePosition = true;
                words.add(Long.toString(indexAt(segments, i) + 1L));
            } else if (segments.get(i) instanceof String name && !name.equals("*") && !name.isBlank()) {
                words.add(step.text);
            }
        }
        return words.length() == 0 ? orValue(name(path, 0)) : words.toString();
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
            boolean lowerNext = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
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
}
