package dev.portcullis.spring.internal.constraints;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.beanvalidation.BeanValidator;
import dev.portcullis.internal.beanvalidation.ConstraintSettings;
import dev.portcullis.internal.compile.SchemaCompiler;
import jakarta.validation.groups.Default;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** The application's constraints on Portcullis's evaluator. It makes nothing before it is first asked. */
public final class ConstraintRuntime {
    public static final Class<?> DEFAULT_GROUP = Default.class;

    private static final String XML = "META-INF/validation.xml";
    private static final String VALIDATOR_SERVICES = "META-INF/services/jakarta.validation.ConstraintValidator";
    private static final String CUSTOMIZER =
            "org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer";
    private static final Set<String> USUAL_BEANS = Set.of("defaultValidator", "portcullisValidator");
    private static final Log LOG = LogFactory.getLog(ConstraintRuntime.class);

    private final SingletonSupplier<BeanValidator> validator;
    private final LazyValidator forSpring;
    private final ConstraintAdapter adapter;

    /** {@code validated} tells the methods whose constraints an advice checks, so that Spring need not. */
    public ConstraintRuntime(
            ApplicationContext context, Supplier<SchemaCompiler> compiler, BiPredicate<Class<?>, Method> validated) {
        this.validator = SingletonSupplier.of(() -> new BeanValidator(compiler.get(), settings(context)));
        this.forSpring = new LazyValidator(validator, validated);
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
        return new SpringValidatorAdapter(new LazyValidator(validator, (type, method) -> false));
    }

    private static ConstraintSettings settings(ApplicationContext context) {
        ClassLoader loader =
                Objects.requireNonNullElse(context.getClassLoader(), ConstraintRuntime.class.getClassLoader());
        boolean provided = Provider.isPresent(loader);
        String unseen = unseenConfiguration(context, loader);
        if (unseen != null && !provided) {
            throw new SchemaException(
                    unseen,
                    "It configures a Bean Validation provider, and Portcullis reads only annotations.",
                    "Remove it, or add spring-boot-starter-validation.");
        }
        if (unseen != null) {
            LOG.info("The Bean Validation provider runs all constraints, because " + unseen + " configures it.");
        }
        return new ConstraintSettings(
                type -> context.getAutowireCapableBeanFactory().createBean(type),
                (key, locale) -> text(context, key, locale),
                LocaleContextHolder::getLocale,
                loader,
                provided ? SingletonSupplier.of(() -> provider(context)) : null,
                unseen != null);
    }

    /** What may give the provider constraints or validators that no annotation shows, or null. */
    private static @Nullable String unseenConfiguration(ApplicationContext context, ClassLoader loader) {
        Stream<String> customizers = ClassUtils.isPresent(CUSTOMIZER, loader)
                ? Stream.of(context.getBeanNamesForType(ClassUtils.resolveClassName(CUSTOMIZER, loader), true, false))
                : Stream.empty();
        Stream<String> files = Stream.of(XML, VALIDATOR_SERVICES).filter(file -> loader.getResource(file) != null);
        Stream<String> ownValidators = Stream.of(
                        context.getBeanNamesForType(jakarta.validation.Validator.class, true, false))
                .filter(name -> !USUAL_BEANS.contains(name) && !ValidatorReplacement.GLOBAL.contains(name));
        return Stream.of(files, customizers, ownValidators)
                .flatMap(Function.identity())
                .findFirst()
                .orElse(null);
    }

    /** A source may be set to answer with the key. */
    private static @Nullable String text(ApplicationContext context, String key, Locale locale) {
        String name = AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME;
        String text = context.containsBean(name)
                ? context.getBean(name, MessageSource.class).getMessage(key, null, null, locale)
                : null;
        return key.equals(text) ? null : text;
    }

    private static jakarta.validation.Validator provider(ApplicationContext context) {
        jakarta.validation.Validator bean =
                context.getBeanProvider(jakarta.validation.Validator.class).getIfUnique();
        return bean == null
                ? context.getAutowireCapableBeanFactory().createBean(LocalValidatorFactoryBean.class)
                : bean;
    }
}
