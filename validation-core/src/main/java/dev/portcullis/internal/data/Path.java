package dev.portcullis.internal.data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/**
 * Where a value is in the data.
 *
 * @param segments a String for each member and an Integer for each item
 */
public record Path(List<Object> segments) {
    public static final Path ROOT = new Path(List.of());

    private static final int LONGEST_KEY = 100;
    private static final String SAFE_IN_FRAGMENT = "-._~!$&'()*+,;=:@?";

    /** Reads a dotted path, in which {@code \.} is a dot in a key. A segment of digits is an index. */
    public static Path parse(String text) {
        List<Object> segments = new ArrayList<>();
        for (PathPattern.Segment segment : PathPattern.split(text)) {
            int index = Containers.index(segment.name());
            segments.add(index < 0 ? segment.name() : (Object) index);
        }
        return new Path(List.copyOf(segments));
    }

    public Path plus(Path more) {
        List<Object> joined = new ArrayList<>(segments);
        joined.addAll(more.segments);
        return new Path(joined);
    }

    /** Cuts text that a client chose to a length that is fit to send back. */
    public static String shorten(String text) {
        if (text.length() <= LONGEST_KEY) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(LONGEST_KEY - 1)) ? LONGEST_KEY - 1 : LONGEST_KEY;
        return text.substring(0, end) + "…";
    }

    /** The JSON Pointer in its URI fragment form (RFC 6901, section 6), such as {@code #/items/2/sku}. */
    public String pointer() {
        StringBuilder pointer = new StringBuilder("#");
        for (Object segment : segments) {
            pointer.append('/');
            for (byte unit : Pointer.token(shorten(segment.toString())).getBytes(StandardCharsets.UTF_8)) {
                char c = (char) (unit & 0xFF);
                if (c < 128 && (Character.isLetterOrDigit(c) || SAFE_IN_FRAGMENT.indexOf(c) >= 0)) {
                    pointer.append(c);
                } else {
                    pointer.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
                }
            }
        }
        return pointer.toString();
    }

    /** The dotted form, such as {@code items.2.sku}, with keys as they are. Only the pointer is unambiguous. */
    @Override
    public String toString() {
        if (segments.size() == 1) {
            return shorten(segments.get(0).toString());
        }
        StringJoiner path = new StringJoiner(".");
        segments.forEach(segment -> path.add(shorten(segment.toString())));
        return path.toString();
    }
}
