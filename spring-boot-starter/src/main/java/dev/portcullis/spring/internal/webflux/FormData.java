package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.method.Source;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Mono;

/** Reads a request's form or parts. One that is malformed is the client's fault, and the failure doesn't quote it. */
final class FormData {

    private static final String UNREADABLE = "The form can't be read.";

    private FormData() {}

    static Source source(ServerWebExchange exchange) {
        return Source.ofParameters(contentType(exchange.getRequest()));
    }

    static boolean isMultipart(ServerHttpRequest request) {
        return StringUtils.startsWithIgnoreCase(contentType(request), "multipart/");
    }

    private static @Nullable String contentType(ServerHttpRequest request) {
        return request.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
    }

    static Mono<List<Part>> parts(ServerWebExchange exchange, String name) {
        return readable(exchange.getMultipartData()).map(parts -> parts.getOrDefault(name, List.of()));
    }

    /** The values of the query, the form and the parts by name, as text and files. */
    static Mono<MultiValueMap<String, Object>> parameters(ServerWebExchange exchange) {
        return readable(exchange.getFormData().zipWith(exchange.getMultipartData()))
                .map(sent -> {
                    MultiValueMap<String, Object> all = new LinkedMultiValueMap<>();
                    exchange.getRequest().getQueryParams().forEach(all::addAll);
                    sent.getT1().forEach(all::addAll);
                    sent.getT2().forEach((name, parts) -> parts.forEach(part -> all.add(name, value(part))));
                    all.values().forEach(values -> values.replaceAll(value -> Objects.requireNonNullElse(value, "")));
                    return all;
                });
    }

    private static Object value(Part part) {
        return part instanceof FormFieldPart field ? field.value() : part;
    }

    private static <T> Mono<T> readable(Mono<T> data) {
        return data.onErrorMap(FormData::isMalformed, failure -> new ServerWebInputException(UNREADABLE))
                .onErrorMap(
                        failure -> says(failure, "No HttpMessageReader"),
                        failure -> new UnsupportedMediaTypeStatusException(
                                UNREADABLE, List.of(MediaType.MULTIPART_FORM_DATA)));
    }

    private static boolean isMalformed(Throwable failure) {
        return failure instanceof DecodingException
                || failure instanceof IllegalArgumentException
                || failure instanceof StringIndexOutOfBoundsException
                || says(failure, "No name available");
    }

    /** Spring has one exception for these faults of the client's and for its own, and only the text tells them apart. */
    private static boolean says(Throwable failure, String start) {
        return failure instanceof IllegalStateException
                && String.valueOf(failure.getMessage()).startsWith(start);
    }
}
