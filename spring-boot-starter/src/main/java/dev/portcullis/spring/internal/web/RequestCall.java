package dev.portcullis.spring.internal.web;

import dev.portcullis.ViolationException;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.Binding;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.ArgumentConstraints;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.MethodPlan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;

/**
 * One request's call of a validated handler. A web stack reads each input into an {@link Argument}, creates this, and
 * binds the arguments; none of that checks anything or fails. The advice calls {@link #check} after method security.
 * Not thread-safe.
 */
public final class RequestCall {

    private final MethodPlan plan;
    private final List<Argument> arguments;
    /** The violations for the parameters that the handler does not take. */
    private final List<Finding> unknown;

    /** The variables of the request's path, which the application's own steps may read though no parameter takes them. */
    private final Map<String, String> pathVariables = new HashMap<>();

    private final @Nullable ArgumentsContract contract;
    private final MemoryLease lease;
    private final @Nullable Object[] subjects;
    private @Nullable Conversions conversions;
    private boolean checked;

    /** Binds the bodies and normalizes the arguments, of which there is one for each of the plan's inputs, in order. */
    public RequestCall(
            MethodPlan plan,
            List<Argument> arguments,
            List<Finding> unknown,
            Map<String, String> pathVariables,
            MemoryLease lease) {
        pathVariables.forEach((name, text) -> this.pathVariables.put(Surroundings.pathVariableKey(name), text));
        this.unknown = unknown;
        this.plan = plan;
        this.lease = lease;
        this.arguments = arguments;
        this.subjects = new Object[arguments.size()];
        this.contract = plan.parameters(bystandersOf(arguments));
        readBodies(contract, false);
        // These come last, since the parameters that they wait for may include another part.
        readBodies(contract, true);
        if (contract != null) {
            @Nullable Object[] normalized = settle(contract);
            if (Conversions.areNeededBy(arguments)) {
                conversions = new Conversions(contract, arguments, subjects, normalized, this.pathVariables);
            }
        }
    }

    private static Set<Integer> bystandersOf(List<Argument> arguments) {
        for (Argument argument : arguments) {
            if (argument instanceof FormArgument form) {
                return form.bystanders;
            }
        }
        return Set.of();
    }

    private void readBodies(@Nullable ArgumentsContract contract, boolean needingParameters) {
        for (Argument argument : arguments) {
            if (argument instanceof BodyArgument body && body.needsParameters() == needingParameters) {
                body.read(() -> contract == null ? pathVariables : byName(settle(contract)), lease);
            }
        }
    }

    /** Normalizes the parameters, and does so again if a text could only then be converted. */
    private @Nullable Object[] settle(ArgumentsContract contract) {
        @Nullable Object[] normalized = normalize(contract);
        if (accept(normalized)) {
            normalized = normalize(contract);
            accept(normalized);
        }
        return normalized;
    }

    private Map<String, @Nullable Object> byName(@Nullable Object[] values) {
        Map<String, @Nullable Object> parameters = new HashMap<>(pathVariables);
        for (int i = 0; i < values.length; i++) {
            parameters.put(arguments.get(i).input().name(), values[i]);
        }
        return parameters;
    }

    private @Nullable Object[] normalize(ArgumentsContract contract) {
        for (int i = 0; i < subjects.length; i++) {
            subjects[i] = arguments.get(i).subject();
        }
        return contract.normalize(subjects, pathVariables);
    }

    private boolean accept(@Nullable Object[] normalized) {
        boolean changed = false;
        for (int i = 0; i < subjects.length; i++) {
            changed |= arguments.get(i).accept(normalized[i]);
        }
        return changed;
    }

    public MethodPlan plan() {
        return plan;
    }

    public MemoryLease lease() {
        return lease;
    }

    /** The argument for the method's parameter at an index. */
    public Argument argument(int index) {
        // The input for a Pageable's Java object comes after those for its request parameters.
        for (int i = arguments.size() - 1; i >= 0; i--) {
            if (arguments.get(i).input().index() == index) {
                return arguments.get(i);
            }
        }
        throw new IllegalArgumentException("Parameter " + index + " is no input of " + plan.method());
    }

