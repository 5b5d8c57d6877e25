package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.body.BodyConverter;
import dev.portcullis.internal.body.SentBody;
import dev.portcullis.internal.jackson.WatchedMapper;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.ConverterCopies;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import tools.jackson.databind.ObjectMapper;

/** Receives a body or part, for the converter that Spring would use to read it amid the application's body advice. */
final class BodyReader {
    private final List<HttpMessageConverter<?>> converters;
    private final ConverterCopies copies = new ConverterCopies();

    /** Spring's own chain, which asks each advice that applies. */
    private final RequestBodyAdvice advice;

    BodyReader(List<HttpMessageConverter<?>> converters, List<HandlerMethodArgumentResolver> resolvers) {
        this.converters = converters;
        this.advice = adviceOf(resolvers);
    }

    /** The adapter gives its advice to its resolvers, and shows it to nobody else. */
    private static RequestBodyAdvice adviceOf(List<HandlerMethodArgumentResolver> resolvers) {
        Field chain = ConverterCopies.field(AbstractMessageConverterMethodArgumentResolver.class, "advice");
        HandlerMethodArgumentResolver resolver = resolvers.stream()
                .filter(RequestResponseBodyMethodProcessor.class::isInstance)
                .findFirst()
                .orElseGet(() -> new RequestResponseBodyMethodProcessor(List.of(new ByteArrayHttpMessageConverter())));
        return (RequestBodyAdvice) Objects.requireNonNull(ReflectionUtils.getField(chain, resolver));
    }

    /**
     * Fills in the argument. Returns false, having read nothing, if the body has no rules and is in a format that only
     * its converter can read.
     */
    boolean read(MethodPlan plan, BodyArgument argument, @Nullable HttpInputMessage message, LimitedRequest request)
            throws IOException, HttpMediaTypeNotSupportedException {
        Input input = argument.input();
        MediaType contentType = message == null ? null : contentType(message, input);
        HttpMessageConverter<?> converter = converterFor(input, contentType);
        ObjectMapper mapper =
                converter == null || contentType == null ? null : checkable(converter, input, contentType);
        if (mapper == null && !plan.hasRules(input) && (converter != null || plan.body(input) == null)) {
            return false;
        }
        PushbackInputStream content =
                new PushbackInputStream(message == null ? InputStream.nullInputStream() : message.getBody());
        int first = content.read();
        HttpHeaders headers = message == null ? new HttpHeaders() : message.getHeaders();
        if (first < 0) {
            readAbsent(plan, argument, new Message(headers, content), converter);
            return true;
        }
        if (mapper == null || converter == null || contentType == null) {
            throw new HttpMediaTypeNotSupportedException(
                    Objects.requireNonNullElse(contentType, MediaType.APPLICATION_OCTET_STREAM),
                    checkableTypes(input),
                    HttpMethod.valueOf(request.getMethod()));
        }
        content.unread(first);
        MethodParameter parameter = input.parameter().nestedIfOptional();
        Type type = targetType(input);
        HttpInputMessage advised =
                advice.beforeBodyRead(new Message(headers, content), parameter, type, classOf(converter));
        MediaType advisedType = Objects.requireNonNullElse(contentType(advised, input), contentType);
        ReceivedBody received;
        // Closing matters for a part, which may be a temporary file.
        try (content) {
            received = request.receive(advised.getBody());
        }
        BodyConverter reading = (watched, text) -> convert(
                input,
                converter,
                watched,
                new Message(BodyArgument.inUtf8(advised.getHeaders(), advisedType), new ByteArrayInputStream(text)));
        argument.receive(
                plan.body(input, mapper),
                () -> new SentBody(
                        received.take(),
                        advisedType.getCharset(),
                        false,
                        reading,
                        request.lease().allowance()),
                body -> advice.afterBodyRead(body, advised, parameter, type, classOf(converter)));
        return true;
    }

    @SuppressWarnings("unchecked") // The converter is one of Jackson's, and so a smart one.
    private Object convert(
            Input input, HttpMessageConverter<?> converter, ObjectMapper mapper, HttpInputMessage message)
            throws IOException {
        SmartHttpMessageConverter<?> copy = (SmartHttpMessageConverter<?>)
                copies.of(converter, mapper, Object.class, original -> ConverterCopies.withMapper(original, mapper));
        Map<String, Object> hints = advice.determineReadHints(
                input.parameter().nestedIfOptional(), targetType(input), (Class<SmartHttpMessageConverter<?>>)
                        converter.getClass());
        return copy.read(contentOf(input), message, hints);
    }

    @SuppressWarnings("unchecked") // getClass() drops the converter's type argument.
    private static Class<? extends HttpMessageConverter<?>> classOf(HttpMessageConverter<?> converter) {
        return (Class<? extends HttpMessageConverter<?>>) converter.getClass();
    }

    private void readAbsent(
            MethodPlan plan,
            BodyArgument argument,
            HttpInputMessage message,
            @Nullable HttpMessageConverter<?> chosen) {
        Input input = argument.input();
        HttpMessageConverter<?> converter = chosen != null ? chosen : converterFor(input, MediaType.APPLICATION_JSON);
        Object substitute = converter == null
                ? null
                : advice.handleEmptyBody(
                        null, message, input.parameter().nestedIfOptional(), targetType(input), classOf(converter));
        BodyContract contract = plan.body(input);
        if (substitute == null && contract != null) {
            argument.receive(contract, () -> SentBody.NONE, body -> body);
        } else {
            argument.receiveUnchecked(substitute);
        }
    }

    private @Nullable MediaType contentType(HttpInputMessage message, Input input)
            throws HttpMediaTypeNotSupportedException {
        try {
            return message.getHeaders().getContentType();
        } catch (InvalidMediaTypeException e) {
            throw new HttpMediaTypeNotSupportedException("The Content-Type can't be read.", checkableTypes(input));
        }
    }

    private @Nullable HttpMessageConverter<?> converterFor(Input input, @Nullable MediaType sent) {
        MediaType contentType = Objects.requireNonNullElse(sent, MediaType.APPLICATION_OCTET_STREAM);
        for (HttpMessageConverter<?> converter : converters) {
            boolean reads = converter instanceof GenericHttpMessageConverter<?> generic
                    ? generic.canRead(targetType(input), null, contentType)
                    : converter instanceof SmartHttpMessageConverter<?> smart
                            ? smart.canRead(contentOf(input), contentType)
                            : converter.canRead(input.type().raw(), contentType);
            if (reads) {
                return converter;
            }
        }
        return null;
    }

    /** The body's type as Spring gives it to converters and advice, which compare it with classes. */
    private static Type targetType(Input input) {
        return GenericTypeResolver.resolveType(
                contentOf(input).getType(), input.parameter().getContainingClass());
    }

    private static ResolvableType contentOf(Input input) {
        return ResolvableType.forMethodParameter(
                input.isEnveloped() ? input.parameter().nested() : input.parameter());
    }

    private static @Nullable ObjectMapper checkable(HttpMessageConverter<?> converter, Input input, MediaType type) {
        ObjectMapper mapper = MvcStack.mapperOf(converter, input.type().raw(), type);
        return mapper != null && WatchedMapper.supports(mapper) ? mapper : null;
    }

    private List<MediaType> checkableTypes(Input input) {
        return converters.stream()
                .flatMap(converter -> converter
                        .getSupportedMediaTypes(input.type().raw())
                        .stream()
                        .filter(type -> checkable(converter, input, type) != null))
                .distinct()
                .toList();
    }

    private record Message(HttpHeaders getHeaders, InputStream getBody) implements HttpInputMessage {}
}
