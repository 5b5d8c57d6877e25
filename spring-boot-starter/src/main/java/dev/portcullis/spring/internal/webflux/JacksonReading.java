package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.body.BodyConverter;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.web.ConverterCopies;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.Hints;
import org.springframework.http.HttpHeaders;
import org.springframework.http.codec.AbstractJacksonDecoder;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import reactor.util.context.ContextView;
import tools.jackson.databind.ObjectMapper;

/**
 * Has one of the application's Jackson readers bind a body that has arrived whole. A stream's items are read in one
 * call, as a single item would be.
 *
 * @param subscriber the request's Reactor context, which a decoder gets as a hint
 */
record JacksonReading(
        Input input,
        HttpMessageReader<?> reader,
        ConverterCopies copies,
        ServerWebExchange exchange,
        HttpHeaders headers,
        ContextView subscriber)
        implements BodyConverter {
    private static final Set<String> SPRINGS_OWN = Set.of(
            "org.springframework.http.codec.DecoderHttpMessageReader",
            "org.springframework.http.codec.json.JacksonJsonDecoder",
            "org.springframework.http.codec.cbor.JacksonCborDecoder",
            "org.springframework.http.codec.smile.JacksonSmileDecoder");

    static void requireCopyable(HttpMessageReader<?> reader) {
        ConverterCopies.field(reader.getClass(), "decoder");
        ConverterCopies.requireCopyable(decoderOf(reader));
    }

    /** Spring's own classes finish at once on such a body. The application's may not, so no event loop waits for them. */
    static boolean mayWait(HttpMessageReader<?> reader) {
        return !SPRINGS_OWN.contains(reader.getClass().getName())
                || !SPRINGS_OWN.contains(decoderOf(reader).getClass().getName());
    }

    private static AbstractJacksonDecoder<?> decoderOf(HttpMessageReader<?> reader) {
        return (AbstractJacksonDecoder<?>) ((DecoderHttpMessageReader<?>) reader).getDecoder();
    }

    @Override
    public @Nullable Object read(ObjectMapper mapper, byte[] bytes) throws Exception {
        HttpMessageReader<?> copy = (HttpMessageReader<?>) copies.of(reader, mapper, Object.class, original -> {
            AbstractJacksonDecoder<?> decoder = ConverterCopies.withMapper(decoderOf(reader), mapper);
            // The body has been held to its limit already.
            decoder.setMaxInMemorySize(-1);
            return ConverterCopies.with(original, "decoder", decoder);
        });
        ResolvableType declared = ResolvableType.forMethodParameter(input.parameter());
        ResolvableType inside = input.isEnveloped() ? declared.getGeneric(0) : declared;
        ResolvableType content = input.publisher() == null ? inside : inside.getGeneric(0);
        // The decoder would log the object, which may yet be rejected.
        Map<String, Object> hints =
                Map.of(Hints.LOG_PREFIX_HINT, exchange.getLogPrefix(), Hints.SUPPRESS_LOGGING_HINT, true);
        try {
            return copy.readMono(
                            declared,
                            content,
                            new ReplayedRequest(exchange.getRequest(), headers, bytes),
                            exchange.getResponse(),
                            hints)
                    .contextWrite(subscriber)
                    .toFuture()
                    .get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof DecodingException unreadable) {
                throw new ServerWebInputException("Failed to read HTTP message", input.parameter(), unreadable);
            }
            throw failed.getCause() instanceof Exception cause ? cause : failed;
        }
    }
}
