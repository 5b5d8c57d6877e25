package dev.portcullis.spring.internal.reactor;

import dev.portcullis.spring.internal.method.Publishers;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/** A call that proceeds at each subscription to its result, once its arguments have been checked. */
public record DeferredCall(ProxyMethodInvocation invocation) {

    private static final String FLOW = "kotlinx.coroutines.flow.Flow";

    /** A copy of the arguments, for one subscription to normalize. */
    public @Nullable Object[] arguments() {
        return invocation.getArguments().clone();
    }

    /** The object whose method is called. */
    public Object target() {
        return Objects.requireNonNull(invocation.getThis());
    }

    /** What the advice returns. {@code checked} emits the arguments to proceed with, or fails. */
    public Object after(Mono<@Nullable Object[]> checked) {
        Method method = invocation.getMethod();
        if (KotlinDetector.isSuspendingFunction(method)) {
            // Inside a proxy, Spring runs a suspending function as a publisher, which it awaits on the way out.
            return new MethodParameter(method, -1).getParameterType().getName().equals(FLOW)
                    ? checked.flatMapMany(arguments -> proceed(arguments).flatMapMany(items -> (Publisher<?>) items))
                    : checked.flatMap(arguments -> proceed(arguments)
                            .flatMap(result -> result instanceof Mono<?> mono ? mono : Mono.just(result)));
        }
        ReactiveAdapter adapter = Objects.requireNonNull(Publishers.adapter(method.getReturnType()));
        Mono<Publisher<Object>> result = checked.flatMap(this::proceed).map(adapter::toPublisher);
        return adapter.fromPublisher(
                adapter.isMultiValue() ? result.flatMapMany(items -> items) : result.flatMap(Mono::from));
    }

    private Mono<Object> proceed(@Nullable Object[] arguments) {
        try {
            return Mono.justOrEmpty(invocation.invocableClone(arguments).proceed());
        } catch (Throwable failure) {
            Exceptions.throwIfJvmFatal(failure);
            return Mono.error(failure);
        }
    }
}
