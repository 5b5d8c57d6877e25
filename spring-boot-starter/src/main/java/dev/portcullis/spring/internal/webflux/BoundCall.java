package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.web.RequestCall;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** A request's call with its arguments by index, which it gives to the handler in place of Spring's resolvers. */
record BoundCall(RequestCall call, Map<Integer, @Nullable Object> values) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return values.containsKey(parameter.getParameterIndex());
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        return Mono.justOrEmpty(values.get(parameter.getParameterIndex()));
    }
}
