package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file that is text. Which code page it is in does not matter, since formats are told by their ASCII.
 *
 * @param content without a byte order mark; of a legacy encoding, only the ASCII is right
 * @param whole whether the file ends where the content does
 * @param hasControls whether it has a few control characters, so that it may as well be a binary format
 */
record Text(String content, boolean whole, boolean hasControls) {
    private static final String BYTE_ORDER_MARK = "\ufeff";
    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");
    private static final List<Charset> WIDE = charsets("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    /** Too short for statistics: letters where Windows keeps Cyrillic, Greek, Hebrew and Arabic, and punctuation. */
    private static final Pattern FEW_WORDS = Pattern.compile("[\u00c0-\u00ff\\s!-?]{1,64}");

    /** Their bytes are spread as evenly as random ones, but few sequences are valid. */
    private static final List<Charset> MULTI_BYTE =
            charsets("windows-31j", "EUC-JP", "GBK", "Big5", "x-windows-949", "x-EUC-TW");

    /** Returns null for binary data. */
    static @Nullable Text decode(byte[] head, boolean whole) {
        for (Charset charset : WIDE) {
            if (startsWith(head, BYTE_ORDER_MARK.getBytes(charset))) {
                return marked(new String(head, charset), whole);
            }
        }
        Text narrow = narrow(head, whole);
        return narrow != null ? narrow : unmarkedUtf16(head, whole);
    }

    Text stripLeading() {
        return new Text(content.stripLeading(), whole, hasControls);
    }

    private static @Nullable Text narrow(byte[] head, boolean whole) {
        String utf8 = strictly(head, UTF_8, whole);
        String latin1 = new String(head, ISO_8859_1);
        long controls = count(latin1, Text::isControl);
        if (controls > head.length / 50 || (utf8 == null && !isLegacyText(head, latin1, whole))) {
            return null;
        }
        return new Text(utf8 != null ? withoutMark(utf8) : asciiAndLetters(latin1), whole, controls > 0);
    }

    /** Makes one letter of all other bytes, so that a name in a legacy encoding is still a valid name in XML. */
    private static String asciiAndLetters(String latin1) {
        return NOT_ASCII.matcher(latin1.replaceFirst("^\u00ef\u00bb\u00bf", "")).replaceAll("\u00e9");
    }

    /** Any bytes are valid in some code page, so this looks for one of the things that random bytes lack. */
    private static boolean isLegacyText(byte[] head, String latin1, boolean whole) {
        return count(latin1, c -> c >= 0x80) <= head.length / 4
                || count(latin1, Text::isSeparator) * 12 >= head.length
                || repeatsLikeAnAlphabet(head)
                || FEW_WORDS.matcher(latin1).matches()
                || MULTI_BYTE.stream()
                        .map(charset -> strictly(head, charset, whole))
                        .anyMatch(text -> text != null && text.codePoints().noneMatch(Text::isNoCharacter));
    }

    /** Two bytes of a text are equal about one time in 20, two random ones once in 256, and two of padding always. */
    private static boolean repeatsLikeAnAlphabet(byte[] head) {
        int[] seen = new int[256];
        long equalPairs = 0;
        for (byte next : head) {
            equalPairs += seen[next & 0xFF]++;
        }
        long pairs = (long) head.length * (head.length - 1) / 2;
        return equalPairs * 60 >= pairs && equalPairs * 2 < pairs;
    }

    /** Read in the right byte order, text has more ASCII than in the wrong one. */
    private static @Nullable Text unmarkedUtf16(byte[] head, boolean whole) {
        IntPredicate ascii = c -> c < 0x7F && !isControl(c);
        long little = count(new String(head, UTF_16LE), ascii);
        long big = count(new String(head, UTF_16BE), ascii);
        String content = strictly(head, little >= big ? UTF_16LE : UTF_16BE, whole);
        if (content == null
                || Math.max(little, big) * 50 < content.length()
                || content.codePoints().anyMatch(c -> isControl(c) || isNoCharacter(c))) {
            return null;
        }
        return new Text(content, whole, false);
    }

    /**
     * A byte order mark says that it is text, so a few flaws are forgiven. Random bytes give far more private,
     * unassigned and broken characters than ASCII, where text with a font's own symbols has fewer.
     */
    private static @Nullable Text marked(String content, boolean whole) {
        int few = 1 + content.length() / 50;
        long odd = count(content, c -> c == 0xFFFD || isNoCharacter(c));
        boolean text = count(content, Text::isControl) <= few && odd <= few + count(content, c -> c < 0x7F);
        return text ? new Text(withoutMark(content), whole, false) : null;
    }

    /** Returns null unless the bytes are valid. Where more of the file follows, the last character may be cut. */
    private static @Nullable String strictly(byte[] head, Charset charset, boolean whole) {
        CharBuffer out = CharBuffer.allocate(head.length);
        return charset.newDecoder().decode(ByteBuffer.wrap(head), out, whole).isError()
                ? null
                : out.flip().toString();
    }

    /** Leaves out white space, the escape of terminals and ISO-2022, and the end-of-file mark of DOS. */
    private static boolean isControl(int c) {
        return c < ' ' && (c < '\t' || c > '\r') && c != 0x1A && c != 0x1B;
    }

    private static boolean isSeparator(int c) {
        return " \t\r\n,;".indexOf(c) >= 0;
    }

    /** The other planes are left alone, because their emoji may be newer than the JDK. */
    private static boolean isNoCharacter(int c) {
        int type = Character.getType(c);
        return c <= 0xFFFF && (type == Character.UNASSIGNED || type == Character.PRIVATE_USE);
    }

    private static long count(String text, IntPredicate test) {
        return text.chars().filter(test).count();
    }

    private static String withoutMark(String text) {
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length
                && ByteBuffer.wrap(bytes, 0, prefix.length).equals(ByteBuffer.wrap(prefix));
    }

    /** A trimmed runtime or a native image may lack some. */
    private static List<Charset> charsets(String... names) {
        return Stream.of(names)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .toList();
    }
}
