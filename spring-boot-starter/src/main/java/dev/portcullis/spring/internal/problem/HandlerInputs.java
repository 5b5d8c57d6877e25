package dev.portcullis.spring.internal.problem;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.jackson.JsonNames;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.ObjectMapper;

/** Places violations that no plan found in the request, by the signature of the handler that it went to. */
final class HandlerInputs {

    private final MethodPlans plans;
    private final @Nullable HandlerMethod handler;
    private final boolean formSent;

    HandlerInputs(MethodPlans plans, @Nullable HandlerMethod handler, boolean formSent) {
        this.plans = plans;
        this.handler = handler;
        this.formSent = formSent;
    }

    private List<Input> all() {
        return handler == null ? List.of() : plans.inputsOfHandler(handler.getBeanType(), handler.getMethod());
    }

    /** As in an annotation, a path starts with a parameter's name, or else it is a field of the body or form. */
    Source sourceOfPath(String path) {
        List<Input> sent = all().stream()
                .filter(input -> input.source() != Source.ARGUMENT)
                .toList();
        return sent.stream()
                .filter(input -> input.named() && (path + ".").startsWith(input.name() + "."))
                .findFirst()
                .or(() -> sent.stream()
                        .filter(input -> input.source() == Source.BODY)
                        .findFirst())
                .or(() -> sent.stream().filter(input -> !input.named()).findFirst())
                .map(this::sourceOf)
                .orElse(Source.ARGUMENT);
    }

    /** Whether a method of this name in this class is the handler. */
    boolean isHandler(Class<?> type, String method) {
        return handler != null
                && handler.getBeanType().isAssignableFrom(type)
                && handler.getMethod().getName().equals(method);
    }

    @Nullable
    Input at(int index) {
        return index >= 0 && index < all().size() ? all().get(index) : null;
    }

    Source sourceOf(Input input) {
        if (input.role() == Input.Role.FORM) {
            return formSent ? Source.FORM : Source.QUERY;
        }
        return input.source() == Source.QUERY && formSent ? Source.FORM : input.source();
    }

    /** A path by Java names inside an argument, as the client spells it. */
    Path asSent(Input input, Path path) {
        ObjectMapper mapper = input.role() == Input.Role.BODY ? plans.jsonMapper(input) : null;
        // Bean Validation is given a stream's items one by one.
        DeclaredType type = input.isStream() ? input.type().item() : input.type();
        Path inside = mapper == null ? path : JsonNames.of(mapper, type, path);
        return input.named() ? new Path(List.of(input.name())).plus(inside) : inside;
    }
}
