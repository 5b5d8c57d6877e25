package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.spring.internal.constraints.ForeignViolations;
import dev.portcullis.spring.internal.form.BindingFailures;
import dev.portcullis.spring.internal.method.ArgumentConstraints;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.BindingResult;
import org.springframework.validation.ObjectError;

/** Runs the jakarta.validation constraints of one request's arguments, and then the validators that waited with them. */
final class RequestConstraints {
    private final MethodPlan plan;
    private final ArgumentConstraints constraints;
    private final List<Argument> arguments;
    private final @Nullable Object[] given;

    /** By the index of their parameter, with paths that start inside it. Those about all parameters are under -1. */
    private final Map<Integer, Set<ConstraintFailure>> found = new TreeMap<>();

    private boolean truncated;

    RequestConstraints(
            MethodPlan plan, ArgumentConstraints constraints, List<Argument> arguments, @Nullable Object[] given) {
        this.plan = plan;
        this.constraints = constraints;
        this.arguments = arguments.stream()
                .filter(argument -> argument.input().paging() == null)
                .toList();
        this.given = given;
    }

    /** {@code target} is the controller. */
    void run(Object target) {
        try {
            check(target);
        } catch (RuntimeException failure) {
            // A getter or validator may count on a value that could not be bound, for which the request is refused
            // anyway.
            if (arguments.stream().allMatch(each -> each.isBound() || each.bindingResult() != null)) {
                throw failure;
            }
        }
    }

    private void check(Object target) {
        if (constraints.checksMethod()) {
            @Nullable Object[] values = given.clone();
            Map<ObjectStep, @Nullable Coverage> narrowed = new HashMap<>(0);
            for (Argument argument : arguments) {
                int index = argument.input().index();
                values[index] = valueOf(argument);
                if (!isWhole(argument)) {
                    narrowed.put(ObjectStep.Whole.ARGUMENTS, null);
                }
                if (constraints.ifPartial(index) != null) {
                    narrowed.put(new ObjectStep.Parameter(index), coverageOf(argument));
                }
            }
            Coverage coverage =
                    narrowed.isEmpty() ? Coverage.ALL : (step, value) -> narrowed.getOrDefault(step, Coverage.ALL);
            add(constraints.check(target, values, coverage), ConstraintFailure::parameter);
        }
        for (Argument argument : arguments) {
            ConstraintCheck ofObject = constraints.ofObject(argument.input());
            Object object = isWhole(argument) ? argument.object() : standIn(argument);
            if (ofObject != null && object != null && isWanted(argument)) {
                add(
                        ofObject.check(null, object, coverageOf(argument)),
                        failure -> argument.input().index());
            }
        }
    }

    /** An application can replace the constraints for one binder, unless Portcullis's annotations ask for them. */
    private boolean isWanted(Argument argument) {
        DeferredValidation validation = argument.validation();
        return validation == null || !constraints.isBinders(argument.input()) || validation.has(constraints.adapter());
    }

    private static boolean isWhole(Argument argument) {
        DeferredValidation validation = argument.validation();
        return argument.isBound() && (validation == null || !validation.isByValue());
    }

    /** It meets no constraint itself, so a value that could not be converted is not also reported as missing. */
    private static Unfinished standIn(Argument argument) {
        return argument instanceof BodyArgument body ? body.unfinished() : Unfinished.NOTHING;
    }

    private @Nullable Object valueOf(Argument argument) {
        Input input = argument.input();
        if (isWhole(argument)) {
            return given[input.index()];
        }
        return ArgumentConstraints.hidesContent(input) ? Unfinished.NOTHING : standIn(argument);
    }

    private Coverage coverageOf(Argument argument) {
        InputOptions partial = constraints.ifPartial(argument.input().index());
        return partial == null ? Coverage.ALL : argument.sentOnly(partial.completeItems());
    }

    private void add(ConstraintCheck.Result result, ToIntFunction<ConstraintFailure> parameter) {
        truncated |= result.truncated();
        for (ConstraintFailure failure : result.failures()) {
            found.computeIfAbsent(parameter.applyAsInt(failure), unused -> new LinkedHashSet<>())
                    .add(failure.inArgument());
        }
    }

    private List<ConstraintFailure> failuresOf(Argument argument) {
        return List.copyOf(found.getOrDefault(argument.input().index(), Set.of()));
    }

