package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.jackson.WatchedMapper;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.WebStack;
import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.platform.Requirements;
import dev.portcullis.spring.internal.reactor.PublisherCalls;
import dev.portcullis.spring.internal.web.ConverterCopies;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.AbstractJacksonDecoder;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ModelAttributeMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestPartMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.ObjectMapper;

/** Answers from the application's own handler adapter: its argument resolvers and codecs. */
public final class WebFluxStack implements WebStack {

    final ConverterCopies copies = new ConverterCopies();

    private final AdapterSteps spring;
    private final Map<MethodParameter, HandlerMethodArgumentResolver> resolvers = new ConcurrentHashMap<>();

    public WebFluxStack(AdapterSteps spring) {
        this.spring = spring;
    }

    @Override
    public Input.Role implicitRole(MethodParameter parameter) {
        HandlerMethodArgumentResolver resolver = spring.exist() ? resolverOf(parameter) : null;
        if (resolver instanceof ModelAttributeMethodArgumentResolver) {
            return Input.Role.FORM;
        }
        if (resolver instanceof RequestPartMethodArgumentResolver) {
            return Input.Role.BODY;
        }
        return resolver instanceof RequestParamMethodArgumentResolver ? Input.Role.TEXT : Input.Role.OBJECT;
    }

    @Override
    public @Nullable PagingResolver pagingResolver(MethodParameter parameter) {
        HandlerMethodArgumentResolver resolver = spring.exist() ? resolverOf(parameter) : null;
        return resolver == null || resolver instanceof ModelAttributeMethodArgumentResolver
                ? null
                : ReactivePaging.withoutRequest(resolver, parameter);
    }

    PagedRequest paged(Input input, BindingContext context, ServerWebExchange exchange) {
        HandlerMethodArgumentResolver resolver = Objects.requireNonNull(resolverOf(input.parameter()));
        return new ReactivePaging(resolver, input.parameter(), context, exchange, exchange.getRequest())
                .read(Objects.requireNonNull(input.paging()).format());
    }

    private @Nullable HandlerMethodArgumentResolver resolverOf(MethodParameter parameter) {
        return resolvers.computeIfAbsent(
                parameter,
                unused -> spring.resolvers().stream()
                        .filter(resolver -> resolver.supportsParameter(parameter))
                        .findFirst()
                        .orElse(null));
    }

    /** An input as Spring resolves it, with what its publisher emits in place of that. */
    Mono<Object> resolve(Input input, BindingContext context, ServerWebExchange exchange) {
        return Mono.defer(() -> Objects.requireNonNull(resolverOf(input.parameter()), "No resolver for " + input.name())
                        .resolveArgument(input.parameter(), context, exchange))
                .flatMap(argument -> PublisherCalls.awaited(input, argument));
    }

    @Override
    public @Nullable ObjectMapper jsonMapper(Class<?> bodyType) {
        Reader reader = spring.exist() ? readerOf(bodyType, MediaType.APPLICATION_JSON) : null;
        if (reader != null && reader.mapper() != null) {
            JacksonReading.requireCopyable(reader.spring());
        }
        return reader == null ? null : reader.mapper();
    }

    /** The reader that Spring would choose, or null. */
    @Nullable
    Reader readerOf(Class<?> type, MediaType contentType) {
        ResolvableType wanted = ResolvableType.forClass(type);
        for (HttpMessageReader<?> reader : spring.adapter().getMessageReaders()) {
            if (reader.canRead(wanted, contentType)) {
                return Reader.of(reader, type, contentType);
            }
        }
        return null;
    }

    List<MediaType> checkableTypes(Class<?> type) {
        return spring.adapter().getMessageReaders().stream()
                .flatMap(reader -> reader.getReadableMediaTypes(ResolvableType.forClass(type)).stream()
                        .filter(mediaType -> Reader.of(reader, type, mediaType).mapper() != null))
                .distinct()
                .toList();
    }

    /**
     * What matters of one of the application's readers.
     *
     * @param mapper null unless it is one of Jackson 3's, for a format that can be checked
     * @param limit the most bytes that the application has allowed it for one value
     */
    record Reader(HttpMessageReader<?> spring, @Nullable ObjectMapper mapper, int limit) {

        /** Spring's limit where the application sets none. Ours takes its place. */
        private static final int USUAL_LIMIT = 256 * 1024;

        static Reader of(HttpMessageReader<?> reader, Class<?> type, MediaType contentType) {
            if (reader instanceof DecoderHttpMessageReader<?>) {
                Requirements.requireBoot4ForBodies();
            }
            if (!(reader instanceof DecoderHttpMessageReader<?> decoding
                    && decoding.getDecoder() instanceof AbstractJacksonDecoder<?> jackson)) {
                return new Reader(reader, null, Integer.MAX_VALUE);
            }
            ObjectMapper mapper = mapperOf(jackson, type, contentType);
            int limit = jackson.getMaxInMemorySize();
            return new Reader(
                    reader,
                    WatchedMapper.supports(mapper) ? mapper : null,
                    limit < 0 || limit == USUAL_LIMIT ? Integer.MAX_VALUE : limit);
        }

        private static <M extends ObjectMapper> M mapperOf(
                AbstractJacksonDecoder<M> jackson, Class<?> type, MediaType contentType) {
            return Stream.ofNullable(jackson.getMappersForType(type))
                    .flatMap(registered -> registered.entrySet().stream())
                    .filter(registered -> registered.getKey().includes(contentType))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElseGet(jackson::getMapper);
        }
    }

    /** Keeps the blank request for a {@link PagingResolver} in a native image. */
    public static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            hints.proxies().registerJdkProxy(ServerWebExchange.class);
            hints.proxies().registerJdkProxy(ServerHttpRequest.class);
        }
    }
}
