package dev.portcullis.spring.test;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Source;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/** The HTTP request that a client would send to reach a handler with a test's input. */
@SuppressWarnings("ArrayRecordComponent") // It is handed straight to a mock request.
record TestRequest(HttpMethod method, URI uri, HttpHeaders headers, Map<String, String> cookies, byte[] body) {

    static TestRequest of(Route route, List<Input> inputs, CallInput input) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        input.params().forEach((name, value) -> {
            if (value != null) {
                values.put(name, texts(value));
            }
        });
        String path = takePath(route.patterns(), values);
        HttpHeaders headers = new HttpHeaders();
        input.headers().forEach(headers::set);
        Map<String, String> cookies = new LinkedHashMap<>();
        for (Input each : inputs) {
            String name = each.name();
            if (each.source() == Source.HEADER && values.containsKey(name)) {
                headers.put(name, values.remove(name));
            } else if (each.source() == Source.COOKIE && values.containsKey(name)) {
                cookies.put(name, String.join(",", values.remove(name)));
            } else if (each.source() == Source.PATH && values.containsKey(name)) {
                throw new IllegalArgumentException("\"" + name + "\" is no variable of " + route.patterns()
                        + ". To send a matrix variable, use MockMvc or WebTestClient.");
            }
        }

        HttpMethod method = method(route.methods(), input.body() != null);
        String parameters = encoded(values);
        String body = input.body();
        if (body == null && isForm(method, headers, inputs)) {
            headers.setContentType(MediaType.APPLICATION_FORM_URLENCODED);
            body = parameters;
            parameters = "";
        } else if (body != null && !headers.containsHeader(HttpHeaders.CONTENT_TYPE)) {
            headers.setContentType(contentType(route.consumes()));
        }
        byte[] bytes = body == null ? new byte[0] : body.getBytes(charset(headers));
        if (body != null) {
            headers.setContentLength(bytes.length);
        }
        URI uri = URI.create(parameters.isEmpty() ? path : path + "?" + parameters);
        return new TestRequest(method, uri, headers, cookies, bytes);
    }

    private static List<String> texts(Object value) {
        Stream<?> items = value instanceof Collection<?> several
                ? several.stream()
                : Stream.of(value.getClass().isArray() ? ObjectUtils.toObjectArray(value) : new Object[] {value});
        return items.map(item -> item instanceof Enum<?> constant ? constant.name() : Objects.toString(item, ""))
                .toList();
    }

    /** Fills the pattern that takes the most of the values, and removes those. */
    private static String takePath(Set<String> patterns, Map<String, List<String>> values) {
        String pattern = patterns.stream()
                .filter(each -> values.keySet().containsAll(variables(each)))
                .max(Comparator.comparingInt(each -> variables(each).size()))
                .orElseThrow(() -> new IllegalArgumentException("Give a param for each variable of " + patterns + "."));
        String path = UriComponentsBuilder.fromPath(pattern.isEmpty() ? "/" : pattern)
                .encode()
                .build()
                .expand(name -> String.join(",", values.getOrDefault(withoutStar(name), List.of())))
                .toUriString();
        variables(pattern).forEach(values::remove);
        return path;
    }

    private static List<String> variables(String pattern) {
        List<String> names = new ArrayList<>();
        UriComponentsBuilder.fromPath(pattern).build().expand(name -> {
            names.add(withoutStar(name));
            return "";
        });
        return names;
    }

    /** {@code {*rest}} is the variable {@code rest}. */
    private static String withoutStar(@Nullable String variable) {
        return String.valueOf(variable).replaceFirst("^\\*", "");
    }

    private static HttpMethod method(Set<RequestMethod> mapped, boolean hasBody) {
        RequestMethod usual = hasBody ? RequestMethod.POST : RequestMethod.GET;
        return (mapped.isEmpty() || mapped.contains(usual)
                        ? usual
                        : mapped.iterator().next())
                .asHttpMethod();
    }

    /** A browser posts the fields of a form object, and a test may ask for that with the Content-Type. */
    private static boolean isForm(HttpMethod method, HttpHeaders headers, List<Input> inputs) {
        String contentType = headers.getFirst(HttpHeaders.CONTENT_TYPE);
        return contentType == null
                ? method.equals(HttpMethod.POST) && inputs.stream().anyMatch(input -> input.role() == Input.Role.FORM)
                : contentType.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    private static MediaType contentType(List<MediaType> consumes) {
        return consumes.stream().anyMatch(type -> type.includes(MediaType.APPLICATION_JSON))
                ? MediaType.APPLICATION_JSON
                : consumes.stream().filter(MediaType::isConcrete).findFirst().orElse(MediaType.APPLICATION_JSON);
    }

    private static Charset charset(HttpHeaders headers) {
        MediaType type = headers.getContentType();
        return Objects.requireNonNullElse(type == null ? null : type.getCharset(), UTF_8);
    }

    private static String encoded(Map<String, List<String>> values) {
        StringJoiner pairs = new StringJoiner("&");
        values.forEach((name, texts) ->
                texts.forEach(text -> pairs.add(UriUtils.encode(name, UTF_8) + "=" + UriUtils.encode(text, UTF_8))));
        return pairs.toString();
    }
}
