package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.pattern.TextPattern;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the patterns of a schema. They should be ECMA-262 with the {@code u} flag, but many were written for the
 * validator of another language, or for JavaScript without that flag.
 */
record SchemaPatterns(long steps, Oddities oddities) {
    /** Any escape. The group is a letter or digit that means nothing after a backslash. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[dDwWsSbBfnrtv0-7]|c[A-Za-z]|x\\p{XDigit}{2}"
            + "|u\\p{XDigit}{4}|[upP]\\{|k<|(\\p{Alnum})|(?s:.))");

    /** Compiles a pattern that is written at a place, as the value or as its key. */
    TextPattern compile(String source, Part place) {
        try {
            return TextPattern.ecma(source, steps);
        } catch (IllegalArgumentException wrong) {
            TextPattern other = ofOtherDialect(source, place);
            if (other == null) {
                throw place.mistake(String.valueOf(wrong.getMessage()), "Write it as ECMA-262 does.");
            }
            return other;
        }
    }

    /** PCRE comes first, since whoever writes {@code \A} or {@code \z} means an anchor and not a letter. */
    private @Nullable TextPattern ofOtherDialect(String source, Part place) {
        try {
            TextPattern pattern = TextPattern.delimited("/" + source + "/D", steps);
            oddities.add(place, "The pattern is not ECMA-262, and is read as PCRE.", "Write it as ECMA-262 does.");
            return pattern;
        } catch (IllegalArgumentException notPcre) {
            return withoutIdleEscapes(source, place);
        }
    }

    private @Nullable TextPattern withoutIdleEscapes(String source, Part place) {
        String plain = ESCAPE.matcher(source)
                .replaceAll(escape -> Matcher.quoteReplacement(escape.group(escape.group(1) == null ? 0 : 1)));
        try {
            TextPattern pattern = TextPattern.ecma(plain, steps);
            oddities.add(
                    place,
                    "The pattern has a backslash before a letter that is no escape, so the letter stands for itself.",
                    "Remove the backslash.");
            return pattern;
        } catch (IllegalArgumentException stillWrong) {
            return null;
        }
    }
}
