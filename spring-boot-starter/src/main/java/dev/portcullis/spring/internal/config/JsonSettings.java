package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** JSON text as settings, with exact numbers and the line of each value. */
final class JsonSettings {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private JsonSettings() {}

    static Setting parse(String text, IntFunction<String> originOfLine) {
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text)) {
            if (parser.nextToken() == null) {
                throw malformed(originOfLine.apply(1), "it is empty");
            }
            Setting setting = read(parser, originOfLine);
            if (parser.nextToken() != null) {
                throw malformed(
                        originOfLine.apply(parser.currentTokenLocation().getLineNr()), "more follows the schema");
            }
            return setting;
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw malformed(originOfLine.apply(line), e.getOriginalMessage());
        }
    }

    private static SchemaException malformed(String origin, String reason) {
        return new SchemaException(origin, "This is not valid JSON: " + reason + ".", "Correct the syntax.");
    }

    private static Setting read(JsonParser parser, IntFunction<String> originOfLine) {
        String origin = originOfLine.apply(parser.currentTokenLocation().getLineNr());
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                entries.put(key, read(parser, originOfLine));
            }
            return new Setting.Group(entries, origin);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Setting> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, originOfLine));
            }
            return new Setting.Items(items, origin);
        }
        Object value = switch (token) {
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getString();
        };
        return new Setting.Scalar(value, parser.getString(), origin);
    }
}
