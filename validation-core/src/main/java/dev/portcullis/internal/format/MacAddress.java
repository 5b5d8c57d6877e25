package dev.portcullis.internal.format;

/** An EUI-48 as six pairs between colons or hyphens, or three fours between dots. */
public final class MacAddress {
    private MacAddress() {}

    public static boolean isValid(String text) {
        if (text.length() == 14) {
            return isGrouped(text, 4, '.');
        }
        return text.length() == 17 && (isGrouped(text, 2, ':') || isGrouped(text, 2, '-'));
    }

    private static boolean isGrouped(String text, int size, char separator) {
        for (int at = 0; at < text.length(); at += size + 1) {
            if (!Ascii.HEX.spans(text, at, at + size) || (at > 0 && text.charAt(at - 1) != separator)) {
                return false;
            }
        }
        return true;
    }
}
