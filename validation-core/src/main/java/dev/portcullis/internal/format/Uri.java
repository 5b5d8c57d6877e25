package dev.portcullis.internal.format;

import java.util.function.IntPredicate;

/** The generic syntax of RFC 3986. */
public final class Uri {
    private static final Ascii SCHEME = Ascii.ALPHANUMERIC.and("+-.");
    private static final Ascii NAME = Ascii.ALPHANUMERIC.and("-._~!$&'()*+,;=");
    static final Ascii USER = NAME.and(":");
    static final Ascii PATH = USER.and("@/");
    static final Ascii QUERY = PATH.and("?");

    private Uri() {}

    /** A URI, which has a scheme. */
    public static boolean isValid(String text) {
        return isValid(text, c -> false, c -> false);
    }

    /** A URI or a relative reference. */
    public static boolean isReference(String text) {
        return isReference(text, c -> false, c -> false);
    }

    /** A URI that may also hold the code points beyond ASCII that {@code wide}, or in its query the other, accepts. */
    public static boolean isValid(String text, IntPredicate wide, IntPredicate wideInQuery) {
        return schemeEnd(text) > 0 && isReference(text, wide, wideInQuery);
    }

    public static boolean isReference(String text, IntPredicate wide, IntPredicate wideInQuery) {
        int at = schemeEnd(text) + 1;
        if (text.startsWith("//", at)) {
            int end = authorityEnd(text, at + 2);
            if (!isAuthority(text, at + 2, end, wide)) {
                return false;
            }
            at = end;
        } else if (at == 0) {
            int colon = text.indexOf(':');
            if (colon >= 0 && colon < authorityEnd(text, 0)) {
                return false;
            }
        }
        at = skip(text, at, PATH, wide);
        at = text.startsWith("?", at) ? skip(text, at + 1, QUERY, wideInQuery) : at;
        at = text.startsWith("#", at) ? skip(text, at + 1, QUERY, wide) : at;
        return at == text.length();
    }

    /** The index of the colon after the scheme, or -1. */
    static int schemeEnd(String text) {
        int end = SCHEME.skip(text, 0, text.length());
        return end > 0 && Ascii.LETTER.has(text.charAt(0)) && text.startsWith(":", end) ? end : -1;
    }

    static int authorityEnd(String text, int from) {
        int at = from;
        while (at < text.length() && "/?#".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    /** Where the host starts, after any user information. */
    static int hostStart(String text, int from, IntPredicate wide) {
        int end = skip(text, from, USER, wide);
        return text.startsWith("@", end) ? end + 1 : from;
    }

    private static boolean isAuthority(String text, int from, int to, IntPredicate wide) {
        int at = hostStart(text, from, wide);
        if (text.startsWith("[", at)) {
            int close = text.indexOf(']', at);
            if (close < 0 || !(IpAddress.isV6(text, at + 1, close) || isFutureAddress(text, at + 1, close))) {
                return false;
            }
            at = close + 1;
        } else {
            at = skip(text, at, NAME, wide);
        }
        return at == to || (at < to && text.charAt(at) == ':' && Ascii.DIGIT.skip(text, at + 1, to) == to);
    }

    private static boolean isFutureAddress(String text, int from, int to) {
        int dot = Ascii.HEX.skip(text, from + 1, to);
        return (text.charAt(from) == 'v' || text.charAt(from) == 'V')
                && dot > from + 1
                && text.charAt(dot) == '.'
                && USER.spans(text, dot + 1, to);
    }

    /** Skips members, percent escapes and accepted code points beyond ASCII. */
    static int skip(String text, int from, Ascii members, IntPredicate wide) {
        int length = text.length();
        int at = members.skip(text, from, length);
        while (at < length) {
            int c = text.codePointAt(at);
            if (c == '%' && at + 3 <= length && Ascii.HEX.spans(text, at + 1, at + 3)) {
                at += 3;
            } else if (c >= 128 && wide.test(c)) {
                at += Character.charCount(c);
            } else {
                break;
            }
            at = members.skip(text, at, length);
        }
        return at;
    }
}
