package dev.portcullis.spring.internal.method;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.Parameter;
import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.config.Mistakes;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.ObjectMapper;

/** One validated method, compiled: how to check a request for it, and how to check a call with Java values. */
public final class MethodPlan {

    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final Set<Integer> boundBySpring;
    private final MethodTerms terms;
    private final ParameterNames names;
    private final ViolationWording wording;
    private final SchemaCompiler compiler;
    private final Supplier<List<ViolationListener>> listeners;
    private final BodyContracts bodies;
    private final @Nullable ArgumentsContract ofRequests;
    private final Map<Set<Integer>, ArgumentsContract> byBystanders = new ConcurrentHashMap<>();
    private final @Nullable KnownParameters known;
    private final @Nullable FormObjects forms;
    private final boolean rejectsUnknownParameters;
    private final @Nullable ArgumentConstraints constraints;
    private final SingletonSupplier<ArgumentsContract> ofCalls;

    private final SingletonSupplier<Latency> latency;

    /** {@code stack} is the one that calls the method, or null if it is no handler. */
    MethodPlan(
            ValidatedMethod method,
            PagingRules paging,
            NamedSchemas schemas,
            SchemaCompiler compiler,
            @Nullable WebStack stack,
            UnaryOperator<String> placeholders,
            Supplier<List<ViolationListener>> listeners,
            @Nullable ConstraintRuntime runtime) {
        this.method = method;
        this.inputs = paging.inputs();
        this.boundBySpring =
                inputs.stream().filter(method::letsSpringBind).map(Input::index).collect(Collectors.toSet());
        this.terms = new MethodTerms(method, paging, schemas, compiler.settings());
        this.names = new ParameterNames(method, inputs, terms::isMain, placeholders);
        this.compiler = compiler;
        this.wording = new ViolationWording(method, inputs, terms, compiler);
        this.bodies = new BodyContracts(method, inputs, terms, names, compiler);
        this.listeners = listeners;
        this.latency = SingletonSupplier.of(() -> Latency.of(this));
        // A handler is seldom called from Java, so that contract waits until it is.
        this.ofCalls = stack == null
                ? SingletonSupplier.of(contractOfCalls())
                : SingletonSupplier.of(() -> Mistakes.within(method.toString(), this::contractOfCalls));
        this.ofRequests = stack == null ? null : contractOfRequests(stack);
        this.rejectsUnknownParameters = ofRequests != null
                && KnownParameters.areAllOf(inputs)
                && (terms.unknown() == null
                        ? ofRequests.declared().rejectsUnknownParameters()
                        : terms.unknown() == UnknownFields.REJECT);
        this.known = stack == null
                ? null
                : new KnownParameters(method, inputs, terms.excludedNames(), pagingNames(paging), placeholders);
        this.forms = ofRequests == null ? null : new FormObjects(method, inputs, ofRequests, knownParameters());
        this.constraints = runtime == null || !method.requested().constraints()
                ? null
                : new ArgumentConstraints(this, terms, runtime);
        inputs.stream()
                .filter(input -> input.paging() != null)
                .forEach(input -> PagingDefaults.report(Objects.requireNonNull(input.paging()), tree(input)));
    }

    /** Finding them means calling the application's resolvers, so it is left out where nothing would read them. */
    private Set<String> pagingNames(PagingRules paging) {
        boolean needed = rejectsUnknownParameters
                || inputs.stream()
                        .anyMatch(input -> input.paging() != null
                                || (input.role() == Input.Role.FORM
                                        && Objects.requireNonNull(ofRequests)
                                                .declared()
                                                .rejectsUnknown(inputs.indexOf(input))));
        return needed ? paging.readNames() : Set.of();
    }

    /** The inputs that constraints may be on: no part of a Pageable, and no form that is only a bystander when the model holds it. */
    List<Input> withoutBystanders() {
        return inputs.stream()
                .filter(input -> input.paging() == null)
                .filter(input -> input.role() != Input.Role.FORM || !forms().mayBeBystander(input))
                .toList();
    }

    /** Null unless Portcullis runs the method's jakarta.validation constraints. */
    public @Nullable ArgumentConstraints constraints() {
        return constraints;
    }

    private ArgumentsContract contractOfCalls() {
        Publishers.requireAwaitable(method.method(), inputs);
        List<Parameter> parameters = inputs.stream()
                .map(input ->
                        parameter(input, input.paging() == null ? Parameter.Form.JAVA : Parameter.Form.TEXT, false))
                .toList();
        return new ArgumentsContract(
                compiler,
                parameters,
                terms.overParameters(false),
                names.signature(input -> JavaTypes.position(input.type())));
    }

    private @Nullable ArgumentsContract contractOfRequests(WebStack stack) {
        List<Input> bodyInputs =
                inputs.stream().filter(input -> input.role() == Input.Role.BODY).toList();

        bodyInputs.forEach(
                body -> bodies.compileJson(body, stack.jsonMapper(body.type().raw())));
        if (!inputs.isEmpty()
                && bodyInputs.size() == inputs.size()
                && bodyInputs.stream().anyMatch(terms::isMain)) {
            return null;
        }
        return contractOfRequests(Set.of());
    }

