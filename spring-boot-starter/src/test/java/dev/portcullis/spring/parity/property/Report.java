package dev.portcullis.spring.parity.property;

import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the failures of a run, and shows the shortest of each fault and subject. */
final class Report {

    enum Fault {
        START_UP_FAILED,
        VALUE_GOT_PAST_ITS_RULE,
        CHANGE_NOT_CARRIED_OUT,
        ACCEPTED_WHAT_PLAIN_REFUSES,
        BOUND_DIFFERENTLY,
        REFUSED_WITHOUT_CAUSE,
        REFUSED_WITHOUT_ERRORS,
        IDLE_EXCLUSION_CHANGED_OUTCOME,
        SERVER_ERROR
    }

    private record Failure(Subject subject, String detail) {
        int length() {
            return detail.length();
        }
    }

    private final long seed;
    private final int bodies;
    private final int shownPerFault;
    private final Map<Fault, List<Failure>> failures = new EnumMap<>(Fault.class);

    Report(long seed, int bodies, int shownPerFault) {
        this.seed = seed;
        this.bodies = bodies;
        this.shownPerFault = shownPerFault;
    }

    void add(Fault fault, Subject subject, String detail) {
        failures.computeIfAbsent(fault, key -> new ArrayList<>()).add(new Failure(subject, detail));
    }

    void assertEmpty() {
        if (!failures.isEmpty()) {
            fail(render());
        }
    }

    private String render() {
        StringBuilder text =
                new StringBuilder("Validated handlers depart from their plain twins, with seed " + seed + ":\n");
        failures.forEach((fault, all) -> text.append("  %s: %d, in subjects %s%n"
                .formatted(
                        fault,
                        all.size(),
                        all.stream()
                                .map(failure -> failure.subject().number())
                                .distinct()
                                .toList())));
        failures.forEach((fault, all) -> {
            Set<Integer> shown = new HashSet<>();
            for (Failure failure : all.stream()
                    .sorted(Comparator.comparingInt(Failure::length))
                    .toList()) {
                if (shown.size() < shownPerFault && shown.add(failure.subject().number())) {
                    text.append(render(fault, failure));
                }
            }
        });
        return text.toString();
    }

    private String render(Fault fault, Failure failure) {
        Subject subject = failure.subject();
        return "%n=== %s, repeat with -Dparity.seed=%d -Dparity.bodies=%d -Dparity.only=%d%nmapper: %s%n%s%n%s"
                .formatted(
                        fault,
                        seed,
                        bodies,
                        subject.number(),
                        subject.settings(),
                        failure.detail(),
                        JavaSource.of(subject));
    }
}
