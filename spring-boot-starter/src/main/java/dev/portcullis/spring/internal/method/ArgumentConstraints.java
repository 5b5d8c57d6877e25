package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.constraints.ConstraintAdapter;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;

/**
 * The jakarta.validation constraints of one method's arguments, compiled.
 *
 * <p>Spring has them checked in two ways, and so does this. A <em>method check</em> takes all arguments at once, in the
 * groups of the method. An <em>object check</em> is what a binder does for one body or form, in the groups of its
 * parameter. Only an object check reaches into a publisher or an HttpEntity.
 */
public final class ArgumentConstraints {
    private final ValidatedMethod method;
    private final ConstraintRuntime runtime;
    private final List<MethodCheck> methodChecks = new ArrayList<>(1);
    private final Map<Integer, ConstraintCheck> objectChecks = new HashMap<>();
    private final Map<Integer, InputOptions> partial = new HashMap<>();

    /** The parameters whose object check is asked for by {@code @Valid} or {@code @Validated}, and so by their binder. */
    private final Set<Integer> hinted = new HashSet<>();

    /** {@code parameter} is the only one that it is about, or -1 for all. */
    private record MethodCheck(ConstraintCheck check, int parameter) {
        Coverage within(Coverage wanted) {
            ObjectStep only = new ObjectStep.Parameter(parameter);
            return parameter < 0 ? wanted : (step, value) -> step.equals(only) ? wanted.inside(step, value) : null;
        }
    }

    ArgumentConstraints(MethodPlan plan, MethodTerms terms, ConstraintRuntime runtime) {
        this.method = plan.method();
        this.runtime = runtime;

        List<Class<?>> groups = plusChosen(ConstraintSearch.groupsOf(method), ChosenGroups.in(method.onMethod()));
        if (hasMethodCheck()) {
            addMethodCheck(groups, -1);
        }
        for (Input input : plan.inputs()) {
            InputOptions options = terms.of(input, method.handler());
            if (options.partial()) {
                partial.put(input.index(), options);
            }
        }
        plan.withoutBystanders().forEach(input -> addChecksOf(input, groups));
        plan.inputs().stream()
                .map(plan::body)
                .filter(Objects::nonNull)
                .flatMap(body -> body.root().all().stream())
                .map(TypedPosition::layout)
                .filter(SubtypeLayout.class::isInstance)
                .flatMap(Layout::objects)
                .forEach(subtype ->
                        runtime.validator().prepareSubclass(subtype.type().raw()));
    }

    /** The groups that {@code @Validate} chooses apply beside the constraints that have none, as they do for rules. */
    private static List<Class<?>> plusChosen(List<Class<?>> groups, List<Class<?>> chosen) {
        Stream<Class<?>> named = groups.isEmpty() ? Stream.of(ConstraintRuntime.DEFAULT_GROUP) : groups.stream();
        return chosen.isEmpty()
                ? groups
                : Stream.concat(named, chosen.stream().filter(Class::isInterface))
                        .distinct()
                        .toList();
    }

    /** A handler's {@code @Valid} on one object is its binder's business, unless anything else calls for a method check. */
    private boolean hasMethodCheck() {
        List<Method> declarations = method.declarations();
        if (!method.handler() || ConstraintSearch.isValidatedBean(method.owner())) {
            return ConstraintSearch.onArguments(declarations, false);
        }
        Class<?>[] types = method.method().getParameterTypes();
        return (types.length > 0 && JakartaAnnotations.onMethod(declarations).constraint() != null)
                || IntStream.range(0, types.length).anyMatch(index -> {
                    JakartaAnnotations written = JakartaAnnotations.ofParameter(declarations, index);
                    return written.constraint() != null
                            || (written.cascades() && (ContentCheck.isContainer(types[index]) || !hasValid(index)));
                });
    }

    /** Whether {@code @Valid} is on a parameter itself. */
    private boolean hasValid(int index) {
        return method.declarations().stream()
                .anyMatch(each -> new JakartaAnnotations(List.of(each.getParameterAnnotations()[index])).cascades());
    }

    private void addMethodCheck(List<Class<?>> groups, int parameter) {
        ConstraintCheck check = runtime.validator().ofParameters(method.owner(), method.declarations(), groups);
        methodChecks.add(new MethodCheck(check, parameter));
    }

    private void addChecksOf(Input input, List<Class<?>> ofMethod) {
        List<Class<?>> hints = ConstraintSearch.hints(method.declarations(), input.index(), method.handler());
        List<Class<?>> chosen = ChosenGroups.in(method.onParameters().get(input.index()));
        List<Class<?>> groups = plusChosen(
                Objects.requireNonNullElse(hints, List.of()),
                chosen.isEmpty() ? ChosenGroups.in(method.onMethod()) : chosen);
        boolean bound = input.role() == Input.Role.BODY || input.role() == Input.Role.FORM;
        boolean wanted =
                bound ? hints != null || method.requested().rules() : hints != null && input.publisher() != null;
        if (wanted && !isInMethodCheck(input, groups, ofMethod)) {
            // Spring looks only into a stream. Portcullis's own annotation asks for the objects at any depth.
            int depth = method.requested().rules() ? ContentCheck.ANY_DEPTH : input.isStream() ? 1 : 0;
            objectChecks.put(input.index(), ContentCheck.of(runtime.validator(), input.type(), depth, groups));
            if (hints != null) {
                hinted.add(input.index());
            }
        } else if (checksMethod() && chosen.stream().anyMatch(Class::isInterface)) {
            addMethodCheck(chosen.stream().filter(Class::isInterface).toList(), input.index());
        }
    }

    /** Spring lets a handler's own method check take the binder's place, but not that of a {@code @Validated} class. */
    private boolean isInMethodCheck(Input input, List<Class<?>> groups, List<Class<?>> ofMethod) {
        return checksMethod()
                && hasValid(input.index())
                && !hidesContent(input)
                && (groups.equals(ofMethod) || (groups.isEmpty() && !ConstraintSearch.isValidatedBean(method.owner())));
    }

    /** Whether an argument holds its value where a method check does not look. */
    public static boolean hidesContent(Input input) {
        return input.publisher() != null
                || HttpEntity.class.isAssignableFrom(input.parameter().getParameterType());
    }

    public boolean checksMethod() {
        return !methodChecks.isEmpty();
    }

    /** Runs the method check. */
    public ConstraintCheck.Result check(Object target, @Nullable Object[] arguments, Coverage coverage) {
        ConstraintCheck.Result result = ConstraintCheck.Result.VALID;
        for (MethodCheck each : methodChecks) {
            result = result.plus(each.check().check(target, arguments, each.within(coverage)));
        }
        return result;
    }

    public @Nullable ConstraintCheck ofObject(Input input) {
        return objectChecks.get(input.index());
    }

    /** Whether it is the binder that asks for an input's object check, so that the application can set another validator. */
    public boolean isBinders(Input input) {
        return hinted.contains(input.index());
    }

    /** The options of a parameter that is partial, or null. */
    public @Nullable InputOptions ifPartial(int parameter) {
        return partial.get(parameter);
    }

    boolean isAnyPartial() {
        return !partial.isEmpty();
    }

    public ConstraintAdapter adapter() {
        return runtime.adapter();
    }

    /** Groups that have constraints, in this method's types or in another's. */
    Set<Class<?>> knownGroups() {
        return runtime.validator().knownGroups();
    }

    boolean mayWait() {
        return Stream.concat(methodChecks.stream().map(MethodCheck::check), objectChecks.values().stream())
                .anyMatch(ConstraintCheck::mayWait);
    }
}
