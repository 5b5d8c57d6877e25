package dev.portcullis.internal.pattern;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A compiled regular expression. Each factory throws {@link IllegalArgumentException} for a bad pattern. A match has an
 * allowance for each character of the text; {@code steps} is the limit that it reports when the spare steps run out too.
 */
public interface TextPattern {
    /** Throws {@link dev.portcullis.internal.data.LimitReached} when the steps or the stack run out. */
    boolean matches(String text, SpareSteps spare);

    /** The pattern as its author wrote it. */
    String source();

    /** An equivalent searching ECMA-262 pattern, or null if there is none. */
    @Nullable
    String ecma();

    /** Java's dialect, matching the whole text. */
    static TextPattern whole(String javaRegex, long steps) {
        return BoundedRegex.compile(new Regex(javaRegex, javaRegex, 0, true, null), steps);
    }

    /** The same with flags of {@link Pattern}. */
    static TextPattern whole(String javaRegex, int flags, long steps) {
        return BoundedRegex.compile(new Regex(javaRegex, javaRegex, flags, true, null), steps);
    }

    /** Java's dialect, matching anywhere in the text. */
    static TextPattern search(String javaRegex, long steps) {
        return BoundedRegex.compile(new Regex(javaRegex, javaRegex, 0, false, null), steps);
    }

    /** PCRE between slashes, with flags after them, matching anywhere in the text. */
    static TextPattern delimited(String slashedWithFlags, long steps) {
        int end = slashedWithFlags.lastIndexOf('/');
        if (!slashedWithFlags.startsWith("/") || end < 1) {
            throw Regex.invalid(slashedWithFlags, "it needs a slash at each end, as in /^a+$/i");
        }
        String modifiers = slashedWithFlags.substring(end + 1);
        int flags = Pattern.UNIX_LINES;
        for (int i = 0; i < modifiers.length(); i++) {
            flags |= switch (modifiers.charAt(i)) {
                case 'i' -> Pattern.CASE_INSENSITIVE;
                case 'm' -> Pattern.MULTILINE;
                case 's' -> Pattern.DOTALL;
                case 'x' -> Pattern.COMMENTS;
                case 'u' -> Pattern.UNICODE_CASE;
                case 'U', 'D', 'S' -> 0;
                default ->
                    throw Regex.invalid(
                            slashedWithFlags, "'" + modifiers.charAt(i) + "' is no flag; use i, m, s, x, u, U or D");
            };
        }
        String java =
                new Translation(slashedWithFlags, slashedWithFlags.substring(1, end), Dialect.PCRE, modifiers).toJava();
        return BoundedRegex.compile(new Regex(slashedWithFlags, java, flags, false, null), steps);
    }

    /** Python's dialect as Cerberus uses it: {@code re.match}, with {@code $} appended. */
    static TextPattern python(String regex, long steps) {
        String closed = regex.endsWith("$") ? regex : regex + "$";
        String java = new Translation(regex, closed, Dialect.PYTHON, "u").toJava();
        return BoundedRegex.compile(
                new Regex(regex, Regex.anchorAtStart(java), Pattern.UNIX_LINES | Pattern.UNICODE_CASE, false, null),
                steps);
    }

    /** ECMA-262 with the {@code u} flag, as in JSON Schema, matching anywhere in the text. */
    static TextPattern ecma(String regex, long steps) {
        String java = new Translation(regex, regex, Dialect.ECMA, "").toJava();
        return BoundedRegex.compile(new Regex(regex, java, 0, false, regex), steps);
    }
}
