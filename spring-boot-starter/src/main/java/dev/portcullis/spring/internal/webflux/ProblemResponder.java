package dev.portcullis.spring.internal.webflux;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.internal.memory.ServerBusy;
import dev.portcullis.spring.internal.message.Languages;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.problem.Failures;
import dev.portcullis.spring.internal.problem.OwnHandlers;
import dev.portcullis.spring.internal.problem.Problems;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.server.i18n.LocaleContextResolver;
import reactor.core.publisher.Mono;

/**
 * Answers violations with a problem, unless the application has a handler for {@link ViolationException} itself. The
 * response takes the same way out as any exception handler's.
 */
public final class ProblemResponder implements WebExceptionHandler, Ordered {

    private static final Method RESPOND =
            ClassUtils.getMethod(Problems.class, "respond", InvalidArguments.class, Locale.class, String.class);
    private static final MethodParameter RESPONSE = new MethodParameter(RESPOND, -1);

    private final Problems problems;
    private final Failures failures;
    private final AdapterSteps spring;
    private final OwnHandlers ownHandlers;
    private final ObjectProvider<LocaleContextResolver> locales;
    private final ObjectProvider<ResponseEntityResultHandler> writers;

    public ProblemResponder(Problems problems, Failures failures, AdapterSteps spring, ApplicationContext context) {
        this.problems = problems;
        this.failures = failures;
        this.spring = spring;
        this.ownHandlers = new OwnHandlers(context);
        this.locales = context.getBeanProvider(LocaleContextResolver.class);
        this.writers = context.getBeanProvider(ResponseEntityResultHandler.class);
    }

    /** The exception handler for a failure, or null if it is no violation or comes too late. */
    @Nullable
    InvocableHandlerMethod answer(ServerWebExchange exchange, Throwable failure, @Nullable HandlerMethod handler) {
        if (failure instanceof ServerBusy busy && !exchange.getResponse().isCommitted()) {
            clearResponse(exchange);
            String path = exchange.getRequest().getPath().value();
            return responding(() -> result(exchange, problems.respondBusy(busy, language(exchange), path)));
        }
        InvalidArguments invalid = violations(exchange, failure, handler);
        if (invalid == null) {
            return null;
        }
        // The application's handler gets the application's own exception.
        Exception handled = Failures.unwrapped(failure) instanceof ViolationException own ? own : invalid;
        OwnHandlers.Found own = ownHandlers.find(handled.getClass(), handler, accepted(exchange));
        if (own == null) {
            return responding(() -> problem(exchange, invalid));
        }
        if (!own.mapping().getProducibleTypes().isEmpty()) {
            exchange.getAttributes()
                    .put(
                            HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
                            own.mapping().getProducibleTypes());
        }
        InvocableHandlerMethod method = new InvocableHandlerMethod(
                own.bean(), own.mapping().getHandlerMethod()) {
            @Override
            public Mono<HandlerResult> invoke(ServerWebExchange same, BindingContext context, Object... causes) {
                return super.invoke(exchange, context, handled, handler);
            }
        };
        method.setArgumentResolvers(spring.resolvers());
        return method;
    }

    private InvocableHandlerMethod responding(Supplier<HandlerResult> result) {
        return new InvocableHandlerMethod(problems, RESPOND) {
            @Override
            public Mono<HandlerResult> invoke(ServerWebExchange same, BindingContext context, Object... causes) {
                return Mono.fromSupplier(result);
            }
        };
    }

    private static void clearResponse(ServerWebExchange exchange) {
        exchange.getAttributes().remove(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        exchange.getResponse().getHeaders().clearContentHeaders();
    }

    /** If there are any, it also clears what the response was to be. */
    private @Nullable InvalidArguments violations(
            ServerWebExchange exchange, Throwable failure, @Nullable HandlerMethod handler) {
        InvalidArguments invalid = exchange.getResponse().isCommitted()
                ? null
                : failures.asViolations(failure, handler, FormData.source(exchange) == Source.FORM);
        if (invalid != null) {
            // The test support reads this, since the application may give the response any shape.
            exchange.getAttributes().put(InvalidArguments.class.getName(), invalid);
            clearResponse(exchange);
        }
        return invalid;
    }

    private HandlerResult problem(ServerWebExchange exchange, InvalidArguments invalid) {
        String path = exchange.getRequest().getPath().value();
        return result(exchange, problems.respond(invalid, language(exchange), path));
    }

    /** WebFlux puts an entity's Vary in place of the response's, such as that of CORS, where MVC joins the two. */
    private HandlerResult result(ServerWebExchange exchange, ResponseEntity<Object> problem) {
        List<String> vary = new ArrayList<>(exchange.getResponse().getHeaders().getVary());
        for (String name : problem.getHeaders().getVary()) {
            if (vary.stream().noneMatch(other -> other.equals("*") || other.equalsIgnoreCase(name))) {
                vary.add(name);
            }
        }
        HttpHeaders headers = HttpHeaders.copyOf(problem.getHeaders());
        headers.put(HttpHeaders.VARY, vary);
        return new HandlerResult(
                this, new ResponseEntity<>(problem.getBody(), headers, problem.getStatusCode()), RESPONSE);
    }

    private List<MediaType> accepted(ServerWebExchange exchange) {
        try {
            return spring.adapter().getContentTypeResolver().resolveMediaTypes(exchange);
        } catch (NotAcceptableStatusException e) {
            return List.of(MediaType.ALL);
        }
    }

    /** The language of the application's resolver, and never the server's own. */
    Locale language(ServerWebExchange exchange) {
        List<Locale> wanted = new ArrayList<>(
                Languages.accepted(exchange.getRequest().getHeaders().getOrEmpty(HttpHeaders.ACCEPT_LANGUAGE)));
        LocaleContextResolver resolver = locales.getIfUnique();
        Locale chosen = resolver == null
                ? null
                : resolver.resolveLocaleContext(accepting(exchange, wanted)).getLocale();
        if (chosen != null) {
            wanted.add(0, chosen);
        }
        return problems.languages().choose(wanted);
    }

    /** Spring's resolver would take a language that the client has ruled out with {@code q=0}. */
    private static ServerWebExchange accepting(ServerWebExchange exchange, List<Locale> accepted) {
        HttpHeaders headers = HttpHeaders.copyOf(exchange.getRequest().getHeaders());
        headers.setAcceptLanguageAsLocales(accepted);
        ServerHttpRequest request = new ServerHttpRequestDecorator(exchange.getRequest()) {
            @Override
            public HttpHeaders getHeaders() {
                return headers;
            }
        };
        return exchange.mutate().request(request).build();
    }

    /** For what no handler adapter sees: a filter's violation, or one in the body of a router function's response. */
    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ResponseEntityResultHandler writer = writers.getIfUnique();
        InvalidArguments invalid = writer == null ? null : violations(exchange, failure, null);
        return writer == null || invalid == null
                ? Mono.error(failure)
                : writer.handleResult(exchange, problem(exchange, invalid));
    }

    /** Just ahead of Boot's error page. */
    @Override
    public int getOrder() {
        return -2;
    }
}
