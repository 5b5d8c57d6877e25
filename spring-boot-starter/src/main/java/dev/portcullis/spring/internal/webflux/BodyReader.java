package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.body.SentBody;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Publishers;
import dev.portcullis.spring.internal.reactor.Workers;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.WholeBody;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.ObjectMapper;

/** Receives a body or part, for the decoder that Spring would use. */
record BodyReader(
        MethodPlan plan,
        WebFluxStack stack,
        BindingContext context,
        ServerWebExchange exchange,
        int limit,
        MemoryLease lease,
        Workers workers) {

    /** A stream that no rule speaks of is left to Spring, and so may be endless. */
    static boolean isLeftToSpring(MethodPlan plan, Input input) {
        if (!input.isStream()
                || (plan.constraints() != null && plan.constraints().ofObject(input) != null)) {
            return false;
        }
        BodyContract contract = plan.body(input);
        return !(contract == null ? plan.hasRules(input) : contract.saysAnything());
    }

    Mono<Received> parsed(Input input) {
        return Mono.defer(() -> input.named()
                        ? FormData.parts(exchange, input.name()).flatMap(parts -> ofParts(input, parts))
                        : receive(input, exchange.getRequest().getHeaders(), LimitedRequest::getBody))
                .onErrorResume(Exception.class, failure -> Mono.just(Received.failed(input, failure)));
    }

    /** As in Spring, each part of the name is one item of a stream, and otherwise the first counts. */
    private Mono<Received> ofParts(Input input, List<Part> parts) {
        Flux<DataBuffer> content = Flux.fromIterable(parts)
                .take(input.isStream() ? parts.size() : 1)
                .concatMap(part -> input.isStream() ? part.content().concatWith(lineEnd()) : part.content());
        return receive(
                input,
                parts.isEmpty() ? HttpHeaders.EMPTY : parts.get(0).headers(),
                request -> request.limited(content));
    }

    private static Mono<DataBuffer> lineEnd() {
        return Mono.fromSupplier(() -> DefaultDataBufferFactory.sharedInstance.wrap(new byte[] {'\n'}));
    }

    private Mono<Received> receive(
            Input input, HttpHeaders headers, Function<LimitedRequest, Flux<DataBuffer>> content) {
        Class<?> type = (input.isStream() ? input.type().item() : input.type()).raw();
        MediaType contentType = contentType(headers, type);
        WebFluxStack.Reader reader = contentType.isConcrete() ? stack.readerOf(type, contentType) : null;
        ObjectMapper mapper = reader == null ? null : reader.mapper();
        if (mapper == null && !plan.hasRules(input) && (reader != null || plan.body(input) == null)) {
            return unchecked(input);
        }
        int most = reader == null || input.isStream() ? limit : Math.min(limit, reader.limit());
        return Admission.receive(content.apply(new LimitedRequest(exchange.getRequest(), most)), lease)
                .flatMap(body -> Mono.deferContextual(subscriber -> {
                    if (mapper == null && body.length() > 0) {
                        throw new UnsupportedMediaTypeStatusException(
                                contentType,
                                stack.checkableTypes(type),
                                exchange.getRequest().getMethod());
                    }
                    BodyContract contract = mapper == null ? plan.body(input) : plan.body(input, mapper);
                    if (reader == null || mapper == null) {
                        return Mono.just(Received.of(() -> argument(input, contract, () -> SentBody.NONE)));
                    }
                    JacksonReading reading = new JacksonReading(
                            input,
                            reader.spring(),
                            stack.copies,
                            exchange,
                            BodyArgument.inUtf8(headers, contentType),
                            subscriber);
                    Supplier<SentBody> sent = () -> new SentBody(
                            body.take(), contentType.getCharset(), input.isStream(), reading, lease.allowance());
                    return Mono.just(new Received(
                            () -> argument(input, contract, sent),
                            body.isOnDisk() || JacksonReading.mayWait(reader.spring())));
                }));
    }

    private MediaType contentType(HttpHeaders headers, Class<?> type) {
        try {
            return Objects.requireNonNullElse(headers.getContentType(), MediaType.APPLICATION_OCTET_STREAM);
        } catch (InvalidMediaTypeException e) {
            throw new UnsupportedMediaTypeStatusException(
                    "The Content-Type can't be read.", stack.checkableTypes(type));
        }
    }

    private Argument argument(Input input, @Nullable BodyContract contract, Supplier<SentBody> sent) {
        BodyArgument argument = new BodyArgument(input);
        ServerHttpRequest request = exchange.getRequest();
        Class<?> declared = input.parameter().getParameterType();
        if (declared == RequestEntity.class) {
            argument.sendIn(new RequestEntity<>(request.getHeaders(), request.getMethod(), request.getURI()));
        } else if (declared == HttpEntity.class) {
            argument.sendIn(new HttpEntity<>(request.getHeaders()));
        }
        if (contract != null) {
            argument.receive(contract, sent, body -> body);
        }
        return argument;
    }

    /** A body without rules, in a format that only its decoder can read. */
    private Mono<Received> unchecked(Input input) {
        return decoded(input, value -> {
            BodyArgument argument = new BodyArgument(input);
            if (value instanceof HttpEntity) {
                argument.sendIn(value);
            }
            argument.receiveUnchecked(value);
            return argument;
        });
    }

    /** Text, bytes or files, which rules see as Spring decodes them. */
    Mono<Received> unparsed(Input input) {
        return decoded(input, value -> new ObjectArgument(input, value));
    }

    private Mono<Received> decoded(Input input, Function<@Nullable Object, Argument> argument) {
        // Uploads have Spring's own limits, and so has what the method reads as it comes.
        boolean unlimited = FormData.isMultipart(exchange.getRequest())
                || (input.publisher() == null && Publishers.adapter(input.type().raw()) != null);
        LimitedRequest request = new LimitedRequest(exchange.getRequest(), limit);
        Function<Exception, Mono<Received>> failed = failure -> {
            boolean absent = failure instanceof MissingRequestValueException
                    || (failure instanceof ServerWebInputException && !unlimited && request.isEmpty());
            return Mono.just(absent ? Received.refused(input, "required") : Received.failed(input, failure));
        };
        if (unlimited || !WholeBody.isReadWhole(input)) {
            return Mono.defer(() -> resolve(input, unlimited ? exchange : with(request), argument))
                    .onErrorResume(Exception.class, failed);
        }
        return Admission.receive(request.getBody(), lease)
                .map(body -> Received.decodedLater(replayed(input, request, body)
                        .flatMap(replay -> resolve(input, with(replay), argument))
                        .onErrorResume(Exception.class, failed)))
                .onErrorResume(Exception.class, failed);
    }

    private Mono<Received> resolve(Input input, ServerWebExchange from, Function<@Nullable Object, Argument> argument) {
        return stack.resolve(input, context, from)
                .singleOptional()
                .map(value -> Received.of(() -> argument.apply(value.orElse(null))));
    }

    private ServerWebExchange with(ServerHttpRequest request) {
        return exchange.mutate().request(request).build();
    }

    /** The request with a body that has arrived, after making room for Spring to decode it. */
    private Mono<ServerHttpRequest> replayed(Input input, LimitedRequest request, ReceivedBody body) {
        return Mono.defer(() -> workers.call(
                lease.isLarge() || body.isOnDisk(),
                () -> new ReplayedRequest(request, request.getHeaders(), WholeBody.take(plan, input, body, lease))));
    }
}
