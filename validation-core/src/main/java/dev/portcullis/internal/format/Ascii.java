package dev.portcullis.internal.format;

/** A set of ASCII characters, as the bits of codes 0 to 63 and 64 to 127. */
public record Ascii(long low, long high) {
    public static final Ascii DIGIT = of("0123456789");
    public static final Ascii HEX = DIGIT.and("abcdefABCDEF");
    public static final Ascii CAPITAL = of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    public static final Ascii LETTER = of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    public static final Ascii ALPHANUMERIC = LETTER.and("0123456789");

    public static Ascii of(String members) {
        return new Ascii(0, 0).and(members);
    }

    public Ascii and(String members) {
        long[] bits = {low, high};
        members.chars().forEach(c -> bits[c / 64] |= 1L << c);
        return new Ascii(bits[0], bits[1]);
    }

    public boolean has(int c) {
        return c < 128 && ((c < 64 ? low : high) >>> c & 1) != 0;
    }

    /** The index of the first character from {@code from} on that is not a member, or {@code to}. */
    public int skip(String text, int from, int to) {
        int at = from;
        while (at < to && has(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Whether the range is not empty and holds only members. */
    public boolean spans(String text, int from, int to) {
        return from < to && skip(text, from, to) == to;
    }

    /** Whether the range holds only ASCII. */
    static boolean only(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) >= 128) {
                return false;
            }
        }
        return true;
    }
}