    /** A body's failures, for it to put among those of its rules and types. */
    Verdict of(BodyArgument body) {
        if (failuresOf(body).isEmpty() || body.bindingResult() != null) {
            return Verdict.VALID;
        }
        List<Failure> failures = ConstraintFailure.distinct(failuresOf(body)).stream()
                .map(failure -> failure.at(body.pathOf(failure.steps())))
                .toList();
        return new Verdict(failures, truncated);
    }

    /** Adds all other failures. It follows the rules and the faults, which may have said the same. */
    void addTo(Findings findings) {
        findings.truncateIf(truncated);
        Map<Integer, Set<ConstraintFailure>> others = new TreeMap<>(found);
        for (Argument argument : arguments) {
            others.remove(argument.input().index());
            addOf(argument, findings);
        }
        others.forEach((index, all) -> {
            List<ConstraintFailure> failures = List.copyOf(all);
            if (index >= 0 && index + 1 < given.length && given[index + 1] instanceof BindingResult result) {
                // Spring has resolved it by itself, and its binder may have found the same.
                constraints.adapter().addErrors(result.hasErrors() ? List.of() : failures, result);
                return;
            }
            for (ConstraintFailure failure : ConstraintFailure.distinct(failures)) {
                findings.addOfCall(
                        plan.wording().violation(index, failure::at, ObjectStep.inJavaNames(failure.steps())));
            }
        });
    }

    private void addOf(Argument argument, Findings findings) {
        DeferredValidation validation = argument.validation();
        BindingResult result = validation == null ? null : validation.result();
        if (argument instanceof SpringFormArgument && result != null) {
            addErrors(argument, result, 0, findings);
        }
        List<ConstraintFailure> failures = failuresOf(argument).stream()
                .filter(failure -> !isUnconverted(argument, result, failure))
                .toList();
        if (!(argument instanceof BodyArgument body && body.isRead() && body.bindingResult() == null)) {
            for (ConstraintFailure failure : ConstraintFailure.distinct(failures)) {
                Path path = argument instanceof BodyArgument body
                        ? body.pathOf(failure.steps())
                        : ObjectStep.inJavaNames(failure.steps());
                findings.addOfValidator(
                        argument,
                        path,
                        plan.wording().violation(argument.input().index(), failure::at, path));
            }
        }
        if (validation == null || result == null || (argument instanceof BodyArgument && !argument.isBound())) {
            return;
        }
        if (argument.bindingResult() != null || validation.hasAnyBeside(constraints.adapter())) {
            // The application's validators may look at the errors so far, to skip a field that is missing.
            constraints.adapter().addErrors(failures, result);
        }
        int before = result.getErrorCount();
        validation.runExcept(constraints.adapter());
        addErrors(argument, result, before, findings);
    }

    /** Whether a failure is about a form's field that has kept its old value, since what was sent does not fit it. */
    private static boolean isUnconverted(Argument argument, @Nullable BindingResult result, ConstraintFailure failure) {
        if (argument.input().role() != Input.Role.FORM) {
            return false;
        }
        Path path = ObjectStep.inJavaNames(failure.steps());
        return argument.unboundPaths().contains(path)
                || (result != null
                        && result.getFieldErrors().stream()
                                .anyMatch(error -> error.isBindingFailure()
                                        && ForeignViolations.pathOf(error).equals(path)));
    }

    /** Adds the errors of a result from one on. */
    static void addErrors(Argument argument, BindingResult result, int first, Findings findings) {
        DeferredValidation validation = argument.validation();
        BindingFailures unconverted = new BindingFailures(
                new TypeDescriptor(argument.input().emitted()), validation == null ? null : validation.conversions());
        List<ObjectError> errors = result.getAllErrors();
        for (ObjectError error : errors.subList(first, errors.size())) {
            Path inJava = ForeignViolations.pathOf(error);
            Path path = argument instanceof BodyArgument body ? body.pathOf(ObjectStep.along(inJava)) : inJava;
            Path sent = argument.input().named()
                    ? new Path(List.of(argument.input().name())).plus(path)
                    : argument.asSent(path);
            findings.addOfValidator(argument, path, ForeignViolations.violation(error, result, sent, unconverted));
        }
    }
}
