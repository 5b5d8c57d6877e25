package dev.portcullis.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Code asks for a rule's {@link Trait}, and never compares its name. This searches the source for the usual ways of
 * writing such a comparison, and misses one that goes through a variable; {@link CustomRuleNamesTest} tests the effects.
 */
class RuleNamesInSourceTest {
    private static final String NAME =
            "\"(?:" + String.join("|", Catalogue.of(Map.of(), Set.of()).names()) + ")_?\"";
    private static final String OF_A_RULE =
            "(?:\\.(?:code|source)\\(\\)|\\b(?:rule|site|definition\\(?\\)?)\\.name\\(\\))";
    private static final Pattern COMPARISON = Pattern.compile(String.join(
            "|",
            "\\.(?:code|name|source)\\(\\)\\s*\\.(?:equals|startsWith|endsWith|contains)\\(" + NAME,
            NAME + "\\.equals\\([\\w.()]*" + OF_A_RULE,
            "\\b[A-Z_]+\\.contains\\([\\w.()]*" + OF_A_RULE,
            "switch \\([\\w.()]*" + OF_A_RULE + "\\) \\{\\s*case " + NAME));

    @Test
    void noCodeComparesTheNameOfARule() throws IOException {
        List<String> found = new ArrayList<>();
        for (String module : List.of("validation-core", "spring-boot-starter")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    COMPARISON
                            .matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .forEach(comparison -> found.add(file.getFileName() + ": " + comparison));
                }
            }
        }

        assertThat(found).as("comparisons to replace with a Trait").isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "constraint.code().startsWith(\"prohibited\")",
                "call.definition().name().equals(\"confirmed\")",
                "\"size\".equals(failure.complaint().code())",
                "FILE_RULES.contains(constraint.code())",
                "FRAMING.contains(call.definition().name())",
                "switch (violation.code()) { case \"same\""
            })
    void theSearchFinds(String comparison) {
        assertThat(comparison).containsPattern(COMPARISON);
    }
}
