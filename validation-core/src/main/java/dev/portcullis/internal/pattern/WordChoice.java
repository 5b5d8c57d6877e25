package dev.portcullis.internal.pattern;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches a whole text against a choice of plain words, such as {@code user|editor|admin}, by looking it up. */
record WordChoice(Set<String> words, BoundedRegex matcher) implements TextPattern {
    private static final String WORDS = "[\\w-]+(?:\\|[\\w-]+)+";
    private static final Pattern CHOICE = Pattern.compile("\\^?\\((?:\\?:)?(" + WORDS + ")\\)\\$?|(" + WORDS + ")");

    /** The pattern for the choice may overflow the stack on a longer one. */
    private static final int LONGEST = 1000;

    /** Returns null if the pattern is not of this kind. */
    static @Nullable WordChoice of(BoundedRegex matcher) {
        Regex regex = matcher.regex();
        if (!regex.whole() || regex.flags() != 0 || regex.java().length() > LONGEST) {
            return null;
        }
        Matcher choice = CHOICE.matcher(regex.java());
        if (!choice.matches()) {
            return null;
        }
        String words = choice.group(1) == null ? choice.group(2) : choice.group(1);
        return new WordChoice(Set.copyOf(List.of(words.split("\\|", -1))), matcher);
    }

    @Override
    public boolean matches(String text, SpareSteps spare) {
        return words.contains(text);
    }

    @Override
    public String source() {
        return matcher.source();
    }

    @Override
    public @Nullable String ecma() {
        return matcher.ecma();
    }
}
