package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.memory.MemoryBudget;
import dev.portcullis.spring.internal.memory.MemoryLease;
import java.util.function.Function;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Closes a request's lease once its response is written, since that may be made of the request's own objects. */
public final class LeaseFilter implements WebFilter, Ordered {
    private static final String ATTRIBUTE = MemoryLease.class.getName();

    private final MemoryBudget budget;

    public LeaseFilter(MemoryBudget budget) {
        this.budget = budget;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return withNewLease(lease -> {
            exchange.getAttributes().put(ATTRIBUTE, lease);
            return chain.filter(exchange);
        });
    }

    /** Runs a step with the request's lease. If the request has not passed this filter, the lease ends with the step. */
    <T> Mono<T> withLease(ServerWebExchange exchange, Function<MemoryLease, Mono<T>> step) {
        return exchange.getAttribute(ATTRIBUTE) instanceof MemoryLease lease ? step.apply(lease) : withNewLease(step);
    }

    private <T> Mono<T> withNewLease(Function<MemoryLease, Mono<T>> step) {
        return Mono.using(budget::lease, step, MemoryLease::close);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
