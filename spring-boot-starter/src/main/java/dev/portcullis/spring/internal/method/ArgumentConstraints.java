package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.beanvalidation.BeanValidator;
import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.spring.internal.constraints.ConstraintAdapter;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jakarta.validation constraints of one method's arguments, compiled.
 *
 * <p>Spring has them checked in two ways, and so does this. A <em>method check</em> takes all arguments at once, in the
 * groups of the method. An <em>object check</em> is what a binder does for one body or form, in the groups of its parameter.
 */
public final class ArgumentConstraints {
    private final ValidatedMethod method;
    private final ConstraintRuntime runtime;
    private final @Nullable ConstraintCheck ofMethod;
    private final Map<Integer, ConstraintCheck> ofObjects = new HashMap<>();
    private final Map<Integer, InputOptions> relaxed = new HashMap<>();

    /** {@code asked} are the inputs without any form that is only a bystander. */
    ArgumentConstraints(MethodPlan plan, List<Input> asked, MethodTerms terms, ConstraintRuntime runtime) {
        this.method = plan.method();
        this.runtime = runtime;
        BeanValidator validator = runtime.validator();
        List<Class<?>> groups = withOurs(ConstraintSearch.groupsOf(method), ChosenGroups.in(method.onMethod()));
        this.ofMethod = hasMethodCheck() ? validator.ofParameters(method.owner(), method.declarations(), groups) : null;
        for (Input input : plan.inputs()) {
            InputOptions options = terms.of(input, method.handler());
            if (options.partial()) {
                relaxed.put(input.index(), options);
            }
            List<Class<?>> own = asked.contains(input) ? objectGroups(input, groups) : null;
            if (own != null) {
                ofObjects.put(input.index(), objectCheck(input, own));
            } else if (input.publisher() != null && isValid(input.index())) {
                // The method check meets what a publisher emits only at run time.
                objectCheck(input, groups);
            }
            BodyContract body = plan.body(input);
            if (body != null) {
                body.root().all().stream()
                        .flatMap(each ->
                                each.layout() instanceof SubtypeLayout subtypes ? subtypes.objects() : Stream.empty())
                        .forEach(subtype ->
                                validator.prepareSubclass(subtype.type().raw()));
            }
        }
    }

    /** The groups of {@code @Validate} apply beside the constraints that have none, as they do for rules. */
    private static List<Class<?>> withOurs(List<Class<?>> springs, List<Class<?>> ours) {
        Stream<Class<?>> named = springs.isEmpty() ? Stream.of(ConstraintRuntime.DEFAULT_GROUP) : springs.stream();
        return ours.isEmpty()
                ? springs
                : Stream.concat(named, ours.stream().filter(Class::isInterface))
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
                            || (written.cascades() && (isContainer(types[index]) || !isValid(index)));
                });
    }

    private static boolean isContainer(Class<?> type) {
        return type.isArray() || Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    /** Whether {@code @Valid} is on a parameter itself. */
    private boolean isValid(int index) {
        return method.declarations().stream()
                .anyMatch(each -> new JakartaAnnotations(List.of(each.getParameterAnnotations()[index])).cascades());
    }

    /** Null if the input has no object check, or if the method check does the same. */
    private @Nullable List<Class<?>> objectGroups(Input input, List<Class<?>> ofMethodCheck) {
        List<Class<?>> hints = ConstraintSearch.hints(method.declarations(), input.index());
        boolean bound = input.role() == Input.Role.BODY || input.role() == Input.Role.FORM;
        if (!bound || (hints == null && !method.requested().rules())) {
            return null;
        }
        List<Class<?>> ours = ChosenGroups.in(method.onParameters().get(input.index()));
        List<Class<?>> groups = withOurs(
                Objects.requireNonNullElse(hints, List.of()),
                ours.isEmpty() ? ChosenGroups.in(method.onMethod()) : ours);
        // Spring lets a handler's own method check stand in for the binder, but not that of a @Validated class.
        boolean standsIn = groups.isEmpty() && !ConstraintSearch.isValidatedBean(method.owner());
        return ofMethod != null && isValid(input.index()) && (standsIn || groups.equals(ofMethodCheck)) ? null : groups;
    }

    private ConstraintCheck objectCheck(Input input, List<Class<?>> groups) {
        DeclaredType type = input.type().isOptional() ? input.type().content() : input.type();
        boolean several = input.isStream() || (method.requested().rules() && isContainer(type.raw()));
        if (!several) {
            return runtime.validator().ofObjects(type.raw(), groups);
        }
        DeclaredType item = Map.class.isAssignableFrom(type.raw()) ? type.argument(Map.class, 1) : type.item();
        return runtime.validator().ofItems(type.raw(), item.raw(), groups);
    }

    public @Nullable ConstraintCheck ofMethod() {
        return ofMethod;
    }

    public @Nullable ConstraintCheck ofObject(Input input) {
        return ofObjects.get(input.index());
    }

    /** The options of an input that is partial, or null. */
    public @Nullable InputOptions relaxed(Input input) {
        return relaxed.get(input.index());
    }

    public ConstraintAdapter adapter() {
        return runtime.adapter();
    }

    /** Groups that have constraints, in this method's types or in another's. */
    Set<Class<?>> knownGroups() {
        return runtime.validator().knownGroups();
    }

    boolean mayWait() {
        return Stream.concat(Stream.ofNullable(ofMethod), ofObjects.values().stream())
                .anyMatch(ConstraintCheck::mayWait);
    }

    /** Whether a stream's items are checked, so that it can't be left to Spring. */
    public boolean reaches(Input input) {
        return ofObjects.containsKey(input.index()) || (ofMethod != null && isValid(input.index()));
    }

    /**
     * Checks a call with Java values, and adds its violations to those of the rules.
     *
     * @return whether there were more than the limit
     */
    boolean checkCall(MethodPlan plan, Object target, @Nullable Object[] arguments, List<Finding> findings) {
        if (ofMethod == null) {
            return false;
        }
        Coverage coverage = relaxed.isEmpty() ? Coverage.ALL : this::ofArgument;
        ConstraintCheck.Result result = ofMethod.check(target, arguments, coverage);
        List<Failure> ofRules = findings.stream()
                .map(finding -> WordedFailure.failureOf((WordedFailure) finding.violation()))
                .toList();
        for (ConstraintFailure found : ConstraintFailure.distinct(result.failures())) {
            WordedFailure violation =
                    plan.violation(found.parameter(), found::at, ObjectStep.inJavaNames(found.steps()));
            Failure failure = WordedFailure.failureOf(violation);
            if (ofRules.stream()
                    .noneMatch(other -> other.path().equals(failure.path()) && failure.isCoveredBy(other))) {
                findings.add(new Finding(Source.ARGUMENT, violation));
            }
        }
        return result.truncated();
    }

    private @Nullable Coverage ofArgument(ObjectStep step, @Nullable Object value) {
        InputOptions options = step instanceof ObjectStep.Parameter parameter ? relaxed.get(parameter.index()) : null;
        return options == null ? Coverage.ALL : value == null ? null : Coverage.withoutNulls(options.completeItems());
    }
}
