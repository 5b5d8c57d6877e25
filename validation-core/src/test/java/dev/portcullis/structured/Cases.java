package dev.portcullis.structured;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;

/** A table of cases: a schema on a line of its own, then indented lines of {@code data -> outcome}. */
final class Cases {
    private Cases() {}

    static List<DynamicTest> of(String table) {
        return of(Portcullis.builder().build(), table);
    }

    static List<DynamicTest> of(Portcullis portcullis, String table) {
        List<DynamicTest> tests = new ArrayList<>();
        for (String block : table.split("\n(?=\\S)", -1)) {
            List<String> lines = block.lines().toList();
            assertThat(lines).hasSizeGreaterThan(1);
            for (String line : lines.subList(1, lines.size())) {
                String[] sides = line.strip().split(" -> ", 2);
                tests.add(DynamicTest.dynamicTest(
                        lines.get(0) + line,
                        () -> Written.assertOutcome(
                                portcullis.compile(Written.cerberus(lines.get(0))), sides[0], sides[1])));
            }
        }
        return tests;
    }
}
