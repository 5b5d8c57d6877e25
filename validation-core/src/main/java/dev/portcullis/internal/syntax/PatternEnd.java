package dev.portcullis.internal.syntax;

import java.util.function.IntPredicate;

/** Finds where a regular expression ends in a rule string, though it may itself contain | and parentheses. */
final class PatternEnd {
    private PatternEnd() {}

    /** The end of {@code /…/flags}: the first closing slash that the end of the rule follows. -1 if there is none. */
    static int delimited(String text, int start, IntPredicate endsRule) {
        if (!text.startsWith("/", start)) {
            return -1;
        }
        int open = 0;
        boolean inClass = false;
        int at = start + 1;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '/' && open <= 0 && !inClass) {
                int end = skip(text, skip(text, at + 1, "imsxuUAD"), " \t");
                if (endsRule.test(end)) {
                    return end;
                }
            }
            inClass = c == '[' || (inClass && c != ']');
            open += inClass ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            at += c == '\\' ? 2 : 1;
        }
        return -1;
    }

    /** The end of a pattern in double quotes, after the closing one. -1 if there is none. */
    static int quoted(String text, int start, IntPredicate endsRule) {
        int close = text.startsWith("\"", start) ? text.indexOf('"', start + 1) : -1;
        return close > 0 && endsRule.test(close + 1) ? close + 1 : -1;
    }

    /** The end of a pattern without slashes: the first end of a rule outside brackets of any kind. */
    static int bare(String text, int start, IntPredicate endsRule) {
        int open = 0;
        int classes = 0;
        int at = start;
        while (at < text.length() && (open > 0 || classes > 0 || !endsRule.test(at))) {
            char c = text.charAt(at);
            if (text.startsWith("\\Q", at)) {
                int close = text.indexOf("\\E", at);
                at = close < 0 ? text.length() : close;
            } else if (c == '[' || (c == ']' && classes > 0)) {
                classes += c == '[' ? 1 : -1;
                // A ] that comes first in a class is one of its members.
                at += text.startsWith("[]", at) ? 1 : text.startsWith("[^]", at) ? 2 : 0;
            } else if (classes == 0) {
                open += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            }
            at += c == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length());
    }

    private static int skip(String text, int from, String characters) {
        int at = from;
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }
}
