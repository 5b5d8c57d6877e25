package dev.portcullis.internal.pattern;

import dev.portcullis.internal.data.LimitReached;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Matches within a number of steps. Java's matcher is the quicker on short text, and an {@link Automaton} needs neither
 * stack nor backtracking on long text. When the one runs out of steps, the other has a turn.
 */
final class BoundedRegex implements TextPattern {
    /** Lets a pattern that reads each character a few times finish on a text of any length. */
    private static final int STEPS_PER_CHARACTER = 32;

    private static final int SHORT_TEXT = 256;

    private final Regex regex;
    private final Pattern pattern;
    private final long steps;
    private final long stepsPerCharacter;

    /** Null until it is first needed, which for most patterns is never. */
    @SuppressWarnings("NullableOptional")
    private volatile @Nullable Optional<Automaton> automaton;

    private BoundedRegex(Regex regex, Pattern pattern, long steps, long alternatives) {
        this.regex = regex;
        this.pattern = pattern;
        this.steps = steps;
        this.stepsPerCharacter = STEPS_PER_CHARACTER + alternatives;
    }

    static TextPattern compile(Regex regex, long steps) {
        Pattern plain = regex.compile(regex.java());
        List<Token> tokens = Token.split(regex.java(), regex.flags());
        String metered = EmptyMatches.metered(tokens);
        long alternatives =
                tokens.stream().filter(token -> token.kind() == Token.Kind.OR).count();
        BoundedRegex bounded =
                new BoundedRegex(regex, metered == null ? plain : regex.compile(metered), steps, alternatives);
        if ((regex.flags() & Pattern.CANON_EQ) != 0) {
            // Only Java's matcher knows which characters are equivalent.
            bounded.automaton = Optional.empty();
            return bounded;
        }
        WordChoice words = WordChoice.of(bounded);
        if (words != null) {
            return words;
        }
        ClassSequence scanner = ClassSequence.of(tokens, bounded);
        return scanner == null ? bounded : FixedWidth.of(scanner);
    }

    Regex regex() {
        return regex;
    }

    @Override
    public boolean matches(String text, SpareSteps spare) {
        long allowance = stepsPerCharacter * (text.length() + 1L);
        Automaton first = text.length() > SHORT_TEXT ? automaton() : null;
        Automaton second = null;
        if (first != null || text.length() <= SHORT_TEXT) {
            try {
                return run(first, new MeteredText(text, allowance, steps));
            } catch (LimitReached costly) {
                second = first == null ? automaton() : null;
            }
        }
        long extra = Math.min(spare.stepsLeft(), Long.MAX_VALUE - allowance);
        MeteredText metered = new MeteredText(text, allowance + extra, steps);
        try {
            return run(second, metered);
        } finally {
            spare.spendSteps(Math.max(0, extra - metered.stepsLeft()));
        }
    }

    /** Without an automaton, Java's matcher does the work. */
    private boolean run(@Nullable Automaton linear, MeteredText text) {
        try {
            if (linear != null) {
                return linear.matches(text, regex.whole());
            }
            Matcher matcher = pattern.matcher(text).useTransparentBounds(true);
            return regex.whole() ? matcher.matches() : matcher.find();
        } catch (StackOverflowError e) {
            throw LimitReached.pattern(steps);
        }
    }

    private @Nullable Automaton automaton() {
        Optional<Automaton> known = automaton;
        if (known == null) {
            known = AutomatonBuilder.build(Token.split(regex.java(), regex.flags()));
            automaton = known;
        }
        return known.orElse(null);
    }

    @Override
    public String source() {
        return regex.source();
    }

    @Override
    public @Nullable String ecma() {
        return regex.knownEcma() != null ? regex.knownEcma() : EcmaExport.of(regex);
    }
}
