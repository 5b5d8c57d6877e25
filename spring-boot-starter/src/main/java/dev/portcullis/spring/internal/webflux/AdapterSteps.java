package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.problem.Problems;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.method.MethodValidator;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * The steps that Spring's handler adapter takes for a request, one by one.
 *
 * <p>Unlike Spring MVC, WebFlux lets nobody resolve an argument ahead of it, or see an exception ahead of a controller's
 * catch-all handler. Its steps are private, so this class, and no other, reaches them by reflection. It finds them all
 * when it is created, so a version of Spring that has other ones stops start-up.
 */
public final class AdapterSteps {

    private static final Class<?> ADAPTER = RequestMappingHandlerAdapter.class;

    private final Class<?> resolverType = beside("ControllerMethodResolver");
    private final Class<?> contextType = beside("InitBinderBindingContext");
    private final Field resolver = field(ADAPTER, "methodResolver");
    private final Field models = field(ADAPTER, "modelInitializer");
    private final Field validator = field(resolverType, "methodValidator");
    private final Field resolvers = field(resolverType, "requestMappingResolvers");
    private final Method initBinders = method(resolverType, "getInitBinderMethods", HandlerMethod.class);
    private final Method invocable = method(resolverType, "getRequestMappingMethod", HandlerMethod.class);
    private final Method scheduler = method(resolverType, "getSchedulerFor", HandlerMethod.class);
    private final Method initModel =
            method(models.getType(), "initModel", HandlerMethod.class, contextType, ServerWebExchange.class);
    private final Method handleException = method(
            ADAPTER,
            "handleException",
            ServerWebExchange.class,
            Throwable.class,
            HandlerMethod.class,
            BindingContext.class);
    private final Constructor<?> newContext;
    private final SingletonSupplier<RequestMappingHandlerAdapter> adapter;

    public AdapterSteps(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        this.adapter =
                SingletonSupplier.of(() -> adapters.orderedStream().findFirst().orElse(null));
        try {
            this.newContext = ReflectionUtils.accessibleConstructor(
                    contextType, WebBindingInitializer.class, List.class, boolean.class, ReactiveAdapterRegistry.class);
        } catch (NoSuchMethodException e) {
            throw missing(contextType.getSimpleName());
        }
    }

    /** False in an application that has no annotated controllers. */
    boolean exist() {
        return adapter.get() != null;
    }

    RequestMappingHandlerAdapter adapter() {
        return adapter.obtain();
    }

    BindingContext newContext(HandlerMethod handler) {
        return (BindingContext) BeanUtils.instantiateClass(
                newContext,
                adapter().getWebBindingInitializer(),
                call(initBinders, resolver(), handler),
                validator() != null && handler.shouldValidateArguments(),
                adapter().getReactiveAdapterRegistry());
    }

    Mono<Void> initModel(HandlerMethod handler, BindingContext context, ServerWebExchange exchange) {
        return ((Mono<?>) call(initModel, ReflectionUtils.getField(models, adapter()), handler, context, exchange))
                .then();
    }

    /** The handler as Spring would call it. */
    InvocableHandlerMethod invocable(HandlerMethod handler) {
        return (InvocableHandlerMethod) call(invocable, resolver(), handler);
    }

    /** The same with a resolver ahead of Spring's. */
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

    /** Gives an exception to the application's exception handlers. */
    Mono<HandlerResult> handleException(
            ServerWebExchange exchange, Throwable failure, HandlerMethod handler, BindingContext context) {
        return ((Mono<?>) call(handleException, adapter(), exchange, failure, handler, context))
                .cast(HandlerResult.class);
    }

    private @Nullable MethodValidator validator() {
        return (MethodValidator) ReflectionUtils.getField(validator, resolver());
    }

    private @Nullable Object resolver() {
        return ReflectionUtils.getField(resolver, adapter());
    }

    private static Object call(Method method, @Nullable Object target, Object... arguments) {
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(method, target, arguments));
    }

    private static Class<?> beside(String name) {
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
            for (Class<?> type : List.of(
                    ADAPTER,
                    beside("ControllerMethodResolver"),
                    beside("InitBinderBindingContext"),
                    beside("ModelInitializer"))) {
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
