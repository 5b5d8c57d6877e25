package dev.portcullis.internal.data;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a value is in the data.
 *
 * @param segments a String for each member and an Integer for each item
 */
public record Path(List<Object> segments) {
    public static final Path ROOT = new Path(List.of());

    private static final int LONGEST_KEY = 100;

    /** The characters that the keys above {@link #LONGEST_KEY} may have together in one pointer. */
    private static final int ROOM_FOR_LONG_KEYS = 20_000;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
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

    /** The paths in a complaint's param that names several fields; none for any other param. */
    public static List<Path> listedIn(@Nullable Object param) {
        return param instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Path
                ? list.stream().map(Path.class::cast).toList()
                : List.of();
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

    /**
     * The JSON Pointer in its URI fragment form (RFC 6901, section 6), such as {@code #/items/2/sku}. It ends before a
     * key that can't be written whole, so that it still resolves: a huge one, or one with half of a surrogate pair.
     */
    public String pointer() {
        StringBuilder pointer = new StringBuilder("#");
        int room = ROOM_FOR_LONG_KEYS;
        for (Object segment : segments) {
            String key = segment.toString();
            room -= key.length() > LONGEST_KEY ? key.length() : 0;
            String token = room < 0 ? null : inFragment(Pointer.token(key));
            if (token == null) {
                break;
            }
            pointer.append('/').append(token);
        }
        return pointer.toString();
    }

    /** Percent-encodes a pointer's token. Null if it has half of a surrogate pair, for which UTF-8 has no bytes. */
    private static @Nullable String inFragment(String token) {
        if (token.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            return null;
        }
        StringBuilder encoded = new StringBuilder(token.length());
        for (byte unit : token.getBytes(StandardCharsets.UTF_8)) {
            char c = (char) (unit & 0xFF);
            if (c < 128 && (Character.isLetterOrDigit(c) || SAFE_IN_FRAGMENT.indexOf(c) >= 0)) {
                encoded.append(c);
            } else {
                encoded.append('%').append(HEX.toHexDigits(unit));
            }
        }
        return encoded.toString();
    }

    /** Whether both lead to one place, although one may have the index 0 where the other has the key "0". */
    public boolean isSamePlaceAs(Path other) {
        return segments.size() == other.segments.size()
                && IntStream.range(0, segments.size())
                        .allMatch(i -> segments.get(i)
                                .toString()
                                .equals(other.segments.get(i).toString()));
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
