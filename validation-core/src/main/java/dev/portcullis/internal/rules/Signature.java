package dev.portcullis.internal.rules;

import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A validated method's parameters, as the application's own steps may name them.
 *
 * @param method how a log names the method
 */
public record Signature(String method, List<Parameter> parameters) {

    /** For rules that belong to no method. */
    public static final Signature NONE = new Signature("", List.of());

    /**
     * One parameter.
     *
     * @param name its key among the method's values: the name in its web annotation, or else its Java name
     * @param aliases its other names: its Java name, or the one that its attribute has
     * @param unnamed whether its fields go by their own names, as those of a body or form do
     * @param checked false for one that no rule mentions and the framework supplies, such as a request attribute
     * @param anyCase whether its name may be written in any letter case, as a header's may
     * @param type asked for late, since a body's is known only once its own rules are compiled
     */
    public record Parameter(
            String name,
            List<String> aliases,
            boolean unnamed,
            boolean checked,
            boolean anyCase,
            Supplier<TypedPosition> type) {}

    /** The parameter that goes by a name, or else the first with that alias. */
    public @Nullable Parameter named(String name) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst()
                .or(() -> parameters.stream()
                        .filter(parameter -> parameter.aliases().contains(name))
                        .findFirst())
                .orElse(null);
    }

    /** The header that goes by a name in any letter case. */
    @Nullable
    Parameter inAnyCase(String name) {
        return parameters.stream()
                .filter(parameter -> parameter.anyCase() && parameter.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }
}
