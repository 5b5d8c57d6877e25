package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.function.SingletonSupplier;

/**
 * The names by which an application's own checks read a method's parameters. A request attribute or a principal is an
 * input only if a rule mentions it, and nobody knows what a check will mention, so those have their names too.
 */
final class ParameterNames {

    /** By name, since a service needs no spring-web. */
    private static final List<String> ATTRIBUTES = List.of(
            "org.springframework.web.bind.annotation.RequestAttribute",
            "org.springframework.web.bind.annotation.SessionAttribute",
            "org.springframework.web.bind.annotation.ModelAttribute");

    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final Predicate<Input> isMain;
    private final UnaryOperator<String> placeholders;
    private final Map<String, Integer> uncheckedIndexes = new LinkedHashMap<>();

    ParameterNames(
            ValidatedMethod method, List<Input> inputs, Predicate<Input> isMain, UnaryOperator<String> placeholders) {
        this.method = method;
        this.inputs = inputs;
        this.isMain = isMain;
        this.placeholders = placeholders;
        Class<?>[] types = method.method().getParameterTypes();
        for (int i = 0; i < types.length; i++) {
            int index = i;
            boolean checked = inputs.stream().anyMatch(input -> input.index() == index && input.paging() == null);
            // As in a rule string, `model` or `locale` means a field and not Spring's own argument of that name.
            boolean meansField = PlatformTypes.contains(types[index])
                    && method.declarations().stream()
                            .allMatch(each -> each.getParameterAnnotations()[index].length == 0);
            if (!checked && !meansField) {
                namesOf(index).stream()
                        .filter(name -> !isTaken(name))
                        .findFirst()
                        .ifPresent(name -> uncheckedIndexes.put(name, index));
            }
        }
    }

    private boolean isTaken(String name) {
        return inputs.stream().anyMatch(input -> input.name().equals(name));
    }

    /** A parameter's Java name, and then the one that it has as an attribute of the request, session or model. */
    private List<String> namesOf(int index) {
        Stream<String> ofAttribute = method.declarations().stream()
                .filter(declaration -> method.handler())
                .map(declaration -> MergedAnnotations.from(declaration.getParameterAnnotations()[index]))
                .flatMap(annotations -> ATTRIBUTES.stream().map(type -> annotations.get(type)))
                .filter(MergedAnnotation::isPresent)
                .map(attribute -> placeholders.apply(attribute.getString("name")))
                .filter(name -> !name.isEmpty());
        return Stream.concat(Stream.ofNullable(Inputs.javaName(method, index)), ofAttribute)
                .toList();
    }

    Signature signature(Function<Input, TypedPosition> typeOf) {
        List<Signature.Parameter> parameters = new ArrayList<>();
        for (Input input : inputs) {
            Signature.Parameter parameter = new Signature.Parameter(
                    input.name(),
                    input.paging() == null
                            ? namesOf(input.index())
                            : input.paging().aliases(),
                    !input.named() || isMain.test(input),
                    true,
                    input.source() == Source.HEADER,
                    SingletonSupplier.of(() -> typeOf.apply(input))::obtain);
            parameters.add(isMain.test(input) ? 0 : parameters.size(), parameter);
        }
        uncheckedIndexes.forEach((name, index) -> parameters.add(new Signature.Parameter(
                name,
                namesOf(index),
                false,
                false,
                false,
                SingletonSupplier.of(() -> JavaTypes.position(DeclaredType.of(method.method(), index, method.owner())))
                        ::obtain)));
        return new Signature(method.toString(), List.copyOf(parameters));
    }

    Map<String, @Nullable Object> unchecked(@Nullable Object[] arguments) {
        if (uncheckedIndexes.isEmpty()) {
            return Map.of();
        }
        Map<String, @Nullable Object> values = new HashMap<>();
        uncheckedIndexes.forEach((name, index) -> values.put(name, index < arguments.length ? arguments[index] : null));
        return values;
    }
}
