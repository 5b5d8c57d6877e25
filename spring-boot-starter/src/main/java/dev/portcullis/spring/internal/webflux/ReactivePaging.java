package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.paging.ParameterView;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.MultiValueMap;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import reactor.core.Exceptions;

/** Calls the application's resolver for a Pageable or Sort with an exchange whose query parameters are replaced. */
record ReactivePaging(
        HandlerMethodArgumentResolver resolver,
        MethodParameter parameter,
        BindingContext context,
        ServerWebExchange exchange,
        ServerHttpRequest request)
        implements PagingResolver {

    static ReactivePaging withoutRequest(HandlerMethodArgumentResolver resolver, MethodParameter parameter) {
        return new ReactivePaging(
                resolver,
                parameter,
                new BindingContext(),
                PagingResolver.blank(ServerWebExchange.class),
                PagingResolver.blank(ServerHttpRequest.class));
    }

    PagedRequest read(PagingFormat format) {
        return new PagedRequest(format, this, request.getQueryParams()::get);
    }

    @Override
    public @Nullable Object resolve(Function<String, @Nullable List<String>> parameters) {
        MultiValueMap<String, String> query =
                MultiValueMap.fromMultiValue(new ParameterView<>(request.getQueryParams(), parameters));
        ServerWebExchange changed = new ServerWebExchangeDecorator(exchange) {
            @Override
            public ServerHttpRequest getRequest() {
                return new ServerHttpRequestDecorator(request) {
                    @Override
                    public MultiValueMap<String, String> getQueryParams() {
                        return query;
                    }
                };
            }
        };
        return atOnce(resolver.resolveArgument(parameter, context, changed).toFuture());
    }

    private @Nullable Object atOnce(CompletableFuture<?> answer) {
        if (answer.cancel(false)) {
            throw new UnsupportedOperationException("Rules on paging need a resolver that answers at once, unlike "
                    + resolver.getClass().getName());
        }

        try {
            return answer.join();
        } catch (CompletionException failed) {
            throw Exceptions.propagate(Objects.requireNonNullElse(failed.getCause(), failed));
        }
    }
}
