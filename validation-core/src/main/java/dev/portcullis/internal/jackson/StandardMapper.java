package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.ClassScoped;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TextDecoder;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.StringNode;

/** Reads and converts data where there is no application's mapper to do it. */
public final class StandardMapper {
    // Jackson's shared mapper would remember every class that it is asked about, so it only reads untyped JSON.
    private static final ClassScoped<ObjectMapper> PLAIN = new ClassScoped<>(JsonMapper::new);
    private static final ClassScoped<ObjectMapper> CONVERTING = new ClassScoped<>(() -> JsonMapper.builder()
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build());

    private StandardMapper() {}

    /** A mapper with Jackson's defaults, to be asked about this class. */
    static ObjectMapper plain(Class<?> type) {
        return PLAIN.get(List.of(type));
    }

    /** Reads JSON that a schema holds, with exact decimals. It throws for text that is no JSON. */
    public static @Nullable Object parse(String json) {
        return JsonMapper.shared()
                .readerFor(Object.class)
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readValue(json);
    }

    /** The same for a document, in which no key may repeat. */
    public static JsonNode parse(InputStream json) {
        return JsonMapper.shared()
                .reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .readTree(json);
    }

    public static JsonNode toTree(@Nullable Object data) {
        return CONVERTING.get(Plain.classesIn(data)).valueToTree(data);
    }

    /** Plain data as a type. It throws if the type can't hold it. */
    public static @Nullable Object convert(@Nullable Object data, DeclaredType type) {
        Set<Class<?>> classes = Plain.classesIn(data);
        classes.addAll(type.classes());
        ObjectMapper mapper = CONVERTING.get(classes);
        return mapper.convertValue(data, JavaTypes.resolved(type, mapper.getTypeFactory()));
    }

    public static TextDecoder valueDecoder(Class<?> type) {
        ObjectReader reader = plain(type).readerFor(type);
        return text -> reader.readValue(StringNode.valueOf(text));
    }

    /** Null if the class has no form as a map's key. */
    public static @Nullable TextDecoder keyDecoder(Class<?> type) {
        ObjectMapper mapper = plain(type);
        DeserializationContext context = DataParser.contextOf(mapper);
        try {
            return keyDecoder(mapper, context.findKeyDeserializer(context.constructType(type), null));
        } catch (InvalidDefinitionException noTextForm) {
            return null;
        }
    }

    static TextDecoder keyDecoder(ObjectMapper mapper, KeyDeserializer deserializer) {
        return key -> deserializer.deserializeKey(key, DataParser.contextOf(mapper));
    }
}
