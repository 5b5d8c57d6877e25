package dev.portcullis.spring.internal.method;

import dev.portcullis.spring.internal.method.Input.Role;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** The query and form parameters that a handler takes by name, so that {@code REJECT} can tell the others. */
public final class KnownParameters {

    private static final Set<String> RAW_REQUESTS = Set.of(
            "java.io.InputStream",
            "java.io.Reader",
            "org.springframework.http.server.reactive.ServerHttpRequest",
            "org.springframework.web.server.ServerWebExchange");

    private final Set<String> names = new HashSet<>();
    private final UnaryOperator<String> placeholders;
    private boolean readsRawBody;

    /** {@code excluded} has the names that the handler's rules exclude, and {@code paging} those of its Pageables and Sorts. */
    KnownParameters(
            ValidatedMethod method,
            List<Input> inputs,
            Set<String> excluded,
            Set<String> paging,
            UnaryOperator<String> placeholders) {
        this.placeholders = placeholders;
        names.addAll(excluded);
        names.addAll(paging);
        inputs.forEach(this::addInput);
        for (Parameter parameter : method.method().getParameters()) {
            readsRawBody |= RAW_REQUESTS.contains(parameter.getType().getName());
        }
        readsRawBody &= inputs.stream().noneMatch(input -> input.source() == Source.FORM);
        Stream.of(method.owner(), method.method())
                .flatMap(place ->
                        Stream.ofNullable(AnnotatedElementUtils.findMergedAnnotation(place, RequestMapping.class)))
                .flatMap(mapping -> Stream.of(mapping.params()))
                .forEach(condition -> names.add(condition.replaceAll("^!|!?=.*", "")));
    }

    /** Whether the handler has no form, parsed body or map of all parameters, whose fields a policy would be about. */
    static boolean areAllOf(List<Input> inputs) {
        return inputs.stream()
                .noneMatch(input -> input.role() == Role.FORM
                        || input.role() == Role.BODY
                        || (!input.named() && (input.source() == Source.QUERY || input.source() == Source.FORM)));
    }

    private void addInput(Input input) {
        readsRawBody |= input.source() == Source.BODY && !input.named();
        if (!input.named()
                || input.paging() != null
                || !Set.of(Source.QUERY, Source.FORM, Source.BODY).contains(input.source())) {
            return;
        }
        // An input goes by its Java name if a header or the like has taken the one that is sent.
        RequestParam param = input.parameter().getParameterAnnotation(RequestParam.class);
        RequestPart part = input.parameter().getParameterAnnotation(RequestPart.class);
        String declared = placeholders.apply(param != null ? param.name() : part != null ? part.name() : "");
        String name = declared.isEmpty() ? input.name() : declared;
        names.addAll(List.of(name, name + "[]"));
    }

    /** Whether something other than a form object reads a parameter. */
    public boolean contains(String name) {
        return names.contains(name);
    }

    /** Spring's own fields, such as {@code _csrf}, {@code _method} and a checkbox's marker, start with an underscore. */
    boolean isUnknown(String name) {
        return !name.isEmpty() && !name.startsWith("_") && !names.contains(name);
    }

    /** Whether the handler may read the body as it was sent, so that nobody else may parse it as a form. */
    public boolean readsRawBody() {
        return readsRawBody;
    }
}