    private ArgumentsContract contractOfRequests(Set<Integer> bystanders) {
        List<Parameter> parameters = inputs.stream()
                .map(input -> bystanders.contains(input.index())
                        ? bystander(input)
                        : parameter(
                                input,
                                switch (input.role()) {
                                    case TEXT, FORM, PAGING -> Parameter.Form.TEXT;
                                    case BODY -> Parameter.Form.BODY;
                                    case OBJECT -> Parameter.Form.JAVA;
                                },
                                true))
                .toList();
        return new ArgumentsContract(
                compiler, parameters, terms.overParameters(true), names.signature(bodies::typeAsSent));
    }

    /** Only its type has rules for it, and those hold for what is sent. */
    private Parameter bystander(Input form) {
        return new Parameter(form.name(), form.type(), Parameter.Form.TEXT, false, terms.ofBystander(form));
    }

    private Parameter parameter(Input input, Parameter.Form form, boolean sent) {
        InputOptions own = form == Parameter.Form.BODY ? InputOptions.NONE : terms.of(input, sent);
        return new Parameter(input.name(), input.type(), form, input.named(), own);
    }

    public ValidatedMethod method() {
        return method;
    }

    /** The parameters that take part in validation, in order. */
    public List<Input> inputs() {
        return inputs;
    }

    /** Those of a call's arguments that are no inputs, by name. The application's own checks may still read them. */
    public Map<String, @Nullable Object> unchecked(@Nullable Object[] arguments) {
        return names.unchecked(arguments);
    }

    public Latency latency() {
        return latency.obtain();
    }

    public Limits limits() {
        return compiler.settings().limits();
    }

    /** Checks a call with Java values, and puts the normalized ones in their place. */
    public void checkCall(MethodInvocation invocation) {
        checkCall(Objects.requireNonNull(invocation.getThis()), invocation.getArguments());
    }

    /** The same for other arguments than the invocation's. */
    public void checkCall(Object target, @Nullable Object[] arguments) {
        new JavaCall(this, ofCalls.obtain()).check(target, arguments);
    }

    /** Tells the listeners of an invalid call. */
    public void report(List<Finding> findings) {
        listeners.get().forEach(listener -> listener.rejected(method, findings));
    }

    /** The contract for a request's inputs, in their order; null if there is nothing but bodies. */
    public @Nullable ArgumentsContract parameters() {
        return ofRequests;
    }

    /** The same for a request in which some form objects are {@linkplain FormObjects bystanders}. */
    public @Nullable ArgumentsContract parameters(Set<Integer> bystanders) {
        // Its doubts are those of the contract without bystanders, which start-up has reported.
        return bystanders.isEmpty()
                ? ofRequests
                : byBystanders.computeIfAbsent(
                        bystanders, indexes -> Doubts.reportingTo(doubt -> {}, () -> contractOfRequests(indexes)));
    }

    /** Whether an input is a form object that Spring's own resolver is to bind. */
    public boolean isBoundBySpring(Input input) {
        return boundBySpring.contains(input.index());
    }

    /** For a handler that has a form object. */
    public FormObjects forms() {
        return Objects.requireNonNull(forms);
    }

    /** For a handler. */
    public KnownParameters knownParameters() {
        return Objects.requireNonNull(known);
    }

    /** Whether a query or form parameter that the handler doesn't take is a violation of its own. */
    public boolean rejectsUnknownParameters() {
        return rejectsUnknownParameters;
    }

    /** The violations for the unknown ones of a request's parameters, with one more than a response lists at most. */
    public List<Finding> unknownAmong(Map<String, Source> sent) {
        return sent.entrySet().stream()
                .filter(each -> knownParameters().isUnknown(each.getKey()))
                .limit(limits().errors() + 1L)
                .map(each -> new Finding(each.getValue(), wording.unknownParameter(each.getKey())))
                .toList();
    }

    /** The contract for a body sent as JSON, or null if it has no rules and Jackson 3 doesn't read it. */
    public @Nullable BodyContract body(Input input) {
        return bodies.asJson(input);
    }

    /** The contract for a body in the format of one of the application's mappers. */
    public BodyContract body(Input input, ObjectMapper mapper) {
        return bodies.readBy(input, mapper);
    }

    /** Whether anything is declared for an input of a request, or inside it. */
    public boolean hasRules(Input input) {
        BodyContract body = body(input);
        return input.role() == Input.Role.BODY
                ? body != null && body.hasRules()
                : Objects.requireNonNull(ofRequests).declared().hasRules(inputs.indexOf(input));
    }

    public boolean hasRulesInside(Input input, Path path) {
        return Objects.requireNonNull(ofRequests).declared().hasRulesInside(inputs.indexOf(input), path);
    }

    /** Whether a request's parameter of this name is meant for an input of its own. */
    public boolean takesByName(String name) {
        return inputs.stream()
                .anyMatch(input -> input.named()
                        && input.name().equals(name)
                        && (input.source() == Source.QUERY
                                || input.source() == Source.FORM
                                || input.source() == Source.BODY));
    }

    /** An input's type and rules. */
    public Node tree(Input input) {
        BodyContract body = body(input);
        if (body != null) {
            return body.tree();
        }
        return (ofRequests == null ? ofCalls.obtain() : ofRequests).tree(inputs.indexOf(input));
    }

    public ViolationWording wording() {
        return wording;
    }
}
