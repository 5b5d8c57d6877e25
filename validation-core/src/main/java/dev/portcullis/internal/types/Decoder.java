package dev.portcullis.internal.types;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads one value with the very deserializer that the mapper will use for it, so that nothing about it is guessed. */
@FunctionalInterface
public interface Decoder {

    /** What {@link #attempt} returns for data that the deserializer refuses. */
    Object REFUSED = new Object();

    /** The Java value. It throws whatever the deserializer throws, and that may quote the data. */
    @Nullable
    Object read(Object data);

    default @Nullable Object attempt(Object data) {
        try {
            return read(data);
        } catch (RuntimeException refused) {
            return REFUSED;
        }
    }

    static Decoder of(ObjectMapper mapper, ValueDeserializer<?> deserializer, @Nullable TypeDeserializer typing) {
        return data -> {
            DeserializationContextExt context = context(mapper);
            try (JsonParser parser = new DataParser(context, data)) {
                context.assignParser(parser);
                parser.nextToken();
                return typing == null
                        ? deserializer.deserialize(parser, context)
                        : deserializer.deserializeWithType(parser, context, typing);
            }
        };
    }

    static Decoder ofKeys(ObjectMapper mapper, KeyDeserializer deserializer) {
        return key -> {
            DeserializationContext context = context(mapper);
            return deserializer.deserializeKey(key.toString(), context);
        };
    }

    /** A fresh context of the mapper, which is the only way to its resolved deserializers. */
    static DeserializationContextExt context(ObjectMapper mapper) {
        return mapper._deserializationContext();
    }
}
