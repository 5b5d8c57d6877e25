package dev.portcullis.internal.format;

/** Words of lower-case ASCII letters and digits, with one hyphen between each two. */
public final class Slug {
    private static final Ascii MEMBERS = Ascii.DIGIT.and("abcdefghijklmnopqrstuvwxyz-");

    private Slug() {}

    public static boolean isValid(String text) {
        return MEMBERS.spans(text, 0, text.length())
                && !text.startsWith("-")
                && !text.endsWith("-")
                && !text.contains("--");
    }
}
