package dev.portcullis.spring.internal.constraints;

import dev.portcullis.internal.beanvalidation.BeanValidator;
import dev.portcullis.internal.compile.SchemaCompiler;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.validation.ValidationBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;

/**
 * Checks the constraints of {@code @Validated @ConfigurationProperties} inside Boot's own binding, which then reports them
 * as it always does.
 */
public final class PropertiesConstraints
        implements ConfigurationPropertiesBindHandlerAdvisor, BeanFactoryPostProcessor {
    private static final String BINDER = "org.springframework.boot.context.internalConfigurationPropertiesBinder";
    private static final String SWITCH = "jsr303Present";

    private final ConstraintAdapter constraints;

    /** It has a validator of its own, since the application's Portcullis may itself depend on properties. */
    public PropertiesConstraints(ApplicationContext context) {
        constraints = new ConstraintRuntime(
                        () -> new BeanValidator(
                                SchemaCompiler.of(SchemaCompiler.DEFAULT), ApplicationSettings.forProperties(context)),
                        AdvisedMethods.NONE)
                .adapter();
    }

    /** Boot starts a provider of its own whenever it sees jakarta.validation, and has no setting to stop that. */
    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        if (!beans.containsBeanDefinition(BINDER)) {
            return;
        }
        Object binder = beans.getBean(BINDER);
        Field present = ReflectionUtils.findField(binder.getClass(), SWITCH, boolean.class);
        if (present == null) {
            throw new IllegalStateException("Portcullis can't replace Bean Validation in this version of Spring Boot."
                    + " Use a later Portcullis, or set portcullis.bean-validation.mode=beside.");
        }
        ReflectionUtils.makeAccessible(present);
        ReflectionUtils.setField(present, binder, false);
    }

    @Override
    public BindHandler apply(BindHandler handler) {
        RootValidator root = new RootValidator();
        return new ValidationBindHandler(handler, root) {
            @Override
            public <T> @Nullable Bindable<T> onStart(
                    ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
                if (context.getDepth() == 0) {
                    root.type = target.getAnnotation(Validated.class) == null
                            ? null
                            : target.getType().resolve();
                }
                return super.onStart(name, target, context);
            }
        };
    }

    /** Boot offers each bound object, and only {@code @Valid} may lead to those inside the root. */
    private final class RootValidator implements org.springframework.validation.Validator {
        private @Nullable Class<?> type;

        @Override
        public boolean supports(Class<?> offered) {
            return offered == type;
        }

        @Override
        public void validate(Object target, Errors errors) {
            constraints.validate(target, errors);
        }
    }
}
