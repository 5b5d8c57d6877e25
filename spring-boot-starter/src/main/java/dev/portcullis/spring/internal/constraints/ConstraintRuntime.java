package dev.portcullis.spring.internal.constraints;

import dev.portcullis.internal.beanvalidation.BeanValidator;
import dev.portcullis.internal.compile.SchemaCompiler;
import jakarta.validation.groups.Default;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** The application's constraints on Portcullis's evaluator. It makes nothing before it is first asked. */
public final class ConstraintRuntime {
    public static final Class<?> DEFAULT_GROUP = Default.class;

    private final SingletonSupplier<BeanValidator> validator;
    private final LazyValidator forSpring;
    private final ConstraintAdapter adapter;

    /** {@code advised} tells what Portcullis's advice checks in a method, so that Spring need not. */
    public ConstraintRuntime(ApplicationContext context, Supplier<SchemaCompiler> compiler, AdvisedMethods advised) {
        this(() -> new BeanValidator(compiler.get(), ApplicationSettings.withBeans(context)), advised);
    }

    ConstraintRuntime(Supplier<BeanValidator> making, AdvisedMethods advised) {
        this.validator = SingletonSupplier.of(making);
        this.forSpring = new LazyValidator(validator, advised);
        this.adapter = new ConstraintAdapter(forSpring);
    }

    public BeanValidator validator() {
        return validator.obtain();
    }

    /** The validator for Spring's binders. */
    public ConstraintAdapter adapter() {
        return adapter;
    }

    /** The validator for Spring's own checks of methods, which passes over those that Portcullis's advice checks. */
    jakarta.validation.Validator forSpring() {
        return forSpring;
    }

    /** The validator for the application to inject, which checks whatever it is asked to. */
    public SpringValidatorAdapter forApplication() {
        return new SpringValidatorAdapter(new LazyValidator(validator, AdvisedMethods.NONE));
    }
}
