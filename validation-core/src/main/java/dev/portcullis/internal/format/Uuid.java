package dev.portcullis.internal.format;

/** The text form of RFC 9562, in either case. */
public final class Uuid {
    /** 1 for each Latin-1 character that is no hex digit: a look-up has no branch for random digits to mislead. */
    private static final byte[] NOT_HEX = new byte[256];

    static {
        for (int c = 0; c < NOT_HEX.length; c++) {
            NOT_HEX[c] = (byte) (Ascii.HEX.has(c) ? 0 : 1);
        }
    }

    private Uuid() {}

    public static boolean isValid(String text) {
        if (text.length() != 36) {
            return false;
        }
        int others = 0;
        for (int i = 0; i < 36; i++) {
            char c = text.charAt(i);
            others += NOT_HEX[c & 0xFF] | c >>> 8;
        }
        return others == 4
                && text.charAt(8) == '-'
                && text.charAt(13) == '-'
                && text.charAt(18) == '-'
                && text.charAt(23) == '-';
    }

    /** Whether it is of this version, from 1 to 8, and of the variant that has versions. */
    public static boolean hasVersion(String text, int version) {
        return isValid(text) && text.charAt(14) == '0' + version && "89abAB".indexOf(text.charAt(19)) >= 0;
    }
}