    /**
     * Runs every rule.
     *
     * @param target the controller
     * @param given the arguments that the method is being called with
     * @param locale the language for messages that go into a BindingResult
     * @throws ViolationException with all violations, unless BindingResults take them all
     * @throws RuntimeException what argument resolution kept back; a checked one inside a {@link DeferredFailure}
     */
    public void check(Object target, @Nullable Object[] given, Supplier<Locale> locale) {
        checked = true;
        lease.retain();
        // Constraints and validators take their language from the thread, where WebFlux sets none.
        boolean setsLocale = plan.constraints() != null && LocaleContextHolder.getLocaleContext() == null;
        if (setsLocale) {
            LocaleContextHolder.setLocaleContext(locale::get);
        }
        try {
            checkAll(target, given, locale);
            dropRecords();
        } finally {
            if (setsLocale) {
                LocaleContextHolder.resetLocaleContext();
            }
            lease.release();
        }
    }

    /** The method may run for long, and needs only its arguments. */
    private void dropRecords() {
        Arrays.fill(subjects, null);
        conversions = null;
        for (Argument argument : arguments) {
            if (argument instanceof BodyArgument body) {
                body.dropRecord();
            }
        }
        lease.endChecking();
    }

    private void checkAll(Object target, @Nullable Object[] given, Supplier<Locale> locale) {
        EntityChanges entityChanges = EntityChanges.NONE;
        for (Argument argument : arguments) {
            Exception failure = argument.failure();
            if (failure != null && !argument.isBound()) {
                if (failure instanceof InvalidArguments invalid) {
                    plan.report(invalid.findings());
                }
                throw unchecked(failure);
            }
        }
        Findings findings = new Findings(plan, arguments);
        Map<String, @Nullable Object> unchecked = new HashMap<>(pathVariables);
        unchecked.putAll(plan.unchecked(given));
        Map<String, @Nullable Object> parameters = unchecked;

        if (contract != null) {
            Binding binding = BoundArguments.of(arguments, given, unchecked);
            CheckedArguments result =
                    conversions == null ? contract.check(subjects, binding) : conversions.check(subjects, binding);
            findings.addOfParameters(result);
            PagingArgument.checkAdjusted(contract, arguments, subjects, binding);
            entityChanges = result.entityChanges();
            parameters = byName(result.arguments());
            parameters.putAll(unchecked);
        }
        ArgumentConstraints declared = plan.constraints();
        RequestConstraints constraints =
                declared == null ? null : new RequestConstraints(plan, declared, arguments, given);
        if (constraints != null) {
            constraints.run(target);
        }
        for (Argument argument : arguments) {
            if (argument instanceof BodyArgument body) {
                findings.addOfBody(
                        body, body.check(parameters, constraints == null ? Verdict.VALID : constraints.of(body)));
            }
        }
        findings.addFaults();
        if (constraints != null) {
            constraints.addTo(findings);
        }
        findings.addUnknown(unknown);
        Exception deferred = deferred();
        if (!findings.isEmpty()) {
            plan.report(findings.all());
            if (!findings.deliverToBindingResults(locale)) {
                throw findings.toException(deferred);
            }
        }
        if (deferred != null) {
            throw unchecked(deferred);
        }
        entityChanges.apply();
    }

    private @Nullable Exception deferred() {
        for (Argument argument : arguments) {
            if (argument.failure() != null) {
                return argument.failure();
            }
        }
        return null;
    }

    private static RuntimeException unchecked(Exception failure) {
        return failure instanceof RuntimeException unchecked ? unchecked : new DeferredFailure(failure);
    }

    /**
     * What to answer when a call failed on its way to the advice. If a placeholder is to blame, as when a security
     * expression needs a body that can't be bound, that is why it can't be bound; no look-up runs. Otherwise it is the
     * failure itself.
     */
    public Exception explain(Exception failure) {
        List<Argument> unbound =
                arguments.stream().filter(argument -> !argument.isBound()).toList();
        if (checked || unbound.isEmpty() || Denials.standsWithout(failure, plan.method(), unbound)) {
            return failure;
        }
        checked = true;
        Findings findings = new Findings(plan, arguments);
        for (Argument argument : unbound) {
            Exception own = argument.failure();
            if (own != null) {
                return own;
            }
            if (argument instanceof BodyArgument body) {
                findings.addOfBody(body, body.bindingFailures());
            }
            if (argument instanceof SpringFormArgument form) {
                RequestConstraints.addErrors(
                        form, Objects.requireNonNull(form.validation()).result(), 0, findings);
            }
        }
        findings.addFaults();
        if (findings.isEmpty()) {
            return failure;
        }
        plan.report(findings.all());
        return findings.toException(null);
    }
}
