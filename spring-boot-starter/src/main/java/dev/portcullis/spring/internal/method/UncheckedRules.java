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
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Reports a handler or message listener that is not validated, though what it is sent has {@code @Rules} inside. It
 * creates no bean.
 */
final class UncheckedRules {
    /** The listener annotations of JMS, Kafka and AMQP all carry it. */
    private static final String MESSAGE_MAPPING = "org.springframework.messaging.handler.annotation.MessageMapping";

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
        boolean messaging = ClassUtils.isPresent(MESSAGE_MAPPING, beans.getBeanClassLoader());
        Set<Class<?>> classes = classesOf(beans);
        for (Class<?> owner : classes) {
            if (AnnotatedElementUtils.hasAnnotation(owner, Controller.class)) {
                unvalidated(owner, method -> ValidatedMethods.isHandler(owner, method))
                        .forEach(handler -> reportHandler(owner, handler, classes));
            }
            if (messaging && !PlatformTypes.contains(owner)) {
                unvalidated(owner, UncheckedRules::isListener).forEach(listener -> reportListener(owner, listener));
            }
        }
    }

    private Stream<Method> unvalidated(Class<?> owner, Predicate<Method> kind) {
        return Stream.of(methodsOf(owner))
                .filter(kind)
                .filter(method -> methods.find(owner, method) == null)
                .sorted(Comparator.comparing(Method::getName));
    }

    private static boolean isListener(Method method) {
        return method.getParameterCount() > 0
                && MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                        .isPresent(MESSAGE_MAPPING);
    }

    static Method[] methodsOf(Class<?> controller) {
        try {
            return ReflectionUtils.getUniqueDeclaredMethods(controller, ReflectionUtils.USER_DECLARED_METHODS);
        } catch (IllegalStateException missingDependency) {
            return new Method[0];
        }
    }

    private static Set<Class<?>> classesOf(ConfigurableListableBeanFactory beans) {
        Set<Class<?>> classes = new LinkedHashSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getBeanDefinition(name).isAbstract() ? null : beans.getType(name, false);
            if (type != null) {
                classes.add(ClassUtils.getUserClass(type));
            }
        }
        return classes;
    }

    private void reportHandler(Class<?> controller, Method handler, Set<Class<?>> beans) {
        // Few handlers get past this test, so the web stack is seldom asked how an argument arrives.
        List<Integer> ruled = IntStream.range(0, handler.getParameterCount())
                .filter(index -> hasRules(controller, handler, index))
                .boxed()
                .toList();
        for (Input input : ruled.isEmpty() ? List.<Input>of() : plans.inputsOfHandler(controller, handler)) {
            if (ruled.contains(input.index())
                    && plans.stack().binds(input)
                    && !isPassedOn(controller, input.type())
                    && !new ShownForms(controller, methods, beans).isOnlyShown(handler, input)) {
                doubt(ValidatedMethod.plainHandler(controller, handler) + ", " + input.name(), input.type());
            }
        }
    }

    private void reportListener(Class<?> owner, Method listener) {
        for (int i = 0; i < listener.getParameterCount(); i++) {
            if (hasRules(owner, listener, i)) {
                DeclaredType type = DeclaredType.of(listener, i, owner);
                if (!isPassedOn(owner, type)
                        && !isPassedOn(owner, types.position(type).type())) {
                    doubt(ValidatedMethod.plainHandler(owner, listener).toString(), type);
                }
            }
        }
    }

    private void doubt(String place, DeclaredType type) {
        doubts.add(new SchemaException(
                place,
                "The @Rules in " + type + " are not checked, because nothing validates this handler.",
                "Add @Validate to the method."));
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

    /** Whether a bean holds a service with a validated method for this type, to which it leaves the check. */
    private boolean isPassedOn(Class<?> owner, DeclaredType type) {
        List<Field> held = new ArrayList<>();
        ReflectionUtils.doWithFields(owner, held::add, field -> field.getType() != Object.class);
        return methods.found(Requested::checksArguments).stream()
                .filter(method -> !method.handler() && method.takes(type))
                .anyMatch(method ->
                        held.stream().anyMatch(field -> field.getType().isAssignableFrom(method.owner())));
    }
}
