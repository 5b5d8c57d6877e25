package dev.portcullis.internal.pattern;

import dev.portcullis.internal.pattern.Token.Kind;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Matches an anchored sequence of counted classes, such as {@code [A-Z]{3}-\d{4}}, in one pass without allocating. It
 * knows only ASCII: where another character or a final line break could change the verdict, it asks the matcher.
 */
record ClassSequence(Run first, boolean toEnd, BoundedRegex matcher) implements TextPattern {
    /** From {@code min} to {@code max} characters of a set, given as the bits of codes 0 to 63 and 64 to 127. */
    record Run(
            long low, long high, int min, int max, @Nullable Run next) {
        boolean has(char c) {
            return c < 128 && ((c < 64 ? low : high) >>> c & 1) != 0;
        }

        /** Whether taking as much as possible can never take a character that a later run needs. */
        boolean neverBacktracks() {
            for (Run later = next; min < max && later != null; later = later.next) {
                if ((low & later.low) != 0 || (high & later.high) != 0) {
                    return false;
                }
                if (later.min > 0) {
                    break;
                }
            }
            return true;
        }
    }

    /** Returns null if the pattern is not of this kind. */
    static @Nullable ClassSequence of(List<Token> all, BoundedRegex matcher) {
        List<Token> tokens = all.stream().filter(t -> t.kind() != Kind.FLAGS).toList();
        int from = 0;
        int to = tokens.size();
        while (from < to && tokens.get(from).isStart()) {
            from++;
        }
        while (from < to && tokens.get(to - 1).isEnd()) {
            to--;
        }
        boolean whole = matcher.regex().whole();
        if (from == 0 && !whole) {
            return null;
        }
        Run run = null;
        for (int i = to - 1; i >= from; i--) {
            Token count = tokens.get(i).kind() == Kind.QUANTIFIER && i > from ? tokens.get(i--) : null;
            Token atom = tokens.get(i);
            if (atom.kind() != Kind.CHARACTER || atom.has(Pattern.COMMENTS | Pattern.CANON_EQ)) {
                return null;
            }
            long[] bits = atom.asciiMembers();
            run = new Run(bits[0], bits[1], count == null ? 1 : count.min(), count == null ? 1 : count.max(), run);
            if (!run.neverBacktracks()) {
                return null;
            }
        }
        return run == null ? null : new ClassSequence(run, whole || to < tokens.size(), matcher);
    }

    @Override
    public boolean matches(String text, SpareSteps spare) {
        int length = text.length();
        int at = 0;
        for (Run run = first; run != null; run = run.next) {
            int start = at;
            int limit = start + Math.min(run.max, length - start);
            while (at < limit && run.has(text.charAt(at))) {
                at++;
            }
            if (at - start < run.min) {
                return refusedAt(text, at, spare);
            }
        }
        return at == length || !toEnd || refusedAt(text, at, spare);
    }

    private boolean refusedAt(String text, int at, SpareSteps spare) {
        if (at == text.length()) {
            return false;
        }
        char c = text.charAt(at);
        return (c >= 128 || c == '\n' || c == '\r') && matcher.matches(text, spare);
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
