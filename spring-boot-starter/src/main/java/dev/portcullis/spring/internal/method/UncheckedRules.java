package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reports a handler that is not validated, though its body, form or part has {@code @Rules} inside. It creates no bean. */
final class UncheckedRules {
    private final ValidatedMethods methods;
    private final MethodPlans plans;
    private final DoubtfulRules doubts;

    private final SearchedTypes types = new SearchedTypes();

    UncheckedRules(ValidatedMethods methods, MethodPlans plans, DoubtfulRules doubts) {
        this.methods = methods;
        this.plans = plans;
        this.doubts = doubts;
    }

    void report(ConfigurableListableBeanFactory beans) {
        for (Class<?> controller : controllers(beans)) {
            Stream.of(methodsOf(controller))
                    .filter(method -> ValidatedMethods.isHandler(controller, method))
                    .filter(handler -> methods.find(controller, handler) == null)
                    .sorted(Comparator.comparing(Method::getName))
                    .forEach(handler -> report(controller, handler));
        }
    }

    private static Method[] methodsOf(Class<?> controller) {
        try {
            return ReflectionUtils.getUniqueDeclaredMethods(controller, ReflectionUtils.USER_DECLARED_METHODS);
        } catch (IllegalStateException missingDependency) {
            return new Method[0];
        }
    }

    private static Set<Class<?>> controllers(ConfigurableListableBeanFactory beans) {
        Set<Class<?>> controllers = new LinkedHashSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getBeanDefinition(name).isAbstract() ? null : beans.getType(name, false);
            if (type != null && AnnotatedElementUtils.hasAnnotation(type, Controller.class)) {
                controllers.add(ClassUtils.getUserClass(type));
            }
        }
        return controllers;
    }

    private void report(Class<?> controller, Method handler) {
        // Few handlers get past this test, so the web stack is seldom asked how an argument arrives.
        List<Integer> ruled = IntStream.range(0, handler.getParameterCount())
                .filter(index -> hasRules(controller, handler, index))
                .boxed()
                .toList();
        for (Input input : ruled.isEmpty() ? List.<Input>of() : plans.inputsOfHandler(controller, handler)) {
            if (ruled.contains(input.index()) && plans.stack().binds(input) && !isPassedOn(controller, input)) {
                doubts.add(new SchemaException(
                        ValidatedMethod.plainHandler(controller, handler) + ", " + input.name(),
                        "The @Rules in " + input.type() + " are not checked, because nothing validates this handler.",
                        "Add @Validate to the method."));
            }
        }
    }

    private boolean hasRules(Class<?> controller, Method handler, int index) {
        try {
            return hasRules(DeclaredType.of(handler, index, controller));
        } catch (TypeNotPresentException | LinkageError missingDependency) {
            // A library's controller may mention a class that the application lacks.
            return false;
        }
    }

    /** The arguments are searched too, since a wrapper such as {@code Mono} or {@code HttpEntity} hides its content. */
    private boolean hasRules(DeclaredType type) {
        return types.position(type).anywhere(TypedPosition::hasRules)
                || type.arguments().stream().anyMatch(this::hasRules);
    }

    /** Whether the controller holds a service with a validated method for this type, to which it leaves the check. */
    private boolean isPassedOn(Class<?> controller, Input input) {
        List<Field> held = new ArrayList<>();
        ReflectionUtils.doWithFields(controller, held::add, field -> field.getType() != Object.class);
        return methods.found().stream()
                .filter(method -> !method.handler() && takes(method, input.type()))
                .anyMatch(method ->
                        held.stream().anyMatch(field -> field.getType().isAssignableFrom(method.owner())));
    }

    private static boolean takes(ValidatedMethod method, DeclaredType type) {
        return IntStream.range(0, method.method().getParameterCount())
                .anyMatch(index -> DeclaredType.of(method.method(), index, method.owner())
                        .classes()
                        .equals(type.classes()));
    }
}
