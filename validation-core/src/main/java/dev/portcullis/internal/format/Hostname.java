package dev.portcullis.internal.format;

import java.net.IDN;

/** Host names of RFC 1123: labels of up to 63 letters, digits and inner hyphens, 253 characters in all. */
public final class Hostname {
    private static final int MAX_LENGTH = 253;
    private static final int MAX_LABEL = 63;

    private Hostname() {}

    public static boolean isValid(String text) {
        return isValid(text, 0, text.length());
    }

    static boolean isValid(String text, int from, int to) {
        if (to - from > MAX_LENGTH) {
            return false;
        }
        int label = from;
        char previous = '.';
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (!Ascii.ALPHANUMERIC.has(c)) {
                if (previous == '.' || (c != '-' && (c != '.' || previous == '-' || i - label > MAX_LABEL))) {
                    return false;
                }
                label = c == '.' ? i + 1 : label;
            }
            previous = c;
        }
        return previous != '.' && previous != '-' && to - label <= MAX_LABEL;
    }

    /** A host name in any script whose last label is not a number, so that it cannot be taken for an address. */
    static boolean isDomain(String text, int from, int to) {
        if (isValid(text, from, to)) {
            return !endsInNumber(text, from, to);
        }
        if (to - from > MAX_LENGTH || Ascii.only(text, from, to)) {
            return false;
        }
        String ascii = toAscii(text.substring(from, to));
        return isValid(ascii) && !endsInNumber(ascii, 0, ascii.length());
    }

    /** The name as DNS knows it, or the empty text if it has no such form. */
    public static String toAscii(String name) {
        if (Ascii.only(name, 0, name.length())) {
            return name;
        }
        // IDN drops invisible characters and maps look-alike dots in silence, so it must not see them.
        if (!name.codePoints().allMatch(c -> c < 128 || isWordCharacter(c))) {
            return "";
        }
        try {
            return IDN.toASCII(name, IDN.ALLOW_UNASSIGNED | IDN.USE_STD3_ASCII_RULES);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    static boolean isWordCharacter(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean endsInNumber(String text, int from, int to) {
        int at = to - 1;
        while (at >= from && Ascii.DIGIT.has(text.charAt(at))) {
            at--;
        }
        return at < from || text.charAt(at) == '.';
    }
}
