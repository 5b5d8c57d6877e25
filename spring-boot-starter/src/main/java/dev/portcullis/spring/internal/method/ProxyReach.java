package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** Sees to it that each validated method is behind a proxy that intercepts it, and stops start-up where none can. */
public final class ProxyReach
        implements SmartInstantiationAwareBeanPostProcessor, PriorityOrdered, SmartInitializingSingleton {

    private final ValidatedMethods methods;
    private final ConfigurableListableBeanFactory beans;
    private final Map<String, Class<?>> validatedBeans = new ConcurrentHashMap<>();

    public ProxyReach(ValidatedMethods methods, ConfigurableListableBeanFactory beans) {
        this.methods = methods;
        this.beans = beans;
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        Constructors.requireUnannotatedBean(bean.getClass());
        if (methods.anyIn(bean.getClass()) && beans.containsBeanDefinition(beanName)) {
            Collection<ValidatedMethod> validated = methods.of(bean.getClass());
            validated.forEach(ProxyReach::require);
            chooseProxy(beans.getBeanDefinition(beanName), validated);
            requireWorkingHandlers(bean.getClass());
            validatedBeans.put(beanName, bean.getClass());
        }
        return bean;
    }

    /** Ahead-of-time processing makes each proxy's class without the bean, and must choose as start-up does. */
    @Override
    public Class<?> determineBeanType(Class<?> beanClass, String beanName) {
        if (methods.anyIn(beanClass) && beans.containsBeanDefinition(beanName)) {
            Collection<ValidatedMethod> validated = methods.of(beanClass);
            validated.forEach(ProxyReach::require);
            chooseProxy(beans.getBeanDefinition(beanName), validated);
        }
        return beanClass;
    }

    /** Fails if no kind of proxy could intercept the method. */
    static void require(ValidatedMethod validated) {
        int modifiers = validated.method().getModifiers();
        if (Modifier.isStatic(modifiers)) {
            throw unreachable(validated, "it is static", "Make it an instance method.");
        }
        if (Modifier.isPrivate(modifiers)) {
            throw unreachable(validated, "it is private", "Make it public, and call it from another bean.");
        }
        if (!canSee(validated.owner(), validated.method())) {
            throw unreachable(validated, "it is private to another package than the bean's", "Make it public.");
        }
        if (isFinal(validated) && needsClassProxy(validated)) {
            throw unreachable(
                    validated,
                    Modifier.isFinal(modifiers) ? "it is final" : "its class is final",
                    "Remove 'final' (in Kotlin, add 'open' or the kotlin-spring plugin).");
        }
    }

    /** Whether a proxy of a class is in the way of a method, unless either is final. */
    public static boolean canSee(Class<?> owner, Method method) {
        int modifiers = method.getModifiers();
        return !Modifier.isStatic(modifiers)
                && !Modifier.isPrivate(modifiers)
                && (Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || method.getDeclaringClass().getPackageName().equals(owner.getPackageName()));
    }

    /** A private or final handler runs on a controller's proxy itself, where every field is null. */
    static void requireWorkingHandlers(Class<?> type) {
        if (!AnnotatedElementUtils.hasAnnotation(type, Controller.class) || !hasState(type)) {
            return;
        }
        ReflectionUtils.doWithMethods(type, method -> {
            int modifiers = method.getModifiers();
            if (!Modifier.isStatic(modifiers)
                    && (Modifier.isPrivate(modifiers) || Modifier.isFinal(modifiers))
                    && AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)) {
                boolean hidden = Modifier.isPrivate(modifiers);
                throw new SchemaException(
                        ClassUtils.getQualifiedMethodName(method),
                        "Validation puts this controller behind a proxy, so a " + (hidden ? "private" : "final")
                                + " handler would find its fields null.",
                        hidden ? "Remove 'private'." : "Remove 'final'.");
            }
        });
    }

    private static boolean hasState(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type, fields::add, field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
        return !fields.isEmpty();
    }

    /** Overrules the application's choice between JDK and class proxies where only one kind would work. */
    private static void chooseProxy(BeanDefinition definition, Collection<ValidatedMethod> validated) {
        boolean needsClass = validated.stream().anyMatch(ProxyReach::needsClassProxy);
        ValidatedMethod sealed =
                validated.stream().filter(ProxyReach::isFinal).findFirst().orElse(null);
        if (sealed != null && needsClass) {
            throw unreachable(sealed, "it is final, and its bean needs a class proxy", "Remove 'final'.");
        }
        if (needsClass) {
            definition.setAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE, true);
        } else if (sealed != null) {
            definition.removeAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE);
            definition.setAttribute(
                    AutoProxyUtils.EXPOSED_INTERFACES_ATTRIBUTE, AutoProxyUtils.ALL_INTERFACES_ATTRIBUTE_VALUE);
        }
    }

    /** A JDK proxy hides the methods that no interface declares, and a controller's own mappings. */
    private static boolean needsClassProxy(ValidatedMethod validated) {
        return validated.inInterface() == null || (validated.handler() && !Proxy.isProxyClass(validated.owner()));
    }

    private static boolean isFinal(ValidatedMethod validated) {
        Class<?> owner = validated.owner();
        return !Proxy.isProxyClass(owner)
                && !ClassUtils.isLambdaClass(owner)
                && (Modifier.isFinal(owner.getModifiers())
                        || Modifier.isFinal(validated.method().getModifiers()));
    }

    @Override
    public void afterSingletonsInstantiated() {
        validatedBeans.forEach((name, type) -> {
            Object bean = beans.getSingleton(name);
            if (bean != null && bean.getClass() == type && !AopUtils.isAopProxy(bean)) {
                throw unreachable(
                        methods.of(type).iterator().next(),
                        "the bean '" + name + "' was created before proxies could be made",
                        "Keep post-processors from depending on it, for instance with @Lazy or an ObjectProvider.");
            }
        });
    }

    private static SchemaException unreachable(ValidatedMethod method, String reason, String remedy) {
        return new SchemaException(method.toString(), "The method can't be validated, because " + reason + ".", remedy);
    }
}
