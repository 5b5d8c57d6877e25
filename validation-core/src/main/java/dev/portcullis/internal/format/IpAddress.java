package dev.portcullis.internal.format;

/** IP addresses as RFC 3986 writes them: no leading zeros, zone, prefix length or brackets. */
public final class IpAddress {
    private IpAddress() {}

    public static boolean isValid(String text) {
        return isV4(text) || isV6(text);
    }

    public static boolean isV4(String text) {
        return isV4(text, 0, text.length());
    }

    public static boolean isV6(String text) {
        return isV6(text, 0, text.length());
    }

    static boolean isV4(String text, int from, int to) {
        int at = from;
        for (int part = 0; part < 4; part++) {
            if (part > 0 && (at == to || text.charAt(at++) != '.')) {
                return false;
            }
            int end = Ascii.DIGIT.skip(text, at, Math.min(to, at + 3));
            if (end == at || (end - at > 1 && text.charAt(at) == '0') || Integer.parseInt(text, at, end, 10) > 255) {
                return false;
            }
            at = end;
        }
        return at == to;
    }

    static boolean isV6(String text, int from, int to) {
        boolean compressed = to - from >= 2 && text.startsWith("::", from);
        int at = compressed ? from + 2 : from;
        int groups = 0;
        while (at < to && groups < 8) {
            int end = Ascii.HEX.skip(text, at, Math.min(to, at + 4));
            if (end < to && text.charAt(end) == '.') {
                return isV4(text, at, to) && (compressed ? groups < 6 : groups == 6);
            }
            if (end == at || (end < to && (text.charAt(end) != ':' || end + 1 == to))) {
                return false;
            }
            groups++;
            at = Math.min(end + 1, to);
            if (!compressed && at < to && text.charAt(at) == ':') {
                compressed = true;
                at++;
            }
        }
        return at == to && (compressed ? groups < 8 : groups == 8);
    }
}
