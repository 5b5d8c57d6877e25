package dev.portcullis.internal.format;

/** The shape of a phone number. {@link NumberingPlan} knows which numbers exist. */
public final class Phone {
    private static final Ascii WRITTEN = Ascii.DIGIT.and(" ()-./");

    private Phone() {}

    /** E.164: a plus, then 7 to 15 digits that start with a country code. */
    public static boolean isValid(String text) {
        int length = text.length();
        return length >= 8
                && length <= 16
                && text.charAt(0) == '+'
                && text.charAt(1) != '0'
                && Ascii.DIGIT.spans(text, 1, length);
    }

    /** Digits and the usual punctuation, after an optional plus. */
    static boolean isWritten(String text) {
        return text.length() <= 40 && WRITTEN.spans(text, text.startsWith("+") ? 1 : 0, text.length());
    }
}
