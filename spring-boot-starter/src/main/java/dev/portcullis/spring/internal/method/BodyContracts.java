package dev.portcullis.spring.internal.method;

import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.body.BodyParameter;
import dev.portcullis.internal.body.ConstraintUse;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.TypedPosition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import tools.jackson.databind.ObjectMapper;

/** The contracts for a handler's bodies and parts: one for each mapper that reads one. */
final class BodyContracts {

    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final MethodTerms terms;
    private final ParameterNames names;
    private final SchemaCompiler compiler;
    private final Map<Integer, BodyContract> jsonBodies = new HashMap<>();
    private final Map<Reading, BodyContract> bodies = new ConcurrentHashMap<>();

    private record Reading(int index, ObjectMapper mapper) {}

    BodyContracts(
            ValidatedMethod method,
            List<Input> inputs,
            MethodTerms terms,
            ParameterNames names,
            SchemaCompiler compiler) {
        this.method = method;
        this.inputs = inputs;
        this.terms = terms;
        this.names = names;
        this.compiler = compiler;
    }

    /** Null if the input has no rules and Jackson 3 doesn't read it. */
    @Nullable
    BodyContract asJson(Input input) {
        return jsonBodies.get(input.index());
    }

    /** A contract for another format than JSON is compiled when the first such body arrives. */
    BodyContract readBy(Input input, ObjectMapper mapper) {
        return bodies.computeIfAbsent(new Reading(input.index(), mapper), unused -> {
            JsonView view = input.parameter().getParameterAnnotation(JsonView.class);
            Map<String, TypedPosition> others = inputs.stream()
                    .filter(other -> other.index() != input.index())
                    .collect(Collectors.toMap(
                            Input::name,
                            other -> other.role() == Input.Role.BODY
                                    ? TypedPosition.ANYTHING
                                    : JavaTypes.position(other.type())));
            return new BodyContract(
                    compiler,
                    input.type(),
                    terms.of(input, true),
                    input.required() || isRuledEntity(input),
                    mapper,
                    view == null || view.value().length == 0 ? null : view.value()[0],
                    new BodyParameter(input.name(), others, names.signature(this::typeAsSent), constraintUse()));
        });
    }

    private ConstraintUse constraintUse() {
        if (!method.requested().constraints()) {
            return ConstraintUse.NONE;
        }
        return method.requested().rules() ? ConstraintUse.BESIDE_RULES : ConstraintUse.ALONE;
    }

    /** A body's properties have the names that its mapper gives them. */
    TypedPosition typeAsSent(Input input) {
        BodyContract body = asJson(input);
        return body == null ? JavaTypes.position(input.type()) : body.root();
    }

    /** Runs while the plan is built, so that a mistake stops start-up. */
    void compileJson(Input body, @Nullable ObjectMapper mapper) {
        if (mapper != null) {
            jsonBodies.put(body.index(), readBy(body, mapper));
        } else if (isRuled(body)) {
            throw new SchemaException(
                    body.name(),
                    "A body is checked as Jackson 3 reads it, and no message converter reads this one with Jackson 3.",
                    "Add spring-boot-starter-jackson, keep its converter ahead of any other for JSON, and do not set"
                            + " preferred-json-mapper to jackson2.");
        }
    }

    private boolean isRuled(Input body) {
        return !terms.of(body, true).schemas().isEmpty() || method.strictTypes() || JavaTypes.hasRules(body.type());
    }

    /** Spring lets an HttpEntity be empty, which would be a way past the rules of its fields. */
    private boolean isRuledEntity(Input body) {
        return HttpEntity.class.isAssignableFrom(body.parameter().getParameterType())
                && !body.type().nullable()
                && isRuled(body);
    }
}
