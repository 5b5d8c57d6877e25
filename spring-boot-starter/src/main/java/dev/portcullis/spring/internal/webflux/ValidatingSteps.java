package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.reactor.Workers;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Takes over two steps of the application's handler adapter: calling a validated handler, and answering violations
 * before a catch-all exception handler sees them. Other handlers and exceptions go Spring's own way.
 */
public final class ValidatingSteps implements AdapterSteps.Replacements, SmartInitializingSingleton {

    private final AdapterSteps spring;
    private final WebFluxStack stack;
    private final MethodPlans plans;
    private final WaitingCalls calls;
    private final Workers workers;
    private final ProblemResponder problems;
    private final LeaseFilter leases;
    private final int bodyLimit;

    public ValidatingSteps(
            AdapterSteps spring,
            WebFluxStack stack,
            MethodPlans plans,
            WaitingCalls calls,
            Workers workers,
            ProblemResponder problems,
            LeaseFilter leases,
            int bodyLimit) {
        this.leases = leases;
        this.spring = spring;
        this.stack = stack;
        this.plans = plans;
        this.calls = calls;
        this.workers = workers;
        this.problems = problems;
        this.bodyLimit = bodyLimit;
    }

    @Override
    public void afterSingletonsInstantiated() {
        spring.replace(this);
    }

    @Override
    public @Nullable InvocableHandlerMethod forHandler(HandlerMethod handler) {
        MethodPlan plan = plans.find(handler.getBeanType(), handler.getMethod());
        if (plan == null || !plan.method().handler()) {
            return null;
        }
        return new InvocableHandlerMethod(handler) {
            @Override
            public Mono<HandlerResult> invoke(ServerWebExchange exchange, BindingContext context, Object... provided) {
                return leases.withLease(
                        exchange,
                        lease -> new RequestReader(plan, stack, context, exchange, bodyLimit, lease, workers)
                                .read()
                                .flatMap(bound -> calls.invoke(
                                        spring.invocable(handler, bound),
                                        bound.call(),
                                        () -> problems.language(exchange),
                                        spring.schedulerFor(handler),
                                        exchange,
                                        context)));
            }
        };
    }

    @Override
    public @Nullable InvocableHandlerMethod forFailure(
            Throwable failure, ServerWebExchange exchange, @Nullable HandlerMethod handler) {
        return problems.answer(exchange, failure, handler);
    }
}
