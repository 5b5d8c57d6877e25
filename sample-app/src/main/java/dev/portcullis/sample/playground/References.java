package dev.portcullis.sample.playground;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonPointer;

/** Where the references of a JSON Schema may lead. Only the fragment is read, so there may be too many targets. */
final class References {

    private final List<Map<?, ?>> resources = new ArrayList<>();
    private final List<Map<?, ?>> anchored = new ArrayList<>();
    private final Map<Object, List<Object>> known = new IdentityHashMap<>();

    References(@Nullable Object document) {
        collect(document, true);
    }

    private void collect(@Nullable Object part, boolean root) {
        if (part instanceof Map<?, ?> keywords) {
            if (root || keywords.containsKey("$id") || keywords.containsKey("id")) {
                resources.add(keywords);
            }
            if (anchorsOf(keywords).findAny().isPresent()) {
                anchored.add(keywords);
            }
            keywords.values().forEach(each -> collect(each, false));
        } else if (part instanceof List<?> parts) {
            parts.forEach(each -> collect(each, false));
        }
    }

    List<Object> targetsOf(Map<?, ?> keywords) {
        return known.computeIfAbsent(
                keywords,
                same -> texts(keywords, "$ref", "$dynamicRef", "$recursiveRef")
                        .flatMap(References::fragments)
                        .flatMap(this::targets)
                        .toList());
    }

    private Stream<Object> targets(String fragment) {
        Stream<Object> pointed = fragment.isEmpty() || fragment.startsWith("/")
                ? resources.stream().flatMap(resource -> Stream.ofNullable(at(resource, JsonPointer.compile(fragment))))
                : Stream.of();
        return Stream.concat(
                pointed,
                anchored.stream()
                        .filter(part -> !fragment.isEmpty() && anchorsOf(part).anyMatch(fragment::equals)));
    }

    private static @Nullable Object at(@Nullable Object part, JsonPointer pointer) {
        if (pointer.matches()) {
            return part;
        }
        if (part instanceof List<?> parts) {
            String step = pointer.getMatchingProperty();
            int index = step.matches("\\d{1,9}") ? Integer.parseInt(step) : parts.size();
            return index < parts.size() ? at(parts.get(index), pointer.tail()) : null;
        }
        // In YAML a key may be a number.
        return part instanceof Map<?, ?> map
                ? map.entrySet().stream()
                        .filter(entry -> String.valueOf(entry.getKey()).equals(pointer.getMatchingProperty()))
                        .map(entry -> at(entry.getValue(), pointer.tail()))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private static Stream<String> anchorsOf(Map<?, ?> keywords) {
        return Stream.concat(
                texts(keywords, "$anchor", "$dynamicAnchor"),
                texts(keywords, "$id", "id").flatMap(References::fragments));
    }

    private static Stream<String> texts(Map<?, ?> keywords, String... names) {
        return Stream.of(names)
                .map(keywords::get)
                .filter(String.class::isInstance)
                .map(String.class::cast);
    }

    /** Each way in which the fragment may be read. */
    private static Stream<String> fragments(String uri) {
        int hash = uri.indexOf('#');
        String written = hash < 0 ? "" : uri.substring(hash + 1);
        return Stream.of(written, decoded(written), written.equals("/") ? "" : written)
                .distinct();
    }

    private static String decoded(String written) {
        try {
            return StringUtils.uriDecode(written, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException lonePercentSign) {
            return written;
        }
    }
}
