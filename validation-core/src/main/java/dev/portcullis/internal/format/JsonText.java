package dev.portcullis.internal.format;

/** One JSON value of RFC 8259, recognised without building it. Each step returns where it ended, or -1. */
public final class JsonText {
    /** As deep as PHP reads. */
    private static final int MAX_DEPTH = 512;

    private static final Ascii SPACE = Ascii.of(" \t\r\n");

    private JsonText() {}

    public static boolean isValid(String text) {
        return value(text, 0, 0) == text.length();
    }

    /** A value and the space around it. */
    private static int value(String text, int from, int depth) {
        int at = space(text, from);
        if (at < 0 || at == text.length()) {
            return -1;
        }
        int end = switch (text.charAt(at)) {
            case '{' -> members(text, at + 1, '}', depth + 1);
            case '[' -> members(text, at + 1, ']', depth + 1);
            case '"' -> string(text, at);
            case 't' -> after("true", text, at);
            case 'f' -> after("false", text, at);
            case 'n' -> after("null", text, at);
            default -> number(text, at);
        };
        return space(text, end);
    }

    private static int members(String text, int from, char close, int depth) {
        if (depth > MAX_DEPTH) {
            return -1;
        }
        int at = space(text, from);
        if (is(close, text, at)) {
            return at + 1;
        }
        while (true) {
            if (close == '}') {
                at = after(":", text, space(text, string(text, space(text, at))));
            }
            at = value(text, at, depth);
            if (!is(',', text, at)) {
                return is(close, text, at) ? at + 1 : -1;
            }
            at++;
        }
    }

    private static int string(String text, int from) {
        int at = after("\"", text, from);
        while (at >= 0 && at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                return at;
            } else if (c < ' ') {
                return -1;
            } else if (c == '\\') {
                at = escape(text, at);
            }
        }
        return -1;
    }

    private static int escape(String text, int at) {
        if (is('u', text, at)) {
            return at + 5 <= text.length() && Ascii.HEX.spans(text, at + 1, at + 5) ? at + 5 : -1;
        }
        return at < text.length() && "\"\\/bfnrt".indexOf(text.charAt(at)) >= 0 ? at + 1 : -1;
    }

    private static int number(String text, int from) {
        int at = is('-', text, from) ? from + 1 : from;
        at = is('0', text, at) ? at + 1 : digits(text, at);
        at = is('.', text, at) ? digits(text, at + 1) : at;
        if (is('e', text, at) || is('E', text, at)) {
            return digits(text, is('+', text, at + 1) || is('-', text, at + 1) ? at + 2 : at + 1);
        }
        return at;
    }

    private static int digits(String text, int from) {
        int end = Ascii.DIGIT.skip(text, from, text.length());
        return end > from ? end : -1;
    }

    private static int space(String text, int at) {
        return at < 0 ? -1 : SPACE.skip(text, at, text.length());
    }

    private static int after(String word, String text, int at) {
        return text.startsWith(word, at) ? at + word.length() : -1;
    }

    private static boolean is(char c, String text, int at) {
        return at >= 0 && at < text.length() && text.charAt(at) == c;
    }
}
