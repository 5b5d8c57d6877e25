package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.binding.BodyContract;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.BodyArgument;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import tools.jackson.databind.ObjectMapper;

/** Reads a body or part with the mapper of the converter that Spring would use, amid the application's body advice. */
final class BodyReader {

    private final List<HttpMessageConverter<?>> converters;
    private final List<ControllerAdviceBean> adviceBeans;

    BodyReader(List<HttpMessageConverter<?>> converters, ApplicationContext context) {
        this.converters = converters;
        this.adviceBeans = ControllerAdviceBean.findAnnotatedBeans(context).stream()
                .filter(bean ->
                        bean.getBeanType() != null && RequestBodyAdvice.class.isAssignableFrom(bean.getBeanType()))
                .toList();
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
        Advising advising = new Advising(input, converter);
        HttpInputMessage advised = advising.before(new Message(headers, content));
        MediaType advisedType = Objects.requireNonNullElse(contentType(advised, input), contentType);
        byte[] bytes;
        // Closing matters for a part, which may be a temporary file.
        try (content) {
            bytes = request.readAll(advised.getBody());
        }
        argument.receive(
                plan.body(input, mapper).read(bytes, advisedType.getCharset()), body -> advising.after(body, advised));
        return true;
    }

    private void readAbsent(
            MethodPlan plan,
            BodyArgument argument,
            HttpInputMessage message,
            @Nullable HttpMessageConverter<?> chosen) {
        Input input = argument.input();
        HttpMessageConverter<?> converter = chosen != null ? chosen : converterFor(input, MediaType.APPLICATION_JSON);
        Object substitute = converter == null ? null : new Advising(input, converter).instead(message);
        BodyContract contract = plan.body(input);
        if (substitute == null && contract != null) {
            argument.receive(contract.read(new byte[0], null), body -> body);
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
                    : converter.canRead(input.type().raw(), contentType);
            if (reads) {
                return converter;
            }
        }
        return null;
    }

    /** The body's type as Spring gives it to converters and advice, which compare it with classes. */
    private static Type targetType(Input input) {
        ResolvableType declared = ResolvableType.forMethodParameter(input.parameter());
        Type type = (input.isEnveloped() ? declared.getGeneric(0) : declared).getType();
        return GenericTypeResolver.resolveType(type, input.parameter().getContainingClass());
    }

    private static @Nullable ObjectMapper checkable(HttpMessageConverter<?> converter, Input input, MediaType type) {
        ObjectMapper mapper = MvcStack.mapperOf(converter, input.type().raw(), type);
        return mapper != null && BodyContract.supports(mapper) ? mapper : null;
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

    /** The application's advice for one parameter and converter. */
    private final class Advising {

        private final List<RequestBodyAdvice> advice = new ArrayList<>(0);
        private final MethodParameter parameter;
        private final Type type;
        private final Class<? extends HttpMessageConverter<?>> converterType;

        @SuppressWarnings("unchecked") // getClass() drops the converter's type argument.
        Advising(Input input, HttpMessageConverter<?> converter) {
            parameter = input.parameter();
            type = targetType(input);
            converterType = (Class<? extends HttpMessageConverter<?>>) converter.getClass();
            for (ControllerAdviceBean bean : adviceBeans) {
                if (bean.isApplicableToBeanType(parameter.getContainingClass())
                        && bean.resolveBean() instanceof RequestBodyAdvice one
                        && one.supports(parameter, type, converterType)) {
                    advice.add(one);
                }
            }
        }

        HttpInputMessage before(HttpInputMessage message) throws IOException {
            HttpInputMessage advised = message;
            for (RequestBodyAdvice one : advice) {
                advised = one.beforeBodyRead(advised, parameter, type, converterType);
            }
            return advised;
        }

        Object after(Object body, HttpInputMessage message) {
            Object advised = body;
            for (RequestBodyAdvice one : advice) {
                advised = one.afterBodyRead(advised, message, parameter, type, converterType);
            }
            return advised;
        }

        @Nullable
        Object instead(HttpInputMessage message) {
            Object body = null;
            for (RequestBodyAdvice one : advice) {
                body = one.handleEmptyBody(body, message, parameter, type, converterType);
            }
            return body;
        }
    }
}
