package dev.portcullis.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.internal.data.LimitReached;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextPatternTest {
    private static final long STEPS = 1_000_000;

    private static boolean matches(TextPattern pattern, String text) {
        return pattern.matches(text, new SpareSteps() {
            @Override
            public long stepsLeft() {
                return STEPS;
            }

            @Override
            public void spendSteps(long steps) {}
        });
    }

    private static TextPattern compile(String dialect, String source) {
        return switch (dialect) {
            case "whole" -> TextPattern.whole(source, STEPS);
            case "search" -> TextPattern.search(source, STEPS);
            case "pcre" -> TextPattern.delimited(source, STEPS);
            case "python" -> TextPattern.python(source, STEPS);
            default -> TextPattern.ecma(source, STEPS);
        };
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = ';', textBlock = """
            whole;  [A-Z]{3}-\\d{4};          ABC-1234;  ABC-12345
            whole;  a|ab;                     ab;        abc
            whole;  ^a$;                      a;         a¶
            search; b;                        abc;       ac
            pcre;   /^a$/;                    a¶;        a¶¶
            pcre;   /^a$/D;                   a;         a¶
            pcre;   /^b$/m;                   a¶b;       ab
            pcre;   /^a.b$/s;                 a¶b;       ab
            pcre;   /^a [ ]b # note/x;        a b;       ab
            pcre;   /^é$/iu;                  É;         e
            pcre;   /^\\w+$/;                 abc;       é
            pcre;   /^\\w+\\d$/u;             é٣;        é-
            pcre;   /\\bcole/u;               a cole;    école
            pcre;   /^[[:alpha:][]+$/;        a[;        a1
            pcre;   /^[^[:^digit:]]$/;        1;         a
            pcre;   /^[a&&b]$/;               &;         c
            pcre;   /^[\\w-.]+$/;             a-.;       a/
            pcre;   /^\\p{Cyrillic}\\PL$/u;   Я1;        Z1
            pcre;   /^(?P<a_b>.)(?P=a_b)$/;   xx;        xy
            pcre;   /^(?>a+)a/U;              aa;        a
            pcre;   /^a{b}\\/$/;              a{b}/;     ab/
            pcre;   /^\\Q(a.\\E$/;            (a.;       (ab
            python; \\d+;                     ١٢;        a1
            python; (?a)\\d+;                 12;        ١٢
            python; a|b;                      ax;        xb
            python; (?i)é{,2};                Éé;        ééé
            python; a\\Z;                     a;         a¶
            python; [^\\W\\d]+;               é_;        é1
            python; (?P<n>a)(?#note)\\1;      aa;        a
            python; (?x) a | b # note;        b;         c
            ecma;   ^abc$;                    abc;       abc¶
            ecma;   ^\\p{Letter}\\p{digit}$;  é৪;        éa
            ecma;   ^\\p{Script=Greek}$;      α;         a
            ecma;   ^[^]$|[];                 ¶;         ab
            ecma;   ^\\u{1F432}{2}$;          🐲🐲;      🐲
            ecma;   ^(?:(a)|b)\\1c$;          bc;        ac
            ecma;   ^(?<q_1>a|b)\\k<q_1>$;    bb;        ab
            ecma;   (?<=a+)b;                 aab;       b
            ecma;   ^\\cj[\\S]$;              ¶a;        ¶¶
            """)
    void eachDialectMeansWhatItsUsersExpect(String dialect, String source, String matching, String other) {
        TextPattern pattern = compile(dialect, source);

        assertThat(matches(pattern, matching.replace('¶', '\n'))).isTrue();
        assertThat(matches(pattern, other.replace('¶', '\n'))).isFalse();
        assertThat(pattern.source()).isEqualTo(source);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            whole;  (a;         Unclosed group
            pcre;   /a;         slash at each end
            pcre;   /a/g;       is no flag
            pcre;   /(?R)/;     not supported
            pcre;   /(a)\\2/;   group 2
            python; [a;         never closed
            python; a);         closes nothing
            ecma;   \\a;        \\a is not a supported escape
            ecma;   (?i)a;      not supported
            ecma;   (?P<n>a);   not supported
            ecma;   a++;        possessive
            """)
    void aBadPatternIsRefusedWithTheReason(String dialect, String source, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compile(dialect, source))
                .withMessageContaining(source)
                .withMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+\\1$", "(a|b)*\\1", "(.*a){200}", "a*a*a*b++", "(?:(?=a*!)a)*", "(a{1,999}){1,999}"})
    void runawayMatchingStops(String source) {
        TextPattern pattern = TextPattern.whole(source, STEPS);

        assertThatThrownBy(() -> matches(pattern, "a".repeat(100_000) + "!")).isInstanceOf(LimitReached.class);
    }

    @Test
    void backtrackingThatReadsNothingStopsToo() {
        for (String source : List.of(
                "(|)".repeat(60) + "x",
                "(a?|b?)".repeat(60) + "x",
                "^?".repeat(60) + "x",
                "(?:(?:(?:){99999}){99999}){99999}x",
                "(?:(?<!x){99999}){99999}x")) {
            TextPattern pattern = TextPattern.whole(source + "?y", STEPS);
            try {
                assertThat(matches(pattern, "")).isFalse();
            } catch (LimitReached e) {
                assertThat(e.max()).isEqualTo(STEPS);
            }
        }
    }

    @Test
    void aLinearPatternFinishesOnLongText() {
        assertThat(matches(TextPattern.search("cat|dog", STEPS), "x".repeat(2_000_000) + "dog"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            whole;  [A-Z]{3}-\\d{4};     ^[A-Z]{3}-\\d{4}$
            whole;  ^a|b$;               ^(?:a|b)$
            whole;  \\p{Alpha}\\_\\Q.\\E; ^[a-zA-Z]_\\.$
            pcre;   /^[a-z]+x$/iD;       ^[a-zA-Z]+[xX]$
            pcre;   /^\\pL$/u;           ^\\p{L}\\n?$
            python; \\d+;                ^[\\p{Nd}]+\\n?$
            ecma;   ^\\s$;               ^\\s$
            whole;  a++;
            whole;  [a-z&&[^b]];
            pcre;   /^a$/m;
            """)
    void exportsAnEquivalentEcmaPatternOrNone(String dialect, String source, String ecma) {
        assertThat(compile(dialect, source).ecma()).isEqualTo(ecma);
    }

    @Test
    void generatedPatternsAndTheirExportsAgreeWithJava() {
        Random random = new Random(1);
        int scanners = 0;
        int exports = 0;
        int matches = 0;
        for (int i = 0; i < 3000; i++) {
            String source = pick(random, "", "", "(?i)", "(?s)", "(?d)", "(?U)")
                    + pick(random, "", "^", "^")
                    + sequence(random, i % 3 == 0 ? 2 : 0)
                    + pick(random, "", "$", "\\z");
            boolean whole = random.nextBoolean();
            Pattern java = Pattern.compile(source);
            TextPattern pattern = compile(whole ? "whole" : "search", source);
            TextPattern export = pattern.ecma() == null ? null : TextPattern.ecma(pattern.ecma(), STEPS);
            scanners += pattern instanceof BoundedRegex ? 0 : 1;
            exports += export != null ? 1 : 0;
            for (int j = 0; j < 40; j++) {
                StringBuilder text = new StringBuilder();
                random.ints(random.nextInt(5))
                        .forEach(unused -> text.append(
                                pick(random, "a", "a", "b", "A", "1", "1", "-", " ", "\n", "\r", "é", "😀")));
                boolean expected = whole
                        ? java.matcher(text).matches()
                        : java.matcher(text).find();
                matches += expected ? 1 : 0;
                assertThat(matches(pattern, text.toString()))
                        .as("%s on %s", source, text)
                        .isEqualTo(expected);
                if (export != null) {
                    assertThat(matches(export, text.toString()))
                            .as("%s as %s on %s", source, export.source(), text)
                            .isEqualTo(expected);
                }
            }
        }
        assertThat(scanners).isGreaterThan(500);
        assertThat(exports).isGreaterThan(1000);
        assertThat(matches).isGreaterThan(10_000);
    }

    private static String sequence(Random random, int depth) {
        StringBuilder out = new StringBuilder();
        for (int n = random.nextInt(3); n >= 0; n--) {
            if (depth > 0 && random.nextInt(3) == 0) {
                String second = pick(random, "", "|", "|" + sequence(random, depth - 1));
                out.append(pick(random, "(", "(?:", "(?i:") + sequence(random, depth - 1) + second + ")");
            } else {
                out.append(pick(
                        random, "a", "b", "-", "\\-", "\\d", "\\w", "\\s", "\\S", ".", "[a-z]", "[^a]", "[a1-]", "é",
                        "\\pL", "[]a]"));
            }
            out.append(pick(random, "", "", "", "?", "*", "+", "{2}", "{1,2}", "{0,}", "+?", "*+"));
        }
        return out.toString();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @ValueSource(strings = {"a|b-c|a", "(a|b-c)", "^(?:a|b-c)$", "^a|b-c$", "a|b.c", "a|b-c|", "(a|b)-c", "(?i)a|b-c"})
    void aChoiceOfWordsAgreesWithJava(String source) {
        for (String text : List.of("a", "A", "b-c", "a-c", "b", "", "a\n", "ab-c", "a|b-c")) {
            assertThat(matches(TextPattern.whole(source, 1000), text))
                    .as(text)
                    .isEqualTo(Pattern.matches(source, text));
        }
    }
}
