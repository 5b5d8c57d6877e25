package dev.portcullis.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Short text reaches the automaton only when it is costly, so this goes to it directly. */
class AutomatonTest {
    private final Random random = new Random(1);

    @Test
    void generatedPatternsAgreeWithJava() {
        int built = 0;
        int matches = 0;
        for (int i = 0; i < 6000; i++) {
            String source = pick("", "", "", "(?i)", "(?s)", "(?m)", "(?md)", "(?U)", "(?iu)", "(?x)") + choice(2);
            Pattern java = Pattern.compile(source);
            Optional<Automaton> automaton = AutomatonBuilder.build(Token.split(source, 0));
            built += automaton.isPresent() ? 1 : 0;
            for (int j = 0; j < 30 && automaton.isPresent(); j++) {
                String text = text();
                boolean whole = random.nextBoolean();
                Matcher matcher = java.matcher(text);
                boolean expected = whole ? matcher.matches() : matcher.find();
                matches += expected ? 1 : 0;
                assertThat(automaton.get().matches(new MeteredText(text, 1_000_000, 1), whole))
                        .as("%s on '%s', whole: %s", source, text, whole)
                        .isEqualTo(expected);
            }
        }
        assertThat(built).isGreaterThan(4000);
        assertThat(matches).isBetween(30_000, 100_000);
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        for (int n = random.nextInt(6); n > 0; n--) {
            text.append(pick("a", "a", "a", "b", "b", "A", "1", "-", " ", "\n", "\r", "é", "É", "😀"));
        }
        return text.toString();
    }

    private String choice(int depth) {
        return random.nextInt(3) > 0 ? sequence(depth) : sequence(depth) + "|" + pick("", choice(depth), choice(0));
    }

    private String sequence(int depth) {
        StringBuilder out = new StringBuilder();
        for (int n = random.nextInt(3); n >= 0; n--) {
            int kind = random.nextInt(12);
            if (kind == 0) {
                out.append(pick("^", "$", "\\A", "\\z", "\\Z", "\\b", "(?<=a)", "(?<![ab]-?)", "(?i)", "(?-i)"));
                continue;
            }
            if (kind < 5 && depth > 0) {
                out.append(pick("(", "(", "(?:", "(?:", "(?i:", "(?=", "(?!") + choice(depth - 1) + ")");
            } else {
                out.append(
                        pick("a", "a", "b", "-", "\\w", "\\s", "\\S", ".", "[a-z]", "[^a]", "é", "😀", "\\pL", "\\n"));
            }
            out.append(
                    pick("", "", "", "", "?", "*", "*", "+", "+", "{2}", "{0,2}", "{2,}", "{0}", "+?", "??", "{1,3}?"));
        }
        return out.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
