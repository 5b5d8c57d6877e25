package dev.portcullis.internal.pattern;

import dev.portcullis.internal.pattern.Automaton.Probe;
import dev.portcullis.internal.pattern.Automaton.State;
import dev.portcullis.internal.pattern.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Automaton} of a pattern whose verdict does not depend on the order in which its ways are tried. */
final class AutomatonBuilder {
    /** A counted repetition is written out, so a short pattern can stand for a huge automaton. */
    private static final int MOST_COPIES = 2_000;

    /** In comments mode Java skips these even inside a class or an escape, where {@link Token} does not. */
    private static final Pattern SKIPPED = Pattern.compile("[^\\\\][\\s#]");

    /** A part of the pattern, which can be written out any number of times. */
    private interface Part {
        /** Adds states that lead to {@code next}, and returns the first. */
        int before(int next);
    }

    private static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsupported() {
            super(null, null, false, false);
        }
    }

    private final List<Token> tokens;
    private final List<State> states = new ArrayList<>();
    private final Map<Token, Probe> probes = new HashMap<>();
    private int at;
    private int assertions;
    private int copies;

    private AutomatonBuilder(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** Empty for a pattern with a back-reference, an atomic group, a possessive quantifier or huge counts. */
    static Optional<Automaton> build(List<Token> tokens) {
        if (tokens.stream().anyMatch(AutomatonBuilder::needsJava)) {
            return Optional.empty();
        }
        AutomatonBuilder builder = new AutomatonBuilder(tokens);
        try {
            int start = builder.choice().before(builder.add(null));
            return Optional.of(new Automaton(builder.states.toArray(State[]::new), start, builder.probes.size()));
        } catch (Unsupported | StackOverflowError unfit) {
            return Optional.empty();
        }
    }

    private static boolean needsJava(Token token) {
        return token.kind() == Kind.REFERENCE
                || token.text().equals("\\G")
                || token.text().equals("\\b{g}")
                || token.has(Pattern.CANON_EQ)
                || (token.has(Pattern.COMMENTS) && SKIPPED.matcher(token.text()).find());
    }

    private boolean sees(Kind kind) {
        return at < tokens.size() && tokens.get(at).kind() == kind;
    }

    private Part choice() {
        List<Part> branches = new ArrayList<>(List.of(sequence()));
        while (sees(Kind.OR)) {
            at++;
            branches.add(sequence());
        }
        return branches.size() == 1
                ? branches.get(0)
                : next -> add(
                        null,
                        branches.stream()
                                .mapToInt(branch -> branch.before(next))
                                .distinct()
                                .toArray());
    }

    private Part sequence() {
        List<Part> parts = new ArrayList<>();
        while (at < tokens.size() && !sees(Kind.OR) && !sees(Kind.CLOSE)) {
            if (sees(Kind.FLAGS)) {
                at++;
                continue;
            }
            int earlier = assertions;
            Part atom = atom();
            parts.add(sees(Kind.QUANTIFIER) ? repeated(atom, tokens.get(at++), assertions > earlier) : atom);
        }
        return next -> {
            int first = next;
            for (int i = parts.size() - 1; i >= 0; i--) {
                first = parts.get(i).before(first);
            }
            return first;
        };
    }

    private Part atom() {
        Token token = tokens.get(at++);
        if (token.kind() == Kind.CHARACTER || token.kind() == Kind.ANCHOR) {
            return asked(token);
        }
        if (token.kind() != Kind.OPEN || token.text().equals("(?>")) {
            throw new Unsupported();
        }
        if (token.looksAround()) {
            return asked(lookAround(token));
        }
        Part group = choice();
        at++;
        return group;
    }

    /** The whole group that a token opens, as one anchor. */
    private Token lookAround(Token open) {
        int from = at - 1;
        for (int depth = 1; depth > 0; at++) {
            depth += sees(Kind.OPEN) ? 1 : sees(Kind.CLOSE) ? -1 : 0;
        }
        List<Token> group = tokens.subList(from, at);
        String metered = EmptyMatches.metered(group);
        String text =
                metered != null ? metered : group.stream().map(Token::text).collect(Collectors.joining());
        return new Token(Kind.ANCHOR, text, open.flags());
    }

    private Part asked(Token token) {
        boolean reads = token.kind() == Kind.CHARACTER;
        assertions += reads ? 0 : 1;
        Probe probe = probes.computeIfAbsent(
                token, key -> new Probe(probes.size(), token.alone(), reads ? token.asciiMembers() : null));
        return next -> add(probe, next);
    }

    private Part repeated(Part part, Token count, boolean asserts) {
        boolean possessive = count.text().length() > 1 && count.text().endsWith("+");
        int min = count.min();
        int max = count.max();
        // Java ends a repetition at an empty round, even one short of the count. That shows only beside an anchor.
        if (possessive || (asserts && min > 1)) {
            throw new Unsupported();
        }
        return next -> {
            boolean endless = max == Integer.MAX_VALUE;
            int first = endless ? loop(part, next, min > 0) : next;
            for (int i = min; !endless && i < max; i++) {
                first = add(null, copy(part, first), next);
            }
            for (int i = endless ? 1 : 0; i < min; i++) {
                first = copy(part, first);
            }
            return first;
        };
    }

    private int loop(Part part, int next, boolean atLeastOnce) {
        int fork = add(null);
        int body = part.before(fork);
        states.set(fork, new State(null, new int[] {body, next}));
        return atLeastOnce ? body : fork;
    }

    private int copy(Part part, int next) {
        if (++copies > MOST_COPIES + tokens.size() || states.size() > 2 * (MOST_COPIES + tokens.size())) {
            throw new Unsupported();
        }
        return part.before(next);
    }

    private int add(@Nullable Probe probe, int... next) {
        states.add(new State(probe, next));
        return states.size() - 1;
    }
}
