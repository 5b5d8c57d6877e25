package dev.portcullis.spring.test;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.adapter.DefaultServerWebExchange;
import org.springframework.web.server.i18n.AcceptHeaderLocaleContextResolver;
import org.springframework.web.server.i18n.LocaleContextResolver;
import org.springframework.web.server.session.DefaultWebSessionManager;
import org.springframework.web.util.pattern.PathPattern;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Sends mock requests through the context's own WebFlux mappings, adapter and result handlers. It takes the steps of
 * Spring's dispatcher itself, since that has no hook to replace a handler's bean.
 */
final class WebFluxDispatch implements Dispatch {

    private final ApplicationContext context;

    WebFluxDispatch(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public Route route(DryRun run) {
        return context.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .filter(mapped -> run.isFor(mapped.getValue()))
                .map(Map.Entry::getKey)
                .map(mapping -> new Route(
                        mapping.getPatternsCondition().getPatterns().stream()
                                .map(PathPattern::getPatternString)
                                .collect(Collectors.toCollection(LinkedHashSet::new)),
                        mapping.getMethodsCondition().getMethods(),
                        List.copyOf(mapping.getConsumesCondition().getConsumableMediaTypes())))
                .findFirst()
                .orElseThrow(() -> Dispatch.unmapped(run));
    }

    @Override
    public Outcome send(TestRequest sent, DryRun run) {
        ServerWebExchange exchange = exchange(sent);
        RequestMappingHandlerAdapter adapter = context.getBean(RequestMappingHandlerAdapter.class);
        Throwable failure = Flux.fromStream(
                        context.getBeanProvider(HandlerMapping.class).orderedStream())
                .concatMap(mapping -> mapping.getHandler(exchange))
                .next()
                .singleOptional()
                .flatMap(chosen -> adapter.handle(exchange, run.replace(chosen.orElse(null))))
                .flatMap(result -> write(exchange, result).onErrorResume(late -> answer(exchange, result, late)))
                .then(Mono.<Throwable>empty())
                .onErrorResume(Mono::just)
                .block();
        HttpStatusCode status = exchange.getResponse().getStatusCode();
        return Outcome.ofRequest(
                sent,
                exchange.getAttribute(Outcome.VIOLATIONS_ATTRIBUTE),
                exchange.getResponse().getHeaders().getFirst(HttpHeaders.CONTENT_LANGUAGE),
                status == null ? 200 : status.value(),
                failure);
    }

    private ServerWebExchange exchange(TestRequest sent) {
        MockServerHttpRequest.BodyBuilder request =
                MockServerHttpRequest.method(sent.method(), sent.uri()).headers(sent.headers());
        sent.cookies().forEach((name, value) -> request.cookie(new HttpCookie(name, value)));
        return new DefaultServerWebExchange(
                sent.body().length == 0
                        ? request.build()
                        : request.body(
                                Mono.fromSupplier(() -> DefaultDataBufferFactory.sharedInstance.wrap(sent.body()))),
                new MockServerHttpResponse(),
                new DefaultWebSessionManager(),
                context.getBeanProvider(ServerCodecConfigurer.class).getIfUnique(ServerCodecConfigurer::create),
                context.getBeanProvider(LocaleContextResolver.class)
                        .getIfUnique(AcceptHeaderLocaleContextResolver::new));
    }

    /** A handler that returns a publisher is validated only now, when that is subscribed to. */
    private Mono<Void> write(ServerWebExchange exchange, HandlerResult result) {
        return Flux.fromStream(
                        context.getBeanProvider(HandlerResultHandler.class).orderedStream())
                .filter(handler -> handler.supports(result))
                .next()
                .flatMap(handler -> handler.handleResult(exchange, result));
    }

    private Mono<Void> answer(ServerWebExchange exchange, HandlerResult result, Throwable failure) {
        DispatchExceptionHandler handler = result.getExceptionHandler();
        return handler == null
                ? Mono.error(failure)
                : handler.handleError(exchange, failure).flatMap(answer -> write(exchange, answer));
    }
}
