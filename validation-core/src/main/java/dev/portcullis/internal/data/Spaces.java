package dev.portcullis.internal.data;

/** White space at the ends of a text. */
public final class Spaces {
    /** An ECMA-262 pattern that finds at least all text which {@link #trim} leaves nothing of. */
    public static final String BLANK =
            "^[\\s\\x1C-\\x1F\\x85\\xA0\\u1680\\u2000-\\u200B\\u2028\\u2029\\u202F\\u205F\\u3000\\uFEFF]*$";

    private Spaces() {}

    public static String trim(String text) {
        return trimEnd(trimStart(text));
    }

    public static String trimStart(String text) {
        int start = 0;
        while (start < text.length() && isSpace(text.charAt(start))) {
            start++;
        }
        return text.substring(start);
    }

    public static String trimEnd(String text) {
        int end = text.length();
        while (end > 0 && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(0, end);
    }

    /** Pasted text brings no-break and zero-width spaces and byte-order marks, which String.strip keeps. */
    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85 || c == 0x200B || c == 0xFEFF;
    }
}
