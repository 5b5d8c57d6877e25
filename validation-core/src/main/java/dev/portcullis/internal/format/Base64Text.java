package dev.portcullis.internal.format;

/** Base 64 of RFC 4648, section 4: the standard alphabet, padded, on one line. */
public final class Base64Text {
    private static final Ascii ALPHABET = Ascii.ALPHANUMERIC.and("+/");

    private Base64Text() {}

    public static boolean isValid(String text) {
        int padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
        return text.length() % 4 == 0 && ALPHABET.spans(text, 0, text.length() - padding);
    }
}
