package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.tree.Coverage;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Runs the jakarta.validation constraints of one call with Java values, and adds their violations to those of its rules. */
final class CallConstraints {
    private final MethodPlan plan;
    private final ArgumentConstraints constraints;
    private final List<Finding> findings;
    private final List<Failure> ofRules;

    CallConstraints(MethodPlan plan, ArgumentConstraints constraints, List<Finding> findings) {
        this.plan = plan;
        this.constraints = constraints;
        this.findings = findings;
        this.ofRules = findings.isEmpty()
                ? List.of()
                : findings.stream()
                        .map(finding -> WordedFailure.failureOf((WordedFailure) finding.violation()))
                        .toList();
    }

    /**
     * Returns whether there were more violations than the limit.
     *
     * @param contents for each input, its value outside any envelope or publisher
     */
    boolean run(Object target, @Nullable Object[] arguments, @Nullable Object[] contents) {
        Coverage coverage = constraints.isAnyPartial() ? this::ofArgument : Coverage.ALL;
        boolean truncated = add(constraints.check(target, arguments, coverage), ConstraintFailure::parameter);
        for (int i = 0; i < contents.length; i++) {
            Input input = plan.inputs().get(i);
            ConstraintCheck check = constraints.ofObject(input);
            Object object = contents[i];
            Coverage inside = coverage.inside(new ObjectStep.Parameter(input.index()), object);
            if (input.paging() == null && check != null && object != null && inside != null) {
                truncated |= add(check.check(null, object, inside), failure -> input.index());
            }
        }
        return truncated;
    }

    private @Nullable Coverage ofArgument(ObjectStep step, @Nullable Object value) {
        InputOptions options =
                step instanceof ObjectStep.Parameter parameter ? constraints.ifPartial(parameter.index()) : null;
        return options == null ? Coverage.ALL : value == null ? null : Coverage.withoutNulls(options.completeItems());
    }

    private boolean add(ConstraintCheck.Result result, ToIntFunction<ConstraintFailure> parameter) {
        for (ConstraintFailure found : ConstraintFailure.distinct(result.failures())) {
            WordedFailure violation = plan.wording()
                    .violation(parameter.applyAsInt(found), found::at, ObjectStep.inJavaNames(found.steps()));
            Failure failure = WordedFailure.failureOf(violation);
            if (ofRules.stream()
                    .noneMatch(other -> other.path().equals(failure.path()) && failure.isCoveredBy(other))) {
                findings.add(new Finding(Source.ARGUMENT, violation));
            }
        }
        return result.truncated();
    }
}
