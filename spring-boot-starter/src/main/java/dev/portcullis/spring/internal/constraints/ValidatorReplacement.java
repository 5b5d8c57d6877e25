package dev.portcullis.spring.internal.constraints;

import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.validation.beanvalidation.OptionalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/**
 * Puts Portcullis in the provider's place wherever Spring still validates by itself: in its web binders, and, if there is no
 * provider, in a MethodValidationPostProcessor of the application's. A validator that the application has made for either stays.
 */
public final class ValidatorReplacement implements BeanPostProcessor, PriorityOrdered {
    static final Set<String> GLOBAL = Set.of("mvcValidator", "webFluxValidator");

    private final Supplier<ConstraintRuntime> runtime;
    private final ObjectProvider<jakarta.validation.Validator> beans;
    private final boolean hasProvider;

    public ValidatorReplacement(
            Supplier<ConstraintRuntime> runtime,
            ObjectProvider<jakarta.validation.Validator> beans,
            boolean hasProvider) {
        this.hasProvider = hasProvider;
        this.runtime = runtime;
        this.beans = beans;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (!hasProvider && bean instanceof MethodValidationPostProcessor own) {
            own.setValidator(runtime.get().forSpring());
        }
        // Spring's default would look for a provider as it starts, and advise to add one.
        return GLOBAL.contains(name) && bean.getClass() == OptionalValidatorFactoryBean.class
                ? runtime.get().adapter()
                : bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return GLOBAL.contains(name) && bean instanceof SmartValidator global && isUsual(global)
                ? runtime.get().adapter()
                : bean;
    }

    /** Whether it only hands over to the validator bean, which Portcullis asks itself where it must. */
    private boolean isUsual(SmartValidator global) {
        Object target = global instanceof jakarta.validation.Validator
                ? global
                : global.unwrap(jakarta.validation.Validator.class);
        Class<?> type = target == null ? null : target.getClass();
        return type == OptionalValidatorFactoryBean.class
                || ((type == LocalValidatorFactoryBean.class || type == SpringValidatorAdapter.class)
                        && target == beans.getIfUnique());
    }

    /** It must be there before other post-processors are made. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
