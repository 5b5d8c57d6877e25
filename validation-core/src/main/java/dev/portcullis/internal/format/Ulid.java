package dev.portcullis.internal.format;

/** 128 bits as 26 characters of Crockford's base 32, in either case. */
public final class Ulid {
    private static final Ascii DIGITS = Ascii.DIGIT.and("ABCDEFGHJKMNPQRSTVWXYZabcdefghjkmnpqrstvwxyz");

    private Ulid() {}

    public static boolean isValid(String text) {
        return text.length() == 26 && text.charAt(0) <= '7' && DIGITS.spans(text, 0, 26);
    }
}
