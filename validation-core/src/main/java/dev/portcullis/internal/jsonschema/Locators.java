package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.format.Ascii;

/** URI templates (RFC 6570), JSON Pointers (RFC 6901), and the characters of IRIs (RFC 3987). */
final class Locators {
    private static final Ascii LITERAL = Ascii.ALPHANUMERIC.and("!#$&'()*+,-./:;=?@[]_~");
    private static final Ascii NAME = Ascii.ALPHANUMERIC.and("_");
    private static final Ascii OPERATOR = Ascii.of("+#./;?&=,!@|");

    private Locators() {}

    static boolean isWide(int c) {
        return (c >= 0xA0 && c <= 0xD7FF)
                || (c >= 0xF900 && c <= 0xFDCF)
                || (c >= 0xFDF0 && c <= 0xFFEF)
                || (c >= 0x10000 && c < 0xF0000 && (c & 0xFFFF) <= 0xFFFD && (c < 0xE0000 || c >= 0xE1000));
    }

    static boolean isWideOrPrivate(int c) {
        return isWide(c) || Character.getType(c) == Character.PRIVATE_USE;
    }

    static boolean isTemplate(String text) {
        int at = 0;
        while (at >= 0 && at < text.length()) {
            int c = text.codePointAt(at);
            if (c == '{') {
                at = expressionEnd(text, at + 1);
            } else if (LITERAL.has(c) || isWideOrPrivate(c) || isEscape(text, at)) {
                at += Character.charCount(c);
            } else {
                return false;
            }
        }
        return at >= 0;
    }

    /** The index after the closing brace, or -1. */
    private static int expressionEnd(String text, int from) {
        int at = from < text.length() && OPERATOR.has(text.charAt(from)) ? from + 1 : from;
        while (true) {
            int start = at;
            while (at < text.length() && (NAME.has(text.charAt(at)) || isEscape(text, at))) {
                at++;
            }
            if (at == start) {
                return -1;
            }
            if (!text.startsWith(".", at)) {
                at = modifierEnd(text, at);
                if (!text.startsWith(",", at)) {
                    return text.startsWith("}", at) ? at + 1 : -1;
                }
            }
            at++;
        }
    }

    private static int modifierEnd(String text, int at) {
        if (!text.startsWith(":", at)) {
            return text.startsWith("*", at) ? at + 1 : at;
        }
        int end = Ascii.DIGIT.skip(text, at + 1, Math.min(text.length(), at + 5));
        return end > at + 1 && text.charAt(at + 1) != '0' ? end : at;
    }

    private static boolean isEscape(String text, int at) {
        return text.charAt(at) == '%' && at + 3 <= text.length() && Ascii.HEX.spans(text, at + 1, at + 3);
    }

    static boolean isPointer(String text, int from) {
        for (int at = text.indexOf('~', from); at >= 0; at = text.indexOf('~', at + 1)) {
            if (!text.startsWith("~0", at) && !text.startsWith("~1", at)) {
                return false;
            }
        }
        return from == text.length() || text.charAt(from) == '/';
    }

    static boolean isRelativePointer(String text) {
        int end = Ascii.DIGIT.skip(text, 0, text.length());
        return end > 0
                && (end == 1 || text.charAt(0) != '0')
                && (isPointer(text, end) || (end == text.length() - 1 && text.charAt(end) == '#'));
    }
}
