package dev.portcullis.internal.beanvalidation;

import java.net.IDN;
import java.util.regex.Pattern;

/**
 * What {@code @Email} accepts in Hibernate Validator. That is more than the rule {@code email} does: empty text, a domain
 * without a dot, and most punctuation in a domain.
 */
final class EmailSyntax {
    private static final int LONGEST_LOCAL_PART = 64;
    private static final int LONGEST_LABEL = 63;
    private static final int LONGEST_DOMAIN = 255;
    private static final int ASCII = 128;
    private static final boolean[] IN_ATOM = new boolean[ASCII];
    private static final String ALSO_IN_QUOTES = ".(),<>[]:; @";

    private static final String GROUP = "[0-9a-f]{1,4}";
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|\\d\\d?)";
    private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(?:\\.\\d{1,3}){3}");
    private static final Pattern GROUPS = Pattern.compile(GROUP + "(?::" + GROUP + ")*", Pattern.CASE_INSENSITIVE);

    /** The forms with a zone, or with an IPv4 address at the end. */
    private static final Pattern SPECIAL_IPV6 = Pattern.compile(
            "fe80:(?::[0-9a-f]{0,4}){0,4}%[0-9a-z]+|(?:::(?:ffff(?::0{1,4})?:)?|(?:" + GROUP + ":){1,4}:)" + OCTET
                    + "(?:\\." + OCTET + "){3}",
            Pattern.CASE_INSENSITIVE);

    static {
        for (char c = 0; c < ASCII; c++) {
            IN_ATOM[c] = Character.isLetterOrDigit(c) || "!#$%&'*+/=?^_`{|}~-".indexOf(c) >= 0;
        }
    }

    private EmailSyntax() {}

    static boolean isValid(String text) {
        int at = text.lastIndexOf('@');
        return text.isEmpty()
                || (at > 0 && at <= LONGEST_LOCAL_PART && isLocalPart(text, at) && isDomain(text, at + 1));
    }

    /** Any character of the Basic Multilingual Plane beyond ASCII counts as a letter. */
    private static boolean isInAtom(String text, int index) {
        char c = text.charAt(index);
        return c < ASCII ? IN_ATOM[c] : Character.isBmpCodePoint(text.codePointAt(index));
    }

    /** Words with a dot between them, each an atom or in quotes. */
    private static boolean isLocalPart(String text, int end) {
        int index = 0;
        while (true) {
            int start = index;
            if (text.charAt(index) == '"') {
                index = afterQuoted(text, index, end);
            } else {
                while (index < end && isInAtom(text, index)) {
                    index++;
                }
            }
            if (index == start || index == end || text.charAt(index) != '.') {
                return index == end && index > start;
            }
            index++;
        }
    }

    /** The index after the closing quote, or {@code start} if there is none. */
    private static int afterQuoted(String text, int start, int end) {
        int index = start + 1;
        while (index < end && text.charAt(index) != '"') {
            if (text.startsWith("\\\\", index) || text.startsWith("\\\"", index)) {
                index += 2;
            } else if (isInAtom(text, index) || ALSO_IN_QUOTES.indexOf(text.charAt(index)) >= 0) {
                index++;
            } else {
                return start;
            }
        }
        return index < end && index > start + 1 ? index + 1 : start;
    }

    private static boolean isDomain(String text, int start) {
        if (text.startsWith("[", start)) {
            return text.endsWith("]")
                    && fitsInDns(text.substring(start))
                    && isAddress(text.substring(start + 1, text.length() - 1));
        }
        boolean plain = text.length() - start <= LONGEST_DOMAIN;
        int label = start;
        for (int i = start; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) == '.') {
                if (i == label || text.charAt(label) == '-' || text.charAt(i - 1) == '-') {
                    return false;
                }
                plain &= i - label <= LONGEST_LABEL;
                label = i + 1;
            } else if (isInAtom(text, i)) {
                plain &= text.charAt(i) < ASCII;
            } else {
                return false;
            }
        }
        return plain || fitsInDns(text.substring(start));
    }

    private static boolean fitsInDns(String domain) {
        try {
            // Encoding takes quadratic time, and nothing of this length could fit.
            return domain.length() <= LONGEST_DOMAIN * 8 && IDN.toASCII(domain).length() <= LONGEST_DOMAIN;
        } catch (IllegalArgumentException unfit) {
            return false;
        }
    }

    private static boolean isAddress(String literal) {
        if (!literal.regionMatches(true, 0, "IPv6:", 0, 5) || literal.charAt(0) >= ASCII) {
            return IPV4.matcher(literal).matches();
        }
        String address = literal.substring(5);
        int gap = address.indexOf("::");
        int groups = gap < 0
                ? groupsIn(address)
                : groupsIn(address.substring(0, gap)) + groupsIn(address.substring(gap + 2));
        return (gap < 0 ? groups == 8 : groups < 8)
                || SPECIAL_IPV6.matcher(address).matches();
    }

    /** More than an address can have, if the text is not made of groups. */
    private static int groupsIn(String text) {
        return text.isEmpty() ? 0 : GROUPS.matcher(text).matches() ? text.split(":", -1).length : 9;
    }
}
