package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * The names by which an application's own checks read a method's parameters. A request attribute or a principal is an
 * input only if a rule mentions it, and nobody knows what a check will mention, so those have their names too.
 */
final class ParameterNames {

    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final Predicate<Input> isMain;
    private final Map<String, Integer> uncheckedIndexes = new HashMap<>();

    ParameterNames(ValidatedMethod method, List<Input> inputs, Predicate<Input> isMain) {
        this.method = method;
        this.inputs = inputs;
        this.isMain = isMain;
        Class<?>[] types = method.method().getParameterTypes();
        for (int i = 0; i < types.length; i++) {
            int index = i;
            String name = Inputs.javaName(method, index);
            boolean taken = inputs.stream()
                    .anyMatch(input -> input.index() == index || input.name().equals(name));
            // As in a rule string, `model` or `locale` means a field and not Spring's own argument of that name.
            boolean meansField = PlatformTypes.contains(types[index])
                    && method.declarations().stream()
                            .allMatch(each -> each.getParameterAnnotations()[index].length == 0);
            if (name != null && !taken && !meansField) {
                uncheckedIndexes.put(name, index);
            }
        }
    }

    Signature signature(Function<Input, TypedPosition> typeOf) {
        List<Signature.Parameter> parameters = new ArrayList<>();
        for (Input input : inputs) {
            Signature.Parameter parameter = new Signature.Parameter(
                    input.name(),
                    Inputs.javaName(method, input.index()),
                    !input.named() || isMain.test(input),
                    true,
                    input.source() == Source.HEADER,
                    SingletonSupplier.of(() -> typeOf.apply(input))::obtain);
            parameters.add(isMain.test(input) ? 0 : parameters.size(), parameter);
        }
        for (String name : uncheckedIndexes.keySet()) {
            parameters.add(new Signature.Parameter(name, name, false, false, false, () -> TypedPosition.ANYTHING));
        }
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
