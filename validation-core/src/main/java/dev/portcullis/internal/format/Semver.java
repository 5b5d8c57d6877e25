package dev.portcullis.internal.format;

/** A version of Semantic Versioning 2.0.0. */
public final class Semver {
    private static final Ascii IDENTIFIER = Ascii.ALPHANUMERIC.and("-");

    private Semver() {}

    public static boolean isValid(String text) {
        int at = 0;
        for (int part = 0; part < 3; part++) {
            if (part > 0 && !text.startsWith(".", at++)) {
                return false;
            }
            int end = Ascii.DIGIT.skip(text, at, text.length());
            if (end == at || hasLeadingZero(text, at, end)) {
                return false;
            }
            at = end;
        }
        at = text.startsWith("-", at) ? identifiersEnd(text, at, false) : at;
        at = text.startsWith("+", at) ? identifiersEnd(text, at, true) : at;
        return at == text.length();
    }

    /** The end of the dotted identifiers after the sign at {@code sign}, or -1. */
    private static int identifiersEnd(String text, int sign, boolean leadingZeros) {
        int at = sign;
        do {
            int end = IDENTIFIER.skip(text, ++at, text.length());
            if (end == at || (!leadingZeros && hasLeadingZero(text, at, end))) {
                return -1;
            }
            at = end;
        } while (text.startsWith(".", at));
        return at;
    }

    private static boolean hasLeadingZero(String text, int from, int to) {
        return to - from > 1 && text.charAt(from) == '0' && Ascii.DIGIT.spans(text, from, to);
    }
}
