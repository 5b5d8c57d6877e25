package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateResult;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.validation.annotation.ValidationAnnotationUtils;

/**
 * A bean's method that asks for validation, with the annotations it declares or inherits.
 *
 * @param owner the bean's class
 * @param method the most specific declaration, never a bridge
 * @param declarations {@code method}, then each that it overrides, nearest first
 * @param onMethod each {@code @Validate} on the nearest declaration that has any
 * @param onParameters the same for each parameter
 * @param strictTypes whether {@code @ValidateTypes} applies
 * @param handler whether it answers web requests
 */
public record ValidatedMethod(
        Class<?> owner,
        Method method,
        List<Method> declarations,
        List<Validate> onMethod,
        List<List<Validate>> onParameters,
        boolean strictTypes,
        boolean handler,
        Requested requested) {

    /** A handler that asks for nothing, whose signature is of interest all the same. */
    static ValidatedMethod plainHandler(Class<?> owner, Method method) {
        return new ValidatedMethod(
                owner, method, List.of(method), List.of(), List.of(), false, true, Requested.NOTHING);
    }

    ValidatedMethod asHandler() {
        return new ValidatedMethod(owner, method, declarations, onMethod, onParameters, strictTypes, true, requested);
    }

    /** Whether a parameter's own annotations, or a BindingResult after it, show that it is to be validated. */
    boolean singlesOut(Input input) {
        Annotation[] annotations = input.parameter().getParameterAnnotations();
        return input.hasBindingResult()
                || !onParameters.get(input.index()).isEmpty()
                || Stream.of(annotations)
                        .anyMatch(annotation -> AnnotationSearch.isOurs(annotation)
                                || ValidationAnnotationUtils.determineValidationHints(annotation) != null);
    }

    /** Whether a form object is held to nothing but constraints, and so is bound exactly as without Portcullis. */
    boolean letsSpringBind(Input input) {
        return input.role() == Input.Role.FORM && !requested.rules() && !JavaTypes.hasRules(input.type());
    }

    /** Whether one of its parameters has this type. */
    boolean takes(DeclaredType type) {
        return IntStream.range(0, method.getParameterCount())
                .anyMatch(
                        index -> DeclaredType.of(method, index, owner).classes().equals(type.classes()));
    }

    /** The named schemas that its annotations use. */
    public List<String> schemaNames() {
        Stream<Validate> ofArguments =
                Stream.concat(onMethod.stream(), onParameters.stream().flatMap(List::stream));
        return Stream.concat(
                        ofArguments.map(Validate::schema),
                        Stream.ofNullable(requested.result()).map(ValidateResult::schema))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Each call looks its plan up, and annotations are slow to compare. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValidatedMethod that && owner == that.owner && method.equals(that.method);
    }

    @Override
    public int hashCode() {
        return method.hashCode();
    }

    /** The nearest declaration that has {@code @Validate}, or else the method itself. */
    Method annotated() {
        return declarations.stream()
                .filter(declaration -> AnnotatedElementUtils.isAnnotated(declaration, Validate.class))
                .findFirst()
                .orElse(method);
    }

    /** The declaration in an interface, through which a JDK proxy reaches this method. */
    @Nullable
    Method inInterface() {
        return declarations.stream()
                .filter(declaration -> declaration.getDeclaringClass().isInterface())
                .findFirst()
                .orElse(null);
    }

    /** Such as {@code com.shop.Orders.place(NewOrder, int)}. */
    @Override
    public String toString() {
        return method.getDeclaringClass().getName() + "." + method.getName()
                + Arrays.stream(method.getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(Collectors.joining(", ", "(", ")"));
    }
}
