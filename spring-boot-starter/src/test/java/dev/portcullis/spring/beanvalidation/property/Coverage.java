package dev.portcullis.spring.beanvalidation.property;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What Hibernate Validator's verdicts on the drawn classes show that the run has really exercised. */
final class Coverage {
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final Set<ElementKind> nodeKinds = EnumSet.noneOf(ElementKind.class);
    private final Set<Class<?>> constraints = new HashSet<>();
    private final Set<Sound.Report> reports = EnumSet.noneOf(Sound.Report.class);
    private final Set<List<Class<?>>> groupRequests = new HashSet<>();
    private int valid;
    private int invalid;
    private int thrown;
    private int withSharedBean;
    private int withCycle;

    void add(Subject subject, Call call, Verdict verdict) {
        if (verdict.thrown() != null) {
            thrown++;
        } else if (verdict.isValid()) {
            valid++;
        } else {
            invalid++;
            groupRequests.add(call.groups());
            withSharedBean += ValuePrinter.sharesABean(call.input()) ? 1 : 0;
            withCycle += ValuePrinter.hasCycle(call.input()) ? 1 : 0;
            verdict.violations().forEach(violation -> add(subject, violation));
        }
    }

    private void add(Subject subject, ConstraintViolation<?> violation) {
        constraints.add(violation.getConstraintDescriptor().getAnnotation().annotationType());
        if (violation.getConstraintDescriptor().getAnnotation() instanceof Sound sound) {
            reports.add(sound.value());
        }
        violation.getPropertyPath().forEach(node -> {
            nodeKinds.add(node.getKind());
            features.addAll(subject.features().getOrDefault(node.getName(), Set.of()));
        });
    }

    void assertComplete() {
        int calls = valid + invalid + thrown;
        assertThat(valid).as("valid values of %d", calls).isGreaterThan(calls / 10);
        assertThat(invalid).as("invalid values of %d", calls).isGreaterThan(calls / 3);
        assertThat(thrown)
                .as("calls of %d on which Hibernate Validator threw", calls)
                .isLessThan(calls / 50);
        assertThat(withSharedBean).as("invalid values with a shared bean").isGreaterThan(calls / 100);
        assertThat(withCycle).as("invalid values with a cycle").isGreaterThan(calls / 200);
        assertThat(features).containsExactlyInAnyOrder(Feature.values());
        assertThat(reports).containsExactlyInAnyOrder(Sound.Report.values());
        assertThat(constraints).contains(MultipleOf.class, BothOrNeither.class);
        assertThat(groupRequests).containsAll(Groups.REQUESTS);
        assertThat(nodeKinds).containsAll(EnumSet.complementOf(EnumSet.of(ElementKind.CONSTRUCTOR)));
    }

    @Override
    public String toString() {
        return "%d valid, %d invalid, %d without a verdict".formatted(valid, invalid, thrown);
    }
}
