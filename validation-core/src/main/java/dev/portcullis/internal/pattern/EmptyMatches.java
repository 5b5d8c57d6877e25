package dev.portcullis.internal.pattern;

import dev.portcullis.internal.pattern.Token.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern such as {@code (|)(|)(|)…} backtracks without reading the text, so counting reads would not stop it. This
 * puts an empty look-ahead, which is counted, into each part that can match nothing.
 */
final class EmptyMatches {
    private static final String STEP = "(?=)";

    private EmptyMatches() {}

    /** The pattern with its steps added, or null if it needs none. */
    static @Nullable String metered(List<Token> tokens) {
        StringBuilder out = new StringBuilder();
        Deque<Group> outer = new ArrayDeque<>();
        Group group = new Group(0, false);
        boolean changed = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token next = i + 1 < tokens.size() ? tokens.get(i + 1) : token;
            boolean repeated = next.kind() == Kind.QUANTIFIER;
            int start = out.length();
            boolean ends = token.kind() == Kind.OR || token.kind() == Kind.CLOSE;
            if (ends && group.branchEmpty) {
                out.append(STEP);
                group.anyEmpty = changed = true;
            }
            out.append(token.text());
            boolean zeroWidth = token.kind() == Kind.ANCHOR || token.kind() == Kind.REFERENCE;
            boolean consumes = token.kind() == Kind.CHARACTER || token.kind() == Kind.CLUSTER;
            if (token.kind() == Kind.OPEN) {
                outer.push(group);
                group = new Group(start, token.looksAround());
            } else if (token.kind() == Kind.OR) {
                group.branchEmpty = true;
            } else if (token.kind() == Kind.CLOSE && !outer.isEmpty()) {
                start = group.start;
                zeroWidth = group.looksAround;
                consumes = !group.looksAround && !group.anyEmpty;
                group = outer.pop();
            } else if (token.kind() == Kind.QUANTIFIER && token.text().startsWith("{") && repeatsNothing(tokens, i)) {
                out.insert(start, "(?:" + STEP + ")");
                changed = true;
            }
            if (zeroWidth && repeated) {
                out.insert(start, "(?:").append(STEP).append(')');
                changed = true;
            }
            group.branchEmpty &= !consumes || (repeated && next.min() == 0);
        }
        return changed ? out.toString() : null;
    }

    /** Java reads a count with nothing before it, as in {@code a{2}{3}}, as a repetition of the empty text. */
    private static boolean repeatsNothing(List<Token> tokens, int index) {
        Kind before = index == 0 ? Kind.OPEN : tokens.get(index - 1).kind();
        return before == Kind.OPEN || before == Kind.OR || before == Kind.QUANTIFIER || before == Kind.FLAGS;
    }

    private static final class Group {
        final int start;
        final boolean looksAround;
        boolean branchEmpty = true;
        boolean anyEmpty;

        Group(int start, boolean looksAround) {
            this.start = start;
            this.looksAround = looksAround;
        }
    }
}
