package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.StringArrayDeserializer;
import tools.jackson.databind.deser.jdk.StringCollectionDeserializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.type.LogicalType;

/**
 * Reads an item of a list of Strings as Jackson does. Such a list goes without its usual deserializer, and takes a little
 * less than that would, but only while no wrapper stands around it.
 */
final class StringItemDeserializer extends StdScalarDeserializer<String> {
    static final StringItemDeserializer INSTANCE = new StringItemDeserializer();

    private StringItemDeserializer() {
        super(String.class);
    }

    static boolean standsFor(ValueDeserializer<?> item, @Nullable ValueDeserializer<?> list) {
        return item.getClass() == StringDeserializer.class
                && (list instanceof StringCollectionDeserializer || list instanceof StringArrayDeserializer);
    }

    @Override
    public @Nullable String deserialize(JsonParser parser, DeserializationContext context) {
        return parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : _parseString(parser, context, this);
    }

    @Override
    public Object getEmptyValue(DeserializationContext context) {
        return "";
    }

    @Override
    public LogicalType logicalType() {
        return LogicalType.Textual;
    }
}
