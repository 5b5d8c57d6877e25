package dev.portcullis.internal.pattern;

import dev.portcullis.internal.data.LimitReached;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Java's matcher, run over a text that counts how often it is read. */
record BoundedRegex(Regex regex, Pattern pattern, long steps) implements TextPattern {
    /** Lets a pattern that reads each character a few times finish on a text of any length. */
    private static final int STEPS_PER_CHARACTER = 32;

    static TextPattern compile(Regex regex, long steps) {
        Pattern plain = regex.compile(regex.java());
        List<Token> tokens = Token.split(regex.java(), regex.flags());
        String metered = EmptyMatches.metered(tokens);
        BoundedRegex bounded = new BoundedRegex(regex, metered == null ? plain : regex.compile(metered), steps);
        TextPattern scanner = ClassSequence.of(tokens, bounded);
        return scanner == null ? bounded : scanner;
    }

    @Override
    public boolean matches(String text) {
        Matcher matcher = pattern.matcher(new MeteredText(text, steps)).useTransparentBounds(true);
        try {
            return regex.whole() ? matcher.matches() : matcher.find();
        } catch (StackOverflowError e) {
            throw LimitReached.pattern(steps);
        }
    }

    @Override
    public String source() {
        return regex.source();
    }

    @Override
    public @Nullable String ecma() {
        return regex.knownEcma() != null ? regex.knownEcma() : EcmaExport.of(regex);
    }

    private static final class MeteredText implements CharSequence {
        private final String text;
        private final long steps;
        private long used;

        MeteredText(String text, long steps) {
            this.text = text;
            this.steps = steps;
            this.used = -(long) STEPS_PER_CHARACTER * (text.length() + 1L);
        }

        @Override
        public char charAt(int index) {
            step();
            return text.charAt(index);
        }

        /** With transparent bounds, every look-ahead asks for the length; {@link EmptyMatches} relies on that. */
        @Override
        public int length() {
            step();
            return text.length();
        }

        private void step() {
            if (++used > steps) {
                throw LimitReached.pattern(steps);
            }
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
