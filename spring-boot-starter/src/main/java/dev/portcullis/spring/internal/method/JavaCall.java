package dev.portcullis.spring.internal.method;

import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.message.WordedFailure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a validated method with Java values: its rules run first, and its constraints on what those have made. */
record JavaCall(MethodPlan plan, ArgumentsContract rules) {

    /** Throws for invalid arguments, and otherwise puts the normalized ones in their place. */
    @SuppressWarnings("ReferenceEquality") // What the rules leave alone comes back as the same object.
    void check(Object target, @Nullable Object[] arguments) {
        List<Input> inputs = plan.inputs();
        @Nullable Object[] subjects = new Object[inputs.size()];
        for (int i = 0; i < subjects.length; i++) {
            Input input = inputs.get(i);
            Object argument = arguments[input.index()];
            subjects[i] = input.paging() == null
                    ? Envelopes.content(input, argument)
                    : input.paging().read(argument);
        }
        CheckedArguments checked = rules.check(subjects);
        @Nullable Object[] normalized = arguments.clone();
        for (int i = 0; i < subjects.length; i++) {
            Input input = inputs.get(i);
            int index = input.index();
            if (input.paging() != null) {
                // A page that has failed may be one that no Pageable can have.
                normalized[index] = checked.violations().isEmpty()
                        ? input.paging().write(normalized[index], checked.arguments()[i])
                        : arguments[index];
            } else if (checked.arguments()[i] != subjects[i] || normalized[index] == arguments[index]) {
                normalized[index] = Envelopes.withContent(input, arguments[index], checked.arguments()[i]);
            }
        }
        List<Finding> findings = new ArrayList<>(0);
        for (int i = 0; i < checked.violations().size(); i++) {
            int owner = checked.parameters().get(i);
            PagingInput paging = owner < 0 ? null : inputs.get(owner).paging();
            Violation violation = checked.violations().get(i);
            findings.add(new Finding(
                    Source.ARGUMENT, paging == null ? violation : ((WordedFailure) violation).sentAs(paging::asSent)));
        }
        boolean truncated = checked.truncated();
        ArgumentConstraints constraints = plan.constraints();
        if (constraints != null) {
            CallConstraints call = new CallConstraints(plan, constraints, findings);
            truncated |= checked.entityChanges().onTrial(() -> call.run(target, normalized, checked.arguments()));
        }
        if (!findings.isEmpty()) {
            List<Finding> listed =
                    findings.subList(0, Math.min(findings.size(), plan.limits().errors()));
            plan.report(listed);
            throw InvalidArguments.ofJavaCall(listed, truncated || listed.size() < findings.size());
        }
        checked.entityChanges().apply();
        System.arraycopy(normalized, 0, arguments, 0, arguments.length);
    }
}
