package dev.portcullis.spring.internal.properties;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.method.PlatformTypes;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/**
 * The declaration of a bean that Boot binds from properties.
 *
 * @param beanClass the class of the instance, as far as it is known
 * @param factory its {@code @Bean} method, if it has one
 */
public record PropertiesBean(
        String prefix, Class<?> beanClass, @Nullable Method factory) {

    /** Returns null for any other bean, and for a framework's own properties, which have no rules. */
    public static @Nullable PropertiesBean find(ConfigurableListableBeanFactory beans, String name, Class<?> type) {
        Class<?> beanClass = ClassUtils.getUserClass(type);
        Method factory = beans.containsBeanDefinition(name)
                        && beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                ? definition.getResolvedFactoryMethod()
                : null;
        if (factory != null
                && FactoryBean.class.isAssignableFrom(factory.getReturnType())
                && !FactoryBean.class.isAssignableFrom(beanClass)) {
            // Boot binds a FactoryBean itself, and not what it makes.
            return null;
        }
        // As in Boot, the method's annotation comes before the class's.
        ConfigurationProperties annotation = factory == null
                ? null
                : AnnotatedElementUtils.findMergedAnnotation(factory, ConfigurationProperties.class);
        if (annotation == null) {
            annotation = AnnotatedElementUtils.findMergedAnnotation(beanClass, ConfigurationProperties.class);
        }
        if (annotation == null
                || (PlatformTypes.contains(beanClass)
                        && (factory == null || PlatformTypes.contains(factory.getDeclaringClass())))) {
            return null;
        }
        return new PropertiesBean(annotation.prefix(), beanClass, factory);
    }

    /** Whether any rules are written on it, or in the types that it declares. */
    public boolean hasRules() {
        try {
            return JavaTypes.position(type()).anywhere(TypedPosition::hasRules);
        } catch (SchemaException misplacedRules) {
            return true;
        } catch (RuntimeException | LinkageError | StackOverflowError indescribable) {
            // A library's class may name a dependency that the application lacks. That matters only if it has rules.
            return JavaLayouts.declaresRules(beanClass);
        }
    }

    /** Its type, with the rules that are written on its {@code @Bean} method. */
    DeclaredType type() {
        if (factory == null) {
            return DeclaredType.of(beanClass);
        }
        Class<?> owner = factory.getDeclaringClass();
        DeclaredType returned =
                DeclaredType.of(owner).member(owner, factory.getAnnotatedReturnType(), factory.getAnnotations());
        return returned.raw().isAssignableFrom(beanClass) ? returned.narrow(beanClass) : returned;
    }

    /** Where its rules are written, for a report. */
    String declaration() {
        return factory == null ? beanClass.getName() : ClassUtils.getQualifiedMethodName(factory) + "()";
    }
}
