package dev.portcullis.spring.internal.constraints;
import org.springframework.validation.beanvalidation.OptionalValidatorFactoryBean;

import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.validation.SmartValidator;

/**
 * Gives Spring's web binders Portcullis in place of the provider. Whatever is bound outside a validated handler is then
 * still checked. A global validator of the application's that is no Bean Validation stays.
 */
public final class BinderValidators implements BeanPostProcessor {
    private static final Set<String> GLOBAL = Set.of("mvcValidator", "webFluxValidator");

    private final Supplier<ConstraintRuntime> runtime;

    public BinderValidators(Supplier<ConstraintRuntime> runtime) {
        this.runtime = runtime;
    }

    /** Spring's default would look for a provider as it starts, and advise to add one. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        return GLOBAL.contains(name) && bean instanceof OptionalValidatorFactoryBean ? runtime.get().adapter() : bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return GLOBAL.contains(name) && isBeanValidation(bean) ? runtime.get().adapter() : bean;
    }

    private static boolean isBeanValidation(Object validator) {
        return validator instanceof jakarta.validation.Validator
                || (validator instanceof SmartValidator smart
                        && smart.unwrap(jakarta.validation.Validator.class) != null);
    }
}
