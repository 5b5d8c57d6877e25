package dev.portcullis.internal.pattern;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of any dialect, restated in Java's.
 *
 * @param whole whether it must match all of the text
 * @param knownEcma the source, if that is ECMA-262 already
 */
record Regex(
        String source,
        String java,
        int flags,
        boolean whole,
        @Nullable String knownEcma) {
    private static final Pattern LEADING_FLAGS = Pattern.compile("(?:\\(\\?[a-z]*\\))*+");

    Pattern compile(String text) {
        try {
            return Pattern.compile(text, flags);
        } catch (PatternSyntaxException e) {
            throw invalid(source, e.getDescription());
        }
    }

    static IllegalArgumentException invalid(String source, String reason) {
        return new IllegalArgumentException("The pattern " + source + " is not valid: " + reason + ".");
    }

    /** Makes every alternative of a pattern start at the beginning of the text. */
    static String anchorAtStart(String java) {
        Matcher flags = LEADING_FLAGS.matcher(java);
        String prefix = flags.lookingAt() ? flags.group() : "";
        String rest = java.substring(prefix.length());
        if (rest.indexOf('|') < 0) {
            return prefix + "\\A" + rest;
        }
        // In comments mode the last line may be a comment, which would swallow the parenthesis.
        return prefix + "\\A(?:" + rest + (prefix.indexOf('x') >= 0 ? "\n)" : ")");
    }
}
