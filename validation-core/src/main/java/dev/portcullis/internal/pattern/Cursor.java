package dev.portcullis.internal.pattern;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in the text of a pattern. */
final class Cursor {
    private final String text;
    private int at;

    Cursor(String text) {
        this.text = text;
    }

    boolean hasNext() {
        return at < text.length();
    }

    int next() {
        int c = text.codePointAt(at);
        at += Character.charCount(c);
        return c;
    }

    boolean sees(String expected) {
        return text.startsWith(expected, at);
    }

    boolean skip(String expected) {
        boolean seen = sees(expected);
        at += seen ? expected.length() : 0;
        return seen;
    }

    /** Consumes what the pattern matches here, if it does. */
    @Nullable
    MatchResult take(Pattern expected) {
        Matcher matcher = expected.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    /** Consumes the text up to and including {@code end}, or all that is left, and returns what came before it. */
    String until(String end) {
        int found = text.indexOf(end, at);
        String taken = text.substring(at, found < 0 ? text.length() : found);
        at = found < 0 ? text.length() : found + end.length();
        return taken;
    }

    int position() {
        return at;
    }

    String since(int start) {
        return text.substring(start, at);
    }
}
