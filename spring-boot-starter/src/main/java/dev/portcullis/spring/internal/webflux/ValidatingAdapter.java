package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.reactor.Workers;
import dev.portcullis.spring.internal.web.DeferredFailure;
import dev.portcullis.spring.internal.web.RequestCall;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * Calls annotated handlers by the steps of Spring's own adapter, with two more: it reads the inputs of a validated
 * handler, and answers violations before a catch-all exception handler sees them.
 */
public final class ValidatingAdapter implements HandlerAdapter, DispatchExceptionHandler, Ordered {

    private final AdapterSteps spring;
    private final WebFluxStack stack;
    private final MethodPlans plans;
    private final WaitingCalls calls;
    private final Workers workers;
    private final ProblemResponder problems;
    private final int bodyLimit;

    public ValidatingAdapter(
            AdapterSteps spring,
            WebFluxStack stack,
            MethodPlans plans,
            WaitingCalls calls,
            Workers workers,
            ProblemResponder problems,
            int bodyLimit) {
        this.spring = spring;
        this.stack = stack;
        this.plans = plans;
        this.calls = calls;
        this.workers = workers;
        this.problems = problems;
        this.bodyLimit = bodyLimit;
    }

    /** Just ahead of Spring's adapter, which has no order. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE - 1;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof HandlerMethod && spring.exist();
    }

    @Override
    public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
        return new Handling(exchange, (HandlerMethod) handler).result();
    }

    /** For other kinds of handler, such as router functions. */
    @Override
    public Mono<HandlerResult> handleError(ServerWebExchange exchange, Throwable failure) {
        Mono<HandlerResult> answer =
                spring.exist() ? problems.answer(exchange, failure, null, new BindingContext()) : null;
        return answer == null ? Mono.error(failure) : answer;
    }

    /** One request on its way through one handler. */
    private final class Handling implements DispatchExceptionHandler {
        private final ServerWebExchange exchange;
        private final HandlerMethod handler;
        private final BindingContext context;
        private final @Nullable Scheduler blocking;
        private volatile @Nullable RequestCall call;

        Handling(ServerWebExchange exchange, HandlerMethod handler) {
            this.exchange = exchange;
            this.handler = handler;
            this.context = spring.newContext(handler);
            this.blocking = spring.schedulerFor(handler);
        }

        Mono<HandlerResult> result() {
            Mono<HandlerResult> result = spring.initModel(handler, context, exchange)
                    .then(Mono.defer(this::invoke))
                    .doOnNext(returned -> returned.setExceptionHandler(this))
                    .onErrorResume(failure -> handleError(exchange, failure));
            return blocking == null ? result : result.subscribeOn(blocking);
        }

        private Mono<HandlerResult> invoke() {
            MethodPlan plan = plans.find(handler.getBeanType(), handler.getMethod());
            if (plan == null || !plan.method().handler()) {
                return spring.invocable(handler).invoke(exchange, context);
            }
            return new RequestReader(plan, stack, context, exchange, bodyLimit)
                    .read(workers)
                    .flatMap(bound -> {
                        call = bound.call();
                        InvocableHandlerMethod method = spring.invocable(handler, bound);
                        return calls.invoke(
                                method, bound.call(), () -> problems.language(exchange), blocking, exchange, context);
                    });
        }

        @Override
        public Mono<HandlerResult> handleError(ServerWebExchange unused, Throwable thrown) {
            Throwable failure = explained(thrown);
            Mono<HandlerResult> answer = problems.answer(exchange, failure, handler, context);
            return answer == null ? spring.handleException(exchange, failure, handler, context) : answer;
        }

        private Throwable explained(Throwable thrown) {
            if (thrown instanceof DeferredFailure deferred) {
                return deferred.original();
            }
            RequestCall waiting = call;
            return waiting != null && thrown instanceof Exception failure ? waiting.explain(failure) : thrown;
        }
    }
}
