package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.CheckedArguments;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a validated method with Java values: its rules run first, and its constraints on what those have made. */
record JavaCall(MethodPlan plan, ArgumentsContract rules) {

    /** Throws for invalid arguments, and otherwise puts the normalized ones in their place. */
    void check(Object target, @Nullable Object[] arguments) {
        List<Input> inputs = plan.inputs();
        @Nullable Object[] subjects = new Object[inputs.size()];
        for (int i = 0; i < subjects.length; i++) {
            subjects[i] =
                    Envelopes.content(inputs.get(i), arguments[inputs.get(i).index()]);
        }
        CheckedArguments checked = rules.check(subjects);
        @Nullable Object[] normalized = arguments.clone();
        for (int i = 0; i < subjects.length; i++) {
            int index = inputs.get(i).index();
            normalized[index] = Envelopes.withContent(inputs.get(i), arguments[index], checked.arguments()[i]);
        }
        List<Finding> findings = new ArrayList<>(0);
        checked.violations().forEach(violation -> findings.add(new Finding(Source.ARGUMENT, violation)));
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
