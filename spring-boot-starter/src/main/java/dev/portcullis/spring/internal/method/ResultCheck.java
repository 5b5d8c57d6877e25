package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.arguments.Parameter;
import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Supertypes;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;

/** What one method's result must meet: the rules of its {@code @ValidateResult}, and its jakarta.validation constraints. */
final class ResultCheck {

    /** These have their value only after the method has returned, in a way that nothing can be chained to. */
    private static final List<String> OUT_OF_REACH = List.of(
            Future.class.getName(),
            Callable.class.getName(),
            BaseStream.class.getName(),
            "org.springframework.web.context.request.async.DeferredResult",
            "org.springframework.web.context.request.async.WebAsyncTask",
            "org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter");

    private final ValidatedMethod method;
    private final boolean suspends;

    /** Present if the result is a Mono, Flux or the like. */
    private final @Nullable ReactiveAdapter publisher;

    private final boolean isStage;
    private final @Nullable ArgumentsContract rules;
    private final @Nullable ConstraintCheck constraints;

    /** The constraints of the objects in the result, which {@code @ValidateResult} asks for as {@code @Validate} does. */
    private final @Nullable ConstraintCheck ofContent;

    ResultCheck(
            ValidatedMethod method,
            NamedSchemas schemas,
            SchemaCompiler compiler,
            @Nullable ConstraintRuntime runtime) {
        this.method = method;
        this.suspends = KotlinDetector.isSuspendingFunction(method.method());
        DeclaredType type = declaredType();
        this.isStage = CompletionStage.class.isAssignableFrom(type.raw());
        this.publisher = isStage ? null : Publishers.adapter(type.raw());
        DeclaredType content =
                isStage ? type.argument(CompletionStage.class, 0) : publisher == null ? type : type.emitted(false);
        ValidateResult annotation = method.requested().result();
        this.rules = annotation == null ? null : contract(annotation, content, schemas, compiler);
        boolean descends = method.requested().resultConstraints()
                && JakartaAnnotations.onMethod(method.declarations()).cascades()
                && content.equals(type)
                && bodyOf(type).equals(type)
                && !ContentCheck.isContainer(type.raw());
        this.ofContent = runtime == null || annotation == null || descends
                ? null
                : ContentCheck.of(
                        runtime.validator(),
                        bodyOf(content),
                        ContentCheck.ANY_DEPTH,
                        ConstraintSearch.groupsOf(method));
        this.constraints = runtime == null || !method.requested().resultConstraints()
                ? null
                : runtime.validator()
                        .ofReturnValue(method.owner(), method.declarations(), ConstraintSearch.groupsOf(method));
    }

    private static DeclaredType bodyOf(DeclaredType type) {
        return HttpEntity.class.isAssignableFrom(type.raw()) ? type.argument(HttpEntity.class, 0) : type;
    }

    private DeclaredType declaredType() {
        if (suspends) {
            return JavaTypes.declared(new MethodParameter(method.method(), -1).getGenericParameterType());
        }
        DeclaredType owner = DeclaredType.of(method.owner());
        return method.declarations().stream()
                .map(each ->
                        owner.member(each.getDeclaringClass(), each.getAnnotatedReturnType(), each.getAnnotations()))
                .reduce(DeclaredType::merge)
                .orElseThrow();
    }

    private ArgumentsContract contract(
            ValidateResult annotation, DeclaredType type, NamedSchemas named, SchemaCompiler compiler) {
        DeclaredType inside = bodyOf(type);
        if (type.raw() == void.class
                || OUT_OF_REACH.stream().anyMatch(name -> Supertypes.named(name, inside.raw()) != null)
                || Publishers.adapter(inside.raw()) != null) {
            throw new SchemaException(
                    "",
                    "@ValidateResult can't reach a value in a " + type + ".",
                    "Return the value itself, or an Optional, ResponseEntity, CompletableFuture, Mono or Flux of it.");
        }
        List<Schema> schemas = new ArrayList<>();
        if (!annotation.schema().isEmpty()) {
            schemas.add(named.get(PropertyPlaceholders.inName(annotation.schema(), compiler.settings())));
        }
        if (annotation.value().length > 0) {
            schemas.add(Annotated.rules(annotation.value(), compiler.settings()));
        }
        // An empty result meets only the presence rules of the result itself.
        schemas.replaceAll(schema -> SchemaDefinition.of(schema).map(tree -> tree.withNullable(Condition.always())));
        Parameter result =
                new Parameter("result", type, Parameter.Form.JAVA, true, new InputOptions(schemas, false, false, null));
        return new ArgumentsContract(compiler, List.of(result), List.of());
    }

    /** What to return in place of a method's result. */
    @Nullable
    Object check(Object target, @Nullable Object returned) {
        if (suspends && returned != null && publisher == null) {
            // Inside a proxy, Spring runs a suspending function as a publisher.
            return Publishers.mapped(returned, value -> checkRules(checkConstraints(target, value)));
        }
        checkConstraints(target, returned);
        if (rules == null) {
            return returned;
        }
        if (returned instanceof CompletionStage<?> stage && isStage) {
            return stage.thenApply(this::checkRules);
        }
        return publisher == null || returned == null
                ? checkRules(returned)
                : Publishers.mapped(returned, this::checkRules);
    }

    private @Nullable Object checkConstraints(Object target, @Nullable Object value) {
        if (constraints != null) {
            requireValid(constraints
                    .check(target, new Object[] {value}, Coverage.ALL)
                    .failures());
        }
        return value;
    }

    private @Nullable Object checkRules(@Nullable Object value) {
        if (rules == null
                || (value instanceof ResponseEntity<?> response
                        && !response.getStatusCode().is2xxSuccessful())) {
            return value;
        }
        CheckedArguments checked = rules.check(new Object[] {value});
        requireValid(checked.violations());
        Object normalized = checked.arguments()[0];
        Object content = normalized instanceof HttpEntity<?> entity ? entity.getBody() : normalized;
        ConstraintCheck check = ofContent;
        if (check != null && content != null) {
            requireValid(checked.entityChanges()
                    .onTrial(() -> check.check(null, content, Coverage.ALL))
                    .failures());
        }
        checked.entityChanges().apply();
        return normalized;
    }

    /** What it throws is no ViolationException and has none as its cause, so that nothing takes it for the client's fault. */
    private void requireValid(List<?> violations) {
        if (!violations.isEmpty()) {
            throw new IllegalStateException(method + " has returned an invalid result: " + violations);
        }
    }
}
