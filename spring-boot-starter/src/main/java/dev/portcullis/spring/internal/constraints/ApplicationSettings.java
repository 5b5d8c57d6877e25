package dev.portcullis.spring.internal.constraints;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.beanvalidation.ConstraintSettings;
import java.util.Locale;
import java.util.Objects;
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

/** Finds what constraints need of an application: its beans, its messages and its provider. */
final class ApplicationSettings {
    private static final String XML = "META-INF/validation.xml";
    private static final String VALIDATOR_SERVICES = "META-INF/services/jakarta.validation.ConstraintValidator";
    private static final String CUSTOMIZER =
            "org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer";
    private static final String BOOTS_VALIDATOR = "defaultValidator";
    private static final String OUR_VALIDATOR = "portcullisValidator";
    private static final Log LOG = LogFactory.getLog(ConstraintRuntime.class);

    private final ApplicationContext context;
    private final ClassLoader loader;

    private ApplicationSettings(ApplicationContext context) {
        this.context = context;
        this.loader = Objects.requireNonNullElse(context.getClassLoader(), ApplicationSettings.class.getClassLoader());
    }

    /** The provider is the application's validator bean, as its customizers have left it. */
    static ConstraintSettings withBeans(ApplicationContext context) {
        ApplicationSettings application = new ApplicationSettings(context);
        return application.settings(application.configuringBeans(), application::providerBean);
    }

    /** Boot checks properties with a provider of their own, since a validator bean may itself need them. */
    static ConstraintSettings forProperties(ApplicationContext context) {
        ApplicationSettings application = new ApplicationSettings(context);
        return application.settings(Stream.empty(), application::newProvider);
    }

    private ConstraintSettings settings(Stream<String> configuring, Supplier<jakarta.validation.Validator> provider) {
        boolean provided = Provider.isPresent(loader);
        Stream<String> files = Stream.of(XML, VALIDATOR_SERVICES).filter(file -> loader.getResource(file) != null);
        String unseen = Stream.concat(files, configuring).findFirst().orElse(null);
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
                this::text,
                LocaleContextHolder::getLocale,
                loader,
                provided ? SingletonSupplier.of(provider) : null,
                unseen != null);
    }

    /** The beans that may give the provider constraints or validators that no annotation shows. */
    private Stream<String> configuringBeans() {
        Stream<String> customizers = ClassUtils.isPresent(CUSTOMIZER, loader)
                ? Stream.of(context.getBeanNamesForType(ClassUtils.resolveClassName(CUSTOMIZER, loader), true, false))
                : Stream.empty();
        Stream<String> ownValidators = Stream.of(
                        context.getBeanNamesForType(jakarta.validation.Validator.class, true, false))
                .filter(name -> !name.equals(BOOTS_VALIDATOR)
                        && !name.equals(OUR_VALIDATOR)
                        && !ValidatorReplacement.GLOBAL.contains(name));
        return Stream.concat(customizers, ownValidators);
    }

    private jakarta.validation.Validator providerBean() {
        return context.containsBean(OUR_VALIDATOR)
                ? newProvider()
                : context.getBeanProvider(jakarta.validation.Validator.class).getIfUnique(this::newProvider);
    }

    private jakarta.validation.Validator newProvider() {
        return context.getAutowireCapableBeanFactory().createBean(LocalValidatorFactoryBean.class);
    }

    /** A source may be set to answer with the key. */
    private @Nullable String text(String key, Locale locale) {
        String name = AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME;
        String text = context.containsBean(name)
                ? context.getBean(name, MessageSource.class).getMessage(key, null, null, locale)
                : null;
        return key.equals(text) ? null : text;
    }
}
