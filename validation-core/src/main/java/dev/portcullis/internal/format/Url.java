package dev.portcullis.internal.format;

import java.util.List;

/**
 * A URI with a known scheme and a real host: a domain name or an IP address. As in a browser's address bar, letters may
 * be of any script and a query may hold brackets.
 */
public final class Url {
    /** Registered schemes that name a host. None of them runs a script. */
    static final List<String> SCHEMES = List.of("""
            https http ftp ftps sftp ws wss ssh git svn cvs rsync file smb nfs afp afs dav dns ldap ldaps imap pop smtp
            nntp news snews irc irc6 ircs xmpp sip sips rtsp rtsps rtspu rtmp rtmfp mms telnet tn3270 tftp gopher finger
            dict ipp ipps snmp vnc udp coap coaps coap+tcp coap+ws coaps+tcp coaps+ws redis rediss mongodb s3 rmi webcal
            feed ed2k mumble teamspeak ventrilo steam spotify skype facetime market itms chrome chrome-extension
            content resource view-source tg icap msrp msrps mtqp mupdate acap aaa aaas wais prospero xri z39.50r z39.50s
            """.strip().split("\\s+", -1));

    private static final Ascii QUERY = Uri.QUERY.and("[]");

    private Url() {}

    public static boolean isValid(String text) {
        return isValid(text, SCHEMES);
    }

    public static boolean isValid(String text, List<String> schemes) {
        int colon = Uri.schemeEnd(text);
        if (colon < 0 || !text.startsWith("//", colon + 1) || !hasScheme(text, colon, schemes)) {
            return false;
        }
        int end = Uri.authorityEnd(text, colon + 3);
        int host = Uri.hostStart(text, colon + 3, Hostname::isWordCharacter);
        int hostEnd = hostEnd(text, host, end);
        if (!isHost(text, host, hostEnd) || (hostEnd < end && !isPort(text, hostEnd + 1, end))) {
            return false;
        }
        int at = Uri.skip(text, end, Uri.PATH, Hostname::isWordCharacter);
        at = text.startsWith("?", at) ? Uri.skip(text, at + 1, QUERY, Hostname::isWordCharacter) : at;
        at = text.startsWith("#", at) ? Uri.skip(text, at + 1, Uri.QUERY, Hostname::isWordCharacter) : at;
        return at == text.length();
    }

    /** The host of a valid URL. */
    public static String host(String url) {
        int authority = Uri.schemeEnd(url) + 3;
        int host = Uri.hostStart(url, authority, Hostname::isWordCharacter);
        return url.substring(host, hostEnd(url, host, Uri.authorityEnd(url, authority)));
    }

    public static boolean isScheme(String name) {
        return Uri.schemeEnd(name + ":") == name.length();
    }

    private static boolean hasScheme(String text, int length, List<String> schemes) {
        for (int i = 0; i < schemes.size(); i++) {
            if (schemes.get(i).length() == length && text.regionMatches(true, 0, schemes.get(i), 0, length)) {
                return true;
            }
        }
        return false;
    }

    private static int hostEnd(String text, int from, int to) {
        int colon = text.indexOf(':', text.startsWith("[", from) ? Math.max(from, text.indexOf(']', from)) : from);
        return colon < 0 ? to : Math.min(colon, to);
    }

    private static boolean isHost(String text, int from, int to) {
        if (from == to) {
            return false;
        }
        if (text.charAt(from) == '[') {
            return text.charAt(to - 1) == ']' && IpAddress.isV6(text, from + 1, to - 1);
        }
        int end = text.charAt(to - 1) == '.' ? to - 1 : to;
        if (Hostname.isDomain(text, from, end) || IpAddress.isV4(text, from, to)) {
            return true;
        }
        // DNS and browsers take underscores, though host names have none.
        String name = text.substring(from, end).replace('_', 'x');
        return Hostname.isDomain(name, 0, name.length());
    }

    private static boolean isPort(String text, int from, int to) {
        return to - from <= 5 && Ascii.DIGIT.spans(text, from, to) && Integer.parseInt(text, from, to, 10) <= 65_535;
    }
}
