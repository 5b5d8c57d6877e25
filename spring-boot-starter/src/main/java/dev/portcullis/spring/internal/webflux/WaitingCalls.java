package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.method.CallStyle;
import dev.portcullis.spring.internal.method.Latency;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Publishers;
import dev.portcullis.spring.internal.reactor.CallerContext;
import dev.portcullis.spring.internal.reactor.DeferredCall;
import dev.portcullis.spring.internal.reactor.PublisherCalls;
import dev.portcullis.spring.internal.reactor.Workers;
import dev.portcullis.spring.internal.web.DeferredFailure;
import dev.portcullis.spring.internal.web.RequestCall;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * Hands a request's call from the handler adapter to the advice. Where the handler returns a publisher, method security
 * proceeds later and on any thread, so the call travels in the subscriber's context. Otherwise it goes with the thread.
 */
public final class WaitingCalls implements CallStyle, Ordered {

    private static final ThreadLocal<Waiting> ON_THREAD = new ThreadLocal<>();

    private final Workers workers;
    private final PublisherCalls fromJava;

    public WaitingCalls(Workers workers, PublisherCalls fromJava) {
        this.workers = workers;
        this.fromJava = fromJava;
    }

    /** A call waits until it has passed, so that an advice which retries the handler is refused each time. */
    private static final class Waiting {
        private final RequestCall call;
        private final Supplier<Locale> language;
        private volatile boolean passed;

        Waiting(RequestCall call, Supplier<Locale> language) {
            this.call = call;
            this.language = language;
        }

        boolean isFor(MethodPlan plan) {
            return !passed && call.plan().equals(plan);
        }

        void check(MethodInvocation invocation, @Nullable Object[] arguments) {
            call.check(Objects.requireNonNull(invocation.getThis()), arguments, language);
            passed = true;
        }
    }

    /** Calls a handler. {@code blocking} is the application's scheduler for it, if there is one. */
    Mono<HandlerResult> invoke(
            InvocableHandlerMethod handler,
            RequestCall call,
            Supplier<Locale> language,
            @Nullable Scheduler blocking,
            ServerWebExchange exchange,
            BindingContext binding) {
        Waiting waiting = new Waiting(call, language);
        if (Publishers.canDefer(handler.getMethod())) {
            Context context = Context.of(Waiting.class, waiting);
            handler.setInvocationScheduler(blocking);
            return handler.invoke(exchange, binding)
                    .map(result -> within(context, call, result))
                    .onErrorMap(failure -> explained(call, failure))
                    .contextWrite(context);
        }
        boolean mayWait = call.plan().latency() != Latency.NONE;
        return Mono.deferContextual(context -> {
            // Spring calls the method in a task of this scheduler, once it has resolved the other arguments.
            handler.setInvocationScheduler(
                    Schedulers.fromExecutor(task -> (blocking == null ? workers.scheduler(mayWait, context) : blocking)
                            .schedule(() -> runWith(waiting, context, task))));
            return handler.invoke(exchange, binding).onErrorMap(failure -> explained(call, failure));
        });
    }

    private static Throwable explained(RequestCall call, Throwable thrown) {
        if (thrown instanceof DeferredFailure deferred) {
            return deferred.original();
        }
        return thrown instanceof Exception failure ? call.explain(failure) : thrown;
    }

    private static void runWith(Waiting waiting, ContextView context, Runnable task) {
        Waiting outer = ON_THREAD.get();
        ON_THREAD.set(waiting);
        waiting.call.lease().retain();
        CallerContext.Scope scope = CallerContext.enter(context);
        try (scope) {
            task.run();
        } finally {
            waiting.call.lease().release();
            ON_THREAD.set(outer);
        }
    }

    private static HandlerResult within(Context context, RequestCall call, HandlerResult result) {
        Object value = result.getReturnValue();
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(null, value);
        if (adapter == null) {
            return result;
        }
        Publisher<?> publisher = adapter.toPublisher(value);
        Object wrapped = adapter.fromPublisher(
                adapter.isMultiValue()
                        ? Flux.from(publisher)
                                .onErrorMap(failure -> explained(call, failure))
                                .contextWrite(context)
                        : Mono.from(publisher)
                                .onErrorMap(failure -> explained(call, failure))
                                .contextWrite(context));
        return new HandlerResult(
                result.getHandler(), wrapped, result.getReturnTypeSource(), result.getBindingContext());
    }

    @Override
    public boolean covers(MethodPlan plan, MethodInvocation invocation) {
        if (!plan.method().handler()) {
            return false;
        }
        Waiting waiting = ON_THREAD.get();
        return Publishers.canDefer(invocation.getMethod()) || (waiting != null && waiting.isFor(plan));
    }

    @Override
    public @Nullable Object proceed(MethodPlan plan, MethodInvocation invocation) throws Throwable {
        if (!Publishers.canDefer(invocation.getMethod())) {
            Objects.requireNonNull(ON_THREAD.get()).check(invocation, invocation.getArguments());
            return invocation.proceed();
        }
        DeferredCall deferred = new DeferredCall((ProxyMethodInvocation) invocation);
        return deferred.after(Mono.deferContextual(context -> {
            Waiting waiting = context.getOrDefault(Waiting.class, null);
            return waiting != null && waiting.isFor(plan)
                    ? workers.call(plan.latency() != Latency.NONE, () -> {
                        waiting.check(invocation, deferred.arguments());
                        return deferred.arguments();
                    })
                    : fromJava.checked(plan, deferred);
        }));
    }

    /** Ahead of the style for any method that returns a publisher. */
    @Override
    public int getOrder() {
        return 0;
    }
}
