package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks Hibernate Validator and Portcullis the same questions, and collects where their answers differ. */
final class Comparison {
    /** A node gets the fast path after 2,000 checks. */
    private static final int CHECKS_FOR_FAST_PATH = 2_100;

    private final Validator hibernate;
    private final Validator portcullis;
    private final List<String> differences = new ArrayList<>();
    private boolean reachedFastPath;

    Comparison(Validator hibernate, Validator portcullis) {
        this.hibernate = hibernate;
        this.portcullis = portcullis;
    }

    /** For each subject with a difference, its shortest example. */
    List<String> differences() {
        return differences.stream()
                .sorted(Comparator.comparingInt(String::length))
                .toList();
    }

    boolean reachedFastPath() {
        return reachedFastPath;
    }

    /** Returns Hibernate Validator's verdicts, in the order of the calls. */
    List<Verdict> compare(Subject subject, List<Call> calls, boolean alsoOnFastPath) {
        List<Verdict> expected =
                calls.stream().map(call -> Verdict.of(call, hibernate)).toList();
        if (agrees(subject, calls, expected, "") && alsoOnFastPath) {
            warmUp(calls);
            reachedFastPath |= FastPathProbe.isReachedBy(() -> agrees(subject, calls, expected, " on the fast path"));
        }
        return expected;
    }

    /** Each kind of call and each choice of groups may have nodes of its own. */
    private void warmUp(List<Call> calls) {
        Collection<List<Call>> kinds = calls.stream()
                .collect(Collectors.groupingBy(call -> List.of(call.getClass(), call.groups())))
                .values();
        for (List<Call> kind : kinds) {
            for (int i = 0; i < CHECKS_FOR_FAST_PATH; i++) {
                Verdict.of(kind.get(i % kind.size()), portcullis);
            }
        }
    }

    private boolean agrees(Subject subject, List<Call> calls, List<Verdict> expected, String phase) {
        List<String> examples = IntStream.range(0, calls.size())
                .mapToObj(i -> difference(subject, calls.get(i), expected.get(i)))
                .flatMap(Optional::stream)
                .toList();
        examples.stream()
                .min(Comparator.comparingInt(String::length))
                .ifPresent(example -> differences.add("%s differs%s in %d of %d calls\n%s%s"
                        .formatted(
                                subject.name(),
                                phase,
                                examples.size(),
                                calls.size(),
                                subject.declarations(),
                                example)));
        return examples.isEmpty();
    }

    private Optional<String> difference(Subject subject, Call call, Verdict expected) {
        Verdict actual = Verdict.of(call, portcullis);
        // Hibernate Validator misses some cycles through nested containers, and so has no verdict to compare with.
        if (expected.overflowed() && actual.thrown() == null) {
            return Optional.empty();
        }
        // It also throws on a few values, such as NaN under @Digits. Those must only not pass.
        if (expected.thrown() != null && !actual.isValid() && !actual.overflowed()) {
            return Optional.empty();
        }
        ValuePrinter printer = new ValuePrinter();
        List<String> expectedLines = expected.lines(printer);
        List<String> actualLines = actual.lines(printer);
        List<String> missing = minus(minus(expectedLines, actualLines), expected.repeatedLines(printer));
        if (!missing.isEmpty() && subject.uses(Feature.CONVERT_GROUP) && ValuePrinter.hasCycle(call.input())) {
            // With converted groups, Hibernate Validator may go round a cycle again and repeat what it has found.
            missing = minus(missing, expected.detourLines(printer));
        }
        List<String> surplus = minus(actualLines, expectedLines);
        if (missing.isEmpty() && surplus.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("%s, groups %s: %s\n%s%s"
                .formatted(
                        call.getClass().getSimpleName(),
                        call.groups().stream().map(Class::getSimpleName).toList(),
                        printer.full(call.input()),
                        list("only Hibernate Validator", missing, actualLines),
                        list("only Portcullis", surplus, expectedLines)));
    }

    private static List<String> minus(List<String> lines, List<String> others) {
        List<String> remaining = new ArrayList<>(lines);
        others.forEach(remaining::remove);
        return remaining;
    }

    private static String list(String label, List<String> lines, List<String> others) {
        return lines.stream()
                .map(line -> "  " + label + (others.contains(line) ? " (once more)" : "") + ": " + line + "\n")
                .collect(Collectors.joining());
    }
}
