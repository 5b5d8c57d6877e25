package dev.portcullis.rules;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.Upload;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads the schemas and values of the case tables and of the reference, and gives each value in every form. */
final class Examples {
    static final Object ABSENT = "<absent>";

    static final Portcullis PORTCULLIS = Portcullis.builder()
            .clock(Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC))
            .lookups(new Users())
            .hostResolver(new OneHost())
            .build();

    private static final JsonMapper DOUBLES = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();
    private static final JsonMapper DECIMALS = DOUBLES.rebuild()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    record Fields(Object f, Object o, Object a, Object b) {}

    private static final class OneHost implements HostResolver {
        @Override
        public boolean hasAddress(String host) {
            return host.equals("example.com");
        }

        @Override
        public boolean acceptsMail(String domain) {
            return hasAddress(domain);
        }
    }

    private Examples() {}

    /** Whether the schema names its fields. If not, it is the rules of the field {@code f}, and values are its. */
    static boolean hasPaths(String schema) {
        return schema.matches("[^:|=]+=.*");
    }

    static Schema schema(String schema) {
        return hasPaths(schema) ? Schema.rules(schema.split(" ; ", -1)) : Schema.rules(Map.of("f", schema));
    }

    /** Lenient JSON values between commas, among which {@code absent} and {@code file.png} may stand. */
    static List<?> values(String text, boolean decimals) {
        String json = text.replaceAll("\\babsent\\b", "'<absent>'").replaceAll("\\bfile\\.(\\w+)", "'<file>$1'");
        return (List<?>) withFiles((decimals ? DECIMALS : DOUBLES).readValue("[" + json + "]", Object.class));
    }

    private static Object withFiles(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Examples::withFiles).toList();
        }
        if (value instanceof Map<?, ?> members) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            members.forEach((key, member) -> copy.put(key, withFiles(member)));
            return copy;
        }
        return value instanceof String text && text.startsWith("<file>") ? SampleFile.of(text.substring(6)) : value;
    }

    static Object document(String schema, Object value) {
        if (hasPaths(schema)) {
            return value;
        }
        return ABSENT.equals(value) ? Map.of() : Collections.singletonMap("f", value);
    }

    /** The document as it is, as a JSON tree and, if a record can hold it, as one. */
    static List<Object> forms(Object document) {
        List<Object> forms = new ArrayList<>(List.of(document, tree(document)));
        if (document instanceof Map<?, ?> map
                && Set.of("f", "o", "a", "b").containsAll(map.keySet())
                && map.values().stream().allMatch(Objects::nonNull)) {
            forms.add(new Fields(map.get("f"), map.get("o"), map.get("a"), map.get("b")));
        }
        return forms;
    }

    static JsonNode tree(Object value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof List<?> items) {
            return nodes.arrayNode().addAll(items.stream().map(Examples::tree).toList());
        }
        if (value instanceof Map<?, ?> members) {
            var object = nodes.objectNode();
            members.forEach((key, member) -> object.set(key.toString(), tree(member)));
            return object;
        }
        return value instanceof Upload ? nodes.pojoNode(value) : DOUBLES.valueToTree(value);
    }

    /** Equal for equal data, whichever classes its numbers have. */
    static String print(Object data) {
        if (data instanceof Map<?, ?> members) {
            Map<String, String> sorted = new TreeMap<>();
            members.forEach((key, member) -> sorted.put(print(key), print(member)));
            return sorted.toString();
        }
        return data instanceof List<?> items
                ? items.stream().map(Examples::print).toList().toString()
                : Fingerprint.of(data, Limits.DEFAULT);
    }

    /** The names of rules that a schema uses, among other words. */
    static Stream<String> words(String schema) {
        return Pattern.compile("(?:^|[=|(])\\s*(\\w+)")
                .matcher(schema)
                .results()
                .map(found -> found.group(1));
    }
}
