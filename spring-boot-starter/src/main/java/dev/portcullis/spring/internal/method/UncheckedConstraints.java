package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.constraints.Provider;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.annotation.ValidationAnnotationUtils;

/**
 * Reports the jakarta.validation constraints in a validated method's inputs that nothing is asked to check, though
 * Portcullis's annotation on the method may suggest so.
 */
final class UncheckedConstraints {

    private static final String OR_RULES = ", or replace the constraints with rules.";

    /** Why Bean Validation does not get to a value. */
    private record Gap(String reason, String remedy) {}

    private static final Gap NO_PROVIDER = new Gap(
            "no Bean Validation provider is on the class path", "Add spring-boot-starter-validation" + OR_RULES);

    private final ValidatedMethod method;
    private final Input input;
    private final SingletonSupplier<Boolean> hasProvider;
    private final Set<List<Object>> visited = new HashSet<>();
    private final Set<Gap> reported = new HashSet<>();

    private UncheckedConstraints(ValidatedMethod method, Input input, @Nullable ClassLoader loader) {
        this.method = method;
        this.input = input;
        this.hasProvider = SingletonSupplier.of(() -> method.requested().constraints() || Provider.isPresent(loader));
    }

    /** {@code stack} is null for a method that is no handler. */
    static void report(
            ValidatedMethod method, List<Input> inputs, @Nullable WebStack stack, @Nullable ClassLoader loader) {
        if (method.requested().rules() && ClassUtils.isPresent("jakarta.validation.Constraint", loader)) {
            inputs.forEach(input ->
                    new UncheckedConstraints(method, input, loader).search(stack != null && stack.binds(input)));
        }
    }

    private void search(boolean bound) {
        JakartaAnnotations written = JakartaAnnotations.ofParameter(method.declarations(), input.index());
        // Spring checks a handler's parameters by itself.
        boolean replaced = method.requested().constraints();
        boolean asked =
                replaced || method.handler() || AnnotatedElementUtils.hasAnnotation(method.owner(), Validated.class);
        found(
                written.constraint(),
                "the parameter",
                asked ? null : new Gap("the class has no @Validated", "Add @Validated to the class" + OR_RULES));
        // A service's object is left alone: the handler before it, or JPA after it, may check its constraints.
        if (bound) {
            Gap gap = replaced || written.cascades() || isCheckedByBinder()
                    ? null
                    : new Gap("the parameter has no @Valid", "Add @Valid to the parameter" + OR_RULES);
            visit(new SearchedTypes().position(input.type()), gap);
        }
    }

    /** Spring's binder honours {@code @Validated} and its like, but does not look into a collection. */
    private boolean isCheckedByBinder() {
        Class<?> type = input.type().raw();
        boolean container =
                type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
        return (input.isStream() || !container)
                && Stream.of(input.parameter().getParameterAnnotations())
                        .anyMatch(annotation -> ValidationAnnotationUtils.determineValidationHints(annotation) != null);
    }

    /** {@code gap} is null while each step down from the parameter cascades. */
    private void visit(TypedPosition position, @Nullable Gap gap) {
        Layout layout = position.layout();
        if (!visited.add(List.of(layout, gap == null))) {
            return;
        }
        if (layout instanceof ObjectLayout object) {
            visit(object, gap);
        } else {
            layout.positions().forEach(inside -> visit(inside, gap));
        }
    }

    private void visit(ObjectLayout object, @Nullable Gap gap) {
        String owner = object.type().raw().getSimpleName();
        Map<String, JakartaAnnotations> byName =
                JakartaAnnotations.ofClass(object.type().raw());
        for (ObjectLayout.Property property : object.properties()) {
            String name = owner + "." + property.name();
            JakartaAnnotations written =
                    byName.getOrDefault(property.name().toLowerCase(Locale.ROOT), JakartaAnnotations.NONE);
            found(written.constraint(), name, gap);
            if (input.role() == Input.Role.FORM || !written.isIgnoredByJackson()) {
                visit(
                        property.position(),
                        gap != null || written.cascades()
                                ? gap
                                : new Gap(name + " has no @Valid", "Add @Valid to " + name + OR_RULES));
            }
        }
        // The class's own constraints, and those of getters that are no properties.
        byName.values().forEach(written -> found(written.constraint(), owner, gap));
    }

    /** One constraint stands for all that the same remedy would cure. */
    private void found(@Nullable String constraint, String place, @Nullable Gap gap) {
        if (constraint == null) {
            return;
        }
        Gap cause = hasProvider.obtain() ? gap : NO_PROVIDER;
        if (cause != null && reported.add(cause)) {
            Doubts.report(
                    input.name(),
                    "Nothing checks " + constraint + " on " + place + ", because " + cause.reason() + ".",
                    cause.remedy());
        }
    }
}
