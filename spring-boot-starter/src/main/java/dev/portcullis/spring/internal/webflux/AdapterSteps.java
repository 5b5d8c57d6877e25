package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.problem.Problems;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.method.MethodValidator;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.scheduler.Scheduler;

/**
 * The steps that Spring's handler adapter takes for a request, two of which can be replaced.
 *
 * <p>Unlike Spring MVC, WebFlux lets nobody resolve an argument ahead of it, or see an exception ahead of a controller's
 * catch-all handler. The adapter asks a private resolver which method to call, so this class, and no other, puts a proxy
 * around that. It finds what it needs when it is created, so a version of Spring that lacks any of it stops start-up.
 */
public final class AdapterSteps {

    private static final Class<?> ADAPTER = RequestMappingHandlerAdapter.class;

    private final Class<?> resolverType = resolverType();
    private final Field resolver = field(ADAPTER, "methodResolver");
    private final Field validator = field(resolverType, "methodValidator");
    private final Field resolvers = field(resolverType, "requestMappingResolvers");
    private final Method scheduler = method(resolverType, "getSchedulerFor", HandlerMethod.class);
    private final Method forHandler = method(resolverType, "getRequestMappingMethod", HandlerMethod.class);
    private final Method forFailure = method(
            resolverType, "getExceptionHandlerMethod", Throwable.class, ServerWebExchange.class, HandlerMethod.class);
    private final ObjectProvider<RequestMappingHandlerAdapter> adapters;
    private final SingletonSupplier<RequestMappingHandlerAdapter> adapter;

    /** What to call in place of the method that Spring would choose. Null leaves the choice to Spring. */
    interface Replacements {
        @Nullable
        InvocableHandlerMethod forHandler(HandlerMethod handler);

        @Nullable
        InvocableHandlerMethod forFailure(
                Throwable failure, ServerWebExchange exchange, @Nullable HandlerMethod handler);
    }

    public AdapterSteps(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        this.adapters = adapters;
        this.adapter =
                SingletonSupplier.of(() -> adapters.orderedStream().findFirst().orElse(null));
    }

    /** Makes each of the application's adapters ask the replacements first. */
    void replace(Replacements replacements) {
        for (RequestMappingHandlerAdapter each : adapters) {
            ProxyFactory factory = proxyFactory();
            factory.setTarget(resolverOf(each));
            factory.addAdvice((MethodInterceptor) step -> {
                InvocableHandlerMethod replacement = replacementFor(step, replacements);
                return replacement == null ? step.proceed() : replacement;
            });
            ReflectionUtils.setField(resolver, behindProxies(each), factory.getProxy(ADAPTER.getClassLoader()));
        }
    }

    private @Nullable InvocableHandlerMethod replacementFor(MethodInvocation step, Replacements replacements) {
        @Nullable Object[] arguments = step.getArguments();
        if (step.getMethod().equals(forHandler)) {
            return replacements.forHandler((HandlerMethod) Objects.requireNonNull(arguments[0]));
        }
        return step.getMethod().equals(forFailure)
                ? replacements.forFailure(
                        (Throwable) Objects.requireNonNull(arguments[0]),
                        (ServerWebExchange) Objects.requireNonNull(arguments[1]),
                        (HandlerMethod) arguments[2])
                : null;
    }

    private static ProxyFactory proxyFactory() {
        ProxyFactory factory = new ProxyFactory();
        factory.setTargetClass(resolverType());
        factory.setProxyTargetClass(true);
        return factory;
    }

    /** False in an application that has no annotated controllers. */
    boolean exist() {
        return adapter.get() != null;
    }

    RequestMappingHandlerAdapter adapter() {
        return adapter.obtain();
    }

    /** The handler as Spring would call it, with a resolver ahead of Spring's. */
    InvocableHandlerMethod invocable(HandlerMethod handler, HandlerMethodArgumentResolver first) {
        InvocableHandlerMethod method = new InvocableHandlerMethod(handler);
        method.setArgumentResolvers(List.of(first));
        method.setArgumentResolvers(resolvers());
        method.setReactiveAdapterRegistry(Objects.requireNonNull(adapter().getReactiveAdapterRegistry()));
        method.setMethodValidator(validator());
        return method;
    }

    /** The application's scheduler for a handler that blocks, or null. */
    @Nullable
    Scheduler schedulerFor(HandlerMethod handler) {
        return (Scheduler) ReflectionUtils.invokeMethod(scheduler, resolver(), handler);
    }

    @SuppressWarnings("unchecked") // The field's declared type.
    List<HandlerMethodArgumentResolver> resolvers() {
        return (List<HandlerMethodArgumentResolver>)
                Objects.requireNonNull(ReflectionUtils.getField(resolvers, resolver()));
    }

    private @Nullable MethodValidator validator() {
        return (MethodValidator) ReflectionUtils.getField(validator, resolver());
    }

    private Object resolver() {
        return resolverOf(adapter());
    }

    private Object resolverOf(RequestMappingHandlerAdapter owner) {
        return behindProxies(Objects.requireNonNull(ReflectionUtils.getField(resolver, behindProxies(owner))));
    }

    /** A proxy's own fields are empty. */
    private static Object behindProxies(Object object) {
        Object target = AopProxyUtils.getSingletonTarget(object);
        return target == null ? object : behindProxies(target);
    }

    private static Class<?> resolverType() {
        String name = "ControllerMethodResolver";
        try {
            return ClassUtils.forName(ADAPTER.getPackageName() + "." + name, ADAPTER.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw missing(name);
        }
    }

    private static Field field(Class<?> type, String name) {
        Field field = ReflectionUtils.findField(type, name);
        if (field == null) {
            throw missing(name);
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    private static Method method(Class<?> type, String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(type, name, parameters);
        if (method == null) {
            throw missing(name);
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static IllegalStateException missing(String member) {
        return new IllegalStateException("Portcullis does not work with this version of Spring WebFlux, which has no '"
                + member + "' of the expected form. Use a later Portcullis, or Spring Boot 4.0 to 4.2.");
    }

    /** Keeps the steps in a native image. */
    public static final class Hints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            // Making the proxy's class now lets ahead-of-time processing keep it.
            for (Class<?> type :
                    List.of(ADAPTER, resolverType(), proxyFactory().getProxyClass(ADAPTER.getClassLoader()))) {
                hints.reflection()
                        .registerType(
                                type,
                                MemberCategory.ACCESS_DECLARED_FIELDS,
                                MemberCategory.INVOKE_DECLARED_METHODS,
                                MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
            }
            hints.reflection().registerType(Problems.class, MemberCategory.INVOKE_PUBLIC_METHODS);
        }
    }
}
