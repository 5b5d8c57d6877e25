package dev.portcullis.internal.pattern;

import org.jspecify.annotations.Nullable;

/** The dialects that are translated to Java's, and what their shorthand classes hold. */
enum Dialect {
    PCRE("aefnrtAzZGRXhHvV"),
    PYTHON("afnrtA"),
    ECMA("fnrt");

    private static final String WIDE_SPACES = "\\xA0\\u1680\\u2000-\\u200A\\u2028\\u2029\\u202F\\u205F\\u3000";

    private final String sameAsJava;

    Dialect(String sameAsJava) {
        this.sameAsJava = sameAsJava;
    }

    /** Whether a backslash and this letter mean what they mean in Java. */
    boolean sharesEscape(int letter) {
        return sameAsJava.indexOf(letter) >= 0;
    }

    /** The members of {@code \d}, {@code \w} or {@code \s} for use in a class, or null where Java's are the same. */
    @Nullable
    String members(int letter, boolean unicode) {
        if (this == ECMA) {
            return letter == 's' ? "\\t-\\r \\uFEFF" + WIDE_SPACES : null;
        }
        if (!unicode) {
            return null;
        }
        return switch (letter) {
            case 'd' -> "\\p{Nd}";
            case 'w' -> "\\p{L}\\p{N}_";
            default -> (this == PYTHON ? "\\x1C-\\x1F" : "") + "\\t-\\r\\x20\\x85" + WIDE_SPACES;
        };
    }
}
