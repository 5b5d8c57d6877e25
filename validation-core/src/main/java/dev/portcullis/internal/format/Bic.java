package dev.portcullis.internal.format;

/** A business identifier code of ISO 9362: four characters, a country, two more, and perhaps a branch of three. */
public final class Bic {
    private static final Ascii ALLOWED = Ascii.CAPITAL.and("0123456789");

    private Bic() {}

    public static boolean isValid(String text) {
        return (text.length() == 8 || text.length() == 11)
                && ALLOWED.spans(text, 0, text.length())
                && IsoCodes.isCountryOrKosovo(text.substring(4, 6));
    }
}
