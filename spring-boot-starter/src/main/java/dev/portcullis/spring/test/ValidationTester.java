package dev.portcullis.spring.test;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ReflectionUtils;

/**
 * Gives a test the violations that a controller or service would report, with no server and without running the method.
 *
 * <pre>{@code
 * static final ValidationTester users = ValidationTester.of(UserController.class);
 *
 * assertThat(users.method("create").body("{\"age\": 18.9}")).hasViolation("age", "integer");
 * }</pre>
 *
 * <p>A call takes Spring's own way to the method, as a mock request if the method is a handler. Filters and method
 * security are left out. A tester is thread-safe, and each {@code with…} method returns a new one.
 */
public final class ValidationTester implements AutoCloseable {

    private final Class<?> type;

    /** Null if the tester uses the application's context. */
    private final @Nullable StandaloneSetup setup;

    private @Nullable ApplicationContext context;
    private @Nullable Caller caller;

    private ValidationTester(Class<?> type, @Nullable StandaloneSetup setup, @Nullable ApplicationContext context) {
        this.type = type;
        this.setup = setup;
        this.context = context;
    }

    /**
     * Returns a tester that needs no application context. At its first call it starts a small one of its own, which
     * reads the application's configuration files, so keep the tester in a static field. The class's constructor is not
     * run, and its dependencies are not needed.
     */
    public static ValidationTester of(Class<?> beanClass) {
        return new ValidationTester(beanClass, StandaloneSetup.EMPTY, null);
    }

    /** Returns a tester for a context's bean, with all of that context's settings, converters, rules and look-ups. */
    public static ValidationTester of(ApplicationContext context, Class<?> beanType) {
        return new ValidationTester(beanType, null, context);
    }

    /**
     * Adds properties, each as {@code name=value}. They override the configuration files.
     *
     * @throws IllegalStateException if this tester was given a context
     */
    public ValidationTester withProperties(String... properties) {
        return new ValidationTester(type, ownSetup().withProperties(properties), null);
    }

    /**
     * Adds a bean, such as a {@code JsonMapper}, a {@code Lookups} or a rule under its name. An instance of the tested
     * class is used for its {@code @InitBinder} and {@code @ModelAttribute} methods.
     *
     * @throws IllegalStateException if this tester was given a context
     */
    public ValidationTester withBean(String name, Object bean) {
        return new ValidationTester(type, ownSetup().withBean(name, bean), null);
    }

    /**
     * Adds {@code @Configuration} classes or components, such as rules, converters and controller advice.
     *
     * @throws IllegalStateException if this tester was given a context
     */
    public ValidationTester withConfiguration(Class<?>... classes) {
        return new ValidationTester(type, ownSetup().withClasses(classes), null);
    }

    private StandaloneSetup ownSetup() {
        if (setup == null) {
            throw new IllegalStateException(
                    "This tester uses the application's context. Add properties and beans to that context.");
        }
        return setup;
    }

    /**
     * Starts a call of a method.
     *
     * @param parameterTypes needed only to choose among methods of the same name
     * @throws IllegalArgumentException unless exactly one method fits
     */
    public MethodCall method(String name, Class<?>... parameterTypes) {
        List<Method> all =
                List.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS));
        List<Method> named =
                all.stream().filter(method -> method.getName().equals(name)).toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException(type.getName() + " has no method \"" + name + "\". It has "
                    + new TreeSet<>(all.stream().map(Method::getName).toList()) + ".");
        }
        Method method = named.stream()
                .filter(each -> Arrays.equals(each.getParameterTypes(), parameterTypes)
                        || (parameterTypes.length == 0 && named.size() == 1))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Give the parameter types of one of " + named + "."));
        return new MethodCall(input -> caller().call(method, input), CallInput.EMPTY);
    }

    private synchronized Caller caller() {
        if (caller == null) {
            ApplicationContext beans = context == null ? ownSetup().start(type) : context;
            context = beans;
            caller = new Caller(
                    beans, () -> setup == null ? beans.getBean(type) : beans.getBean(StandaloneSetup.TESTED_BEAN));
        }
        return caller;
    }

    /** Closes the context that this tester has started, if any. The application's own stays open. */
    @Override
    public synchronized void close() {
        if (setup != null && context instanceof ConfigurableApplicationContext own) {
            own.close();
            context = null;
            caller = null;
        }
    }
}
