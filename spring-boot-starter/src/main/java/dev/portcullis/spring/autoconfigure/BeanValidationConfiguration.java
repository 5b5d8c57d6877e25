package dev.portcullis.spring.autoconfigure;

import dev.portcullis.Portcullis;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.spring.internal.constraints.AdvisedMethods;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import dev.portcullis.spring.internal.constraints.MethodValidationRemover;
import dev.portcullis.spring.internal.constraints.PropertiesConstraints;
import dev.portcullis.spring.internal.constraints.Provider;
import dev.portcullis.spring.internal.constraints.ValidatorReplacement;
import dev.portcullis.spring.internal.method.EntityConstraints;
import dev.portcullis.spring.internal.method.Requested;
import dev.portcullis.spring.internal.method.ValidatedMethod;
import dev.portcullis.spring.internal.method.ValidatedMethods;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Role;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** Has Portcullis run the application's jakarta.validation constraints in place of a provider. */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
@Conditional(BeanValidationConfiguration.Replaces.class)
final class BeanValidationConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ConstraintRuntime portcullisConstraints(
            ApplicationContext context, ObjectProvider<Portcullis> portcullis, ValidatedMethods methods) {
        return new ConstraintRuntime(
                context,
                () -> SchemaCompiler.of(portcullis.getObject()),
                new AdvisedMethods(
                        asking(methods, Requested::constraints), asking(methods, Requested::resultConstraints)));
    }

    private static BiPredicate<Class<?>, Method> asking(ValidatedMethods methods, Predicate<Requested> question) {
        return (type, method) -> {
            ValidatedMethod found = methods.findAny(type, method);
            return found != null && question.test(found.requested());
        };
    }

    @Bean
    static ValidatorReplacement portcullisValidatorReplacement(
            ApplicationContext context,
            ObjectProvider<ConstraintRuntime> runtime,
            ObjectProvider<jakarta.validation.Validator> validators) {
        return new ValidatorReplacement(runtime::getObject, validators, Provider.isPresent(context.getClassLoader()));
    }

    @Bean
    static MethodValidationRemover portcullisMethodValidationRemover() {
        return new MethodValidationRemover();
    }

    @Bean
    static PropertiesConstraints portcullisPropertiesConstraints(ApplicationContext context) {
        return new PropertiesConstraints(context);
    }

    /** Stands for Boot's {@code defaultValidator}, which needs a provider and spring-boot-starter-validation. */
    @Bean
    @Primary
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @Conditional(LacksDefaultValidator.class)
    @ConditionalOnMissingBean(jakarta.validation.Validator.class)
    static SpringValidatorAdapter portcullisValidator(ConstraintRuntime runtime) {
        return runtime.forApplication();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "jakarta.persistence.EntityManagerFactory")
    @Conditional({Replaces.class, LacksProvider.class})
    static final class Entities {

        @Bean
        EntityConstraints portcullisEntityConstraints(ObjectProvider<EntityManagerFactory> factories) {
            return new EntityConstraints(factories);
        }
    }

    static final class Replaces implements org.springframework.context.annotation.Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            boolean replaces = PortcullisProperties.BeanValidation.of(context.getEnvironment())
                    .replaces();
            if (replaces && !ClassUtils.isPresent("jakarta.validation.Validator", context.getClassLoader())) {
                throw new SchemaException(
                        "portcullis.bean-validation.mode",
                        "It is \"replace\", but jakarta.validation is not on the class path.",
                        "Add jakarta.validation:jakarta.validation-api.");
            }
            return replaces;
        }
    }

    static final class LacksDefaultValidator implements org.springframework.context.annotation.Condition {
        private static final String BOOTS =
                "org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration";

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !Provider.isPresent(context.getClassLoader())
                    || !ClassUtils.isPresent(BOOTS, context.getClassLoader());
        }
    }

    static final class LacksProvider implements org.springframework.context.annotation.Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !Provider.isPresent(context.getClassLoader());
        }
    }
}
