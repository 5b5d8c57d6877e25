package dev.portcullis.spring.test;

import dev.portcullis.spring.internal.method.ProxyReach;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.web.context.reactive.GenericReactiveWebApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

/** Starts the context of a tester that was given none: a test slice of one bean, and what the test adds to it. */
record StandaloneSetup(Map<String, Object> properties, Map<String, Object> beans, List<Class<?>> classes) {

    static final StandaloneSetup EMPTY = new StandaloneSetup(Map.of(), Map.of(), List.of());

    static final String TESTED_BEAN = "portcullisTestedBean";

    StandaloneSetup withProperties(String... pairs) {
        Map<String, Object> more = new LinkedHashMap<>(properties);
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("Write the property \"" + pair + "\" as name=value.");
            }
            more.put(parts[0].strip(), parts[1].strip());
        }
        return new StandaloneSetup(more, beans, classes);
    }

    StandaloneSetup withBean(String name, Object bean) {
        Map<String, Object> more = new LinkedHashMap<>(beans);
        more.put(name, bean);
        return new StandaloneSetup(properties, more, classes);
    }

    StandaloneSetup withClasses(Class<?>... more) {
        return new StandaloneSetup(
                properties,
                beans,
                Stream.concat(classes.stream(), Stream.of(more)).toList());
    }

    GenericApplicationContext start(Class<?> tested) {
        ConfigurableEnvironment environment = environment();
        GenericApplicationContext context = switch (webType(tested, environment)) {
            case SERVLET -> MvcDispatch.newContext();
            case REACTIVE -> new GenericReactiveWebApplicationContext();
            case NONE -> new GenericApplicationContext();
        };
        context.setEnvironment(environment);
        context.getBeanFactory().setConversionService(ApplicationConversionService.getSharedInstance());
        AnnotatedBeanDefinitionReader reader = new AnnotatedBeanDefinitionReader(context);
        addTestedBean(context, tested);
        beans.forEach((name, bean) -> {
            if (!tested.isInstance(bean)) {
                RootBeanDefinition definition = new RootBeanDefinition(bean.getClass());
                definition.setInstanceSupplier(() -> bean);
                context.registerBeanDefinition(name, definition);
            }
        });
        classes.forEach(reader::register);
        reader.register(StandaloneImports.Root.class);
        context.refresh();
        return context;
    }

    private ConfigurableEnvironment environment() {
        ConfigurableEnvironment environment = new StandardEnvironment();
        environment.setConversionService(new ApplicationConversionService());
        environment.getPropertySources().addFirst(new MapPropertySource("ValidationTester", properties));
        ConfigurationPropertySources.attach(environment);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return environment;
    }

    private static WebApplicationType webType(Class<?> tested, ConfigurableEnvironment environment) {
        if (!AnnotatedElementUtils.hasAnnotation(tested, Controller.class)) {
            return WebApplicationType.NONE;
        }
        return Binder.get(environment)
                .bind("spring.main.web-application-type", WebApplicationType.class)
                .orElseGet(() -> {
                    if (ClassUtils.isPresent("org.springframework.web.servlet.DispatcherServlet", null)) {
                        return WebApplicationType.SERVLET;
                    }
                    return ClassUtils.isPresent("org.springframework.web.reactive.DispatcherHandler", null)
                            ? WebApplicationType.REACTIVE
                            : WebApplicationType.NONE;
                });
    }

    /** The bean gets its proxy as usual, but is not constructed, injected or initialized. */
    private void addTestedBean(GenericApplicationContext context, Class<?> tested) {
        Supplier<Object> instance = () ->
                beans.values().stream().filter(tested::isInstance).findFirst().orElseGet(() -> blank(tested));
        RootBeanDefinition definition = new RootBeanDefinition(tested);
        // Start-up compiles the methods of a lazy bean from its definition, and reports their mistakes.
        definition.setLazyInit(true);
        context.registerBeanDefinition(TESTED_BEAN, definition);
        context.getBeanFactory().addBeanPostProcessor(new InstantiationAwareBeanPostProcessor() {
            @Override
            public @Nullable Object postProcessBeforeInstantiation(Class<?> beanClass, String name) {
                return name.equals(TESTED_BEAN)
                        ? context.getBean(ProxyReach.class).postProcessBeforeInitialization(instance.get(), name)
                        : null;
            }
        });
    }

    private static Object blank(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new IllegalArgumentException(
                    type.getName() + " is abstract. Test the bean's own class, or add an instance with withBean.");
        }
        return new SpringObjenesis().newInstance(type);
    }
}
