package dev.portcullis.spring.internal.aot;

import dev.portcullis.spring.internal.config.SchemaLocations;
import dev.portcullis.spring.internal.method.ValidatedMethods;
import dev.portcullis.spring.internal.properties.PropertiesBean;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ResourceHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.codec.Decoder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.http.converter.HttpMessageConverter;

/** What Portcullis reads of one application: its validated methods and their types, its schemas and its messages. */
final class ApplicationHints implements BeanFactoryInitializationAotProcessor {
    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        return beans.getBeanNamesForType(ValidatedMethods.class, true, false).length == 0
                ? null
                : (generation, code) -> register(beans, generation.getRuntimeHints());
    }

    private static void register(ConfigurableListableBeanFactory beans, RuntimeHints hints) {
        TypeHints types = new TypeHints(hints.reflection(), beans.getBeanClassLoader());
        ValidatedMethods methods = new ValidatedMethods();
        for (String name : beans.getBeanDefinitionNames()) {
            if (!beans.getBeanDefinition(name).isAbstract()) {
                // The bean's own type may by now be that of its proxy.
                Class<?> declared =
                        beans.getMergedBeanDefinition(name).getResolvableType().resolve();
                Stream.concat(Stream.ofNullable(declared), Stream.ofNullable(beans.getType(name, false)))
                        .flatMap(type -> methods.of(type).stream())
                        .forEach(types::add);
                PropertiesBean properties = declared == null ? null : PropertiesBean.find(beans, name, declared);
                if (properties != null && properties.hasRules()) {
                    types.add(properties);
                }
            }
        }
        Stream.of(HttpMessageConverter.class, Decoder.class)
                .flatMap(kind -> Stream.of(beans.getBeanNamesForType(kind, true, false)))
                .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                .forEach(type -> LibraryHints.addCopied(type, hints));
        ConfigurableEnvironment environment =
                beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, ConfigurableEnvironment.class);
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Stream.of(listed.getPropertyNames())
                        .filter(name -> name.startsWith("portcullis."))
                        .forEach(name -> types.addNamedIn(String.valueOf(listed.getProperty(name))));
            }
        }
        SchemaLocations.onClassPath(environment, new DefaultResourceLoader(beans.getBeanClassLoader()))
                .forEach(hints.resources()::registerPattern);
        addMessageFiles(Binder.get(environment), hints.resources());
    }

    /** Boot covers only the default name. */
    private static void addMessageFiles(Binder properties, ResourceHints resources) {
        for (String name : list(properties, "spring.messages.basename")) {
            String base = withoutScheme(name).replace('.', '/');
            resources.registerPattern(base + ".properties").registerPattern(base + "_*.properties");
        }
        list(properties, "spring.messages.common-messages").stream()
                .map(ApplicationHints::withoutScheme)
                .filter(location -> !location.contains(":"))
                .forEach(resources::registerPattern);
    }

    private static List<String> list(Binder properties, String name) {
        return properties.bind(name, Bindable.listOf(String.class)).orElseGet(List::of);
    }

    private static String withoutScheme(String location) {
        return location.replaceFirst("^(classpath\\*?:)?/*", "");
    }
}
