package dev.portcullis.internal.pattern;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows all the ways through a pattern at once, so it reads a text in one pass and needs no stack. It knows only
 * sequence, choice and repetition. What a class, an anchor or a look-around means, it asks Java.
 */
final class Automaton {
    /** The state in which the pattern has matched. */
    static final int END = 0;

    /** A step to any of the next states: past one character, or on the spot if the probe holds or there is none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read for each character.
    record State(@Nullable Probe probe, int[] next) {}

    /**
     * A part of the pattern that Java judges.
     *
     * @param ascii the ASCII characters that it takes, as two words of bits; null if it takes no character
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Probe(int number, Pattern pattern, long @Nullable [] ascii) {}

    private final State[] states;
    private final int start;
    private final int probes;

    Automaton(State[] states, int start, int probes) {
        this.states = states;
        this.start = start;
        this.probes = probes;
    }

    boolean matches(MeteredText text, boolean whole) {
        return new Pass(text).matches(whole);
    }

    private final class Pass {
        private final MeteredText metered;
        private final String text;
        private final @Nullable Matcher[] matchers = new Matcher[probes];
        /** For each state, one more than the last position at which it was reached. */
        private final int[] reached = new int[states.length];

        private final int[] current = new int[states.length];
        private final int[] following = new int[states.length];
        private int waiting;

        Pass(MeteredText metered) {
            this.metered = metered;
            this.text = metered.toString();
        }

        boolean matches(boolean whole) {
            reach(start, 0);
            int at = 0;
            while (true) {
                int readers = spread(at);
                if (reached[END] == at + 1 && (!whole || at == text.length())) {
                    return true;
                }
                if (at == text.length() || (whole && readers == 0)) {
                    return false;
                }
                int c = text.codePointAt(at);
                int after = at + Character.charCount(c);
                for (int i = 0; i < readers; i++) {
                    State state = states[current[i]];
                    if (takes(state.probe, c, at)) {
                        reach(state.next[0], after);
                    }
                }
                if (!whole) {
                    reach(start, after);
                }
                at = after;
            }
        }

        private void reach(int state, int at) {
            if (reached[state] != at + 1) {
                reached[state] = at + 1;
                following[waiting++] = state;
            }
        }

        /** Takes every step that reads nothing, and leaves the states that read a character in {@code current}. */
        private int spread(int at) {
            int readers = 0;
            while (waiting > 0) {
                int number = following[--waiting];
                State state = states[number];
                Probe probe = state.probe;
                metered.step();
                if (probe != null && probe.ascii != null) {
                    current[readers++] = number;
                } else if (probe == null || holds(probe, at)) {
                    for (int next : state.next) {
                        reach(next, at);
                    }
                }
            }
            return readers;
        }

        private boolean takes(@Nullable Probe probe, int c, int at) {
            if (probe == null || probe.ascii == null) {
                return false;
            }
            return c < 128 ? (probe.ascii[c >> 6] >>> c & 1) != 0 : holds(probe, at);
        }

        private boolean holds(Probe probe, int at) {
            Matcher matcher = matchers[probe.number];
            if (matcher == null) {
                // A character is paid for by its state's step, but a look-around may read any number.
                matcher = probe.pattern
                        .matcher(probe.ascii == null ? metered : text)
                        .useTransparentBounds(true)
                        .useAnchoringBounds(false);
                matchers[probe.number] = matcher;
            }
            return matcher.region(at, text.length()).lookingAt();
        }
    }
}
