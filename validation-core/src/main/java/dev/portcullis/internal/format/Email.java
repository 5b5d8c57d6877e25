package dev.portcullis.internal.format;

import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Mailboxes of RFC 5321, in any script as RFC 6531 allows, and narrower readings of them. */
public final class Email {
    private static final Ascii ATOM = Ascii.ALPHANUMERIC.and("!#$%&'*+-/=?^_`{|}~");
    private static final int MAX_LENGTH = 254;
    private static final int MAX_LOCAL_PART = 64;
    private static final List<Set<UnicodeScript>> WRITTEN_TOGETHER = List.of(
            Set.of(UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA),
            Set.of(UnicodeScript.HAN, UnicodeScript.HANGUL),
            Set.of(UnicodeScript.HAN, UnicodeScript.BOPOMOFO));

    private Email() {}

    public static boolean isValid(String text) {
        int length = text.length();
        if (length < 3 || length > MAX_LENGTH) {
            return false;
        }
        int at = text.charAt(0) == '"' ? quotedEnd(text) : atomsEnd(text);
        if (at <= 0 || at > MAX_LOCAL_PART || at >= length - 1 || text.charAt(at) != '@') {
            return false;
        }
        return text.charAt(at + 1) == '[' ? isLiteral(text, at + 2) : Hostname.isDomain(text, at + 1, length);
    }

    /** RFC 5321 alone. */
    public static boolean isAscii(String text) {
        return isValid(text) && Ascii.only(text, 0, text.length());
    }

    /** Without the forms that are legal but rarely meant: quotes, an IP address, a domain of one label. */
    public static boolean isStrict(String text) {
        return isValid(text) && text.charAt(0) != '"' && !text.endsWith("]") && hasDottedDomain(text);
    }

    /** What PHP's filter takes: an ASCII domain of two labels or more, or an IP address, and no bare space. */
    public static boolean passesFilter(String text, boolean unicodeLocalPart) {
        if (!isValid(text)) {
            return false;
        }
        int at = text.lastIndexOf('@');
        for (int i = 0; i < at; i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (c >= 128
                    ? !unicodeLocalPart || !Character.isLetterOrDigit(c)
                    : c == ' ' && text.charAt(i - 1) != '\\') {
                return false;
            }
        }
        return Ascii.only(text, at, text.length())
                && (text.endsWith("]")
                        || (hasDottedDomain(text) && Ascii.LETTER.has(text.charAt(text.lastIndexOf('.') + 1))));
    }

    /** Whether all its letters are of one writing system, so that none imitates another. */
    public static boolean isSingleScript(String text) {
        if (Ascii.only(text, 0, text.length())) {
            return true;
        }
        Set<UnicodeScript> scripts = EnumSet.noneOf(UnicodeScript.class);
        text.codePoints().forEach(c -> scripts.add(UnicodeScript.of(c)));
        scripts.remove(UnicodeScript.COMMON);
        scripts.remove(UnicodeScript.INHERITED);
        return scripts.size() <= 1 || WRITTEN_TOGETHER.stream().anyMatch(system -> system.containsAll(scripts));
    }

    /** The part after the {@code @} of a valid address. */
    public static String domain(String address) {
        return address.substring(address.lastIndexOf('@') + 1);
    }

    private static boolean hasDottedDomain(String text) {
        return text.lastIndexOf('.') > text.lastIndexOf('@');
    }

    private static int atomsEnd(String text) {
        char previous = '.';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!ATOM.has(c)) {
                if ((c == '.' || c == '@') ? previous == '.' : !isVisible(text, i)) {
                    return -1;
                }
                if (c == '@') {
                    return i;
                }
            }
            previous = c;
        }
        return -1;
    }

    private static int quotedEnd(String text) {
        boolean escaped = false;
        for (int i = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < ' ' || c > '~') && (escaped || !isVisible(text, i))) {
                return -1;
            }
            if (c == '"' && !escaped) {
                return i + 1;
            }
            escaped = c == '\\' && !escaped;
        }
        return -1;
    }

    /** Whether the character here, or the pair that it is half of, is beyond ASCII and can be seen. */
    private static boolean isVisible(String text, int index) {
        boolean secondHalf = index > 0 && Character.isSurrogatePair(text.charAt(index - 1), text.charAt(index));
        int c = text.codePointAt(secondHalf ? index - 1 : index);
        int type = Character.getType(c);
        return c >= 128
                && !Character.isSpaceChar(c)
                && type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.SURROGATE;
    }

    private static boolean isLiteral(String text, int from) {
        int to = text.length() - 1;
        return text.charAt(to) == ']'
                && ((text.regionMatches(true, from, "IPv6:", 0, 5) && Ascii.only(text, from, to))
                        ? IpAddress.isV6(text, from + 5, to)
                        : IpAddress.isV4(text, from, to));
    }
}
