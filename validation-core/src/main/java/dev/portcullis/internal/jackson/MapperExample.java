package dev.portcullis.internal.jackson;

import dev.portcullis.internal.jackson.MapperLayouts.ReadPoint;
import dev.portcullis.internal.type.Sample;
import dev.portcullis.internal.type.TextDecoder;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.util.TokenBuffer;

/**
 * A class's {@link Sample} in the form that a mapper takes at one place. It is worked out once, when a value first fails
 * there, so start-up loads no serializer and calls no deserializer for it.
 */
final class MapperExample implements Supplier<@Nullable String> {

    private final Class<?> type;
    private final Function<Sample, @Nullable String> search;
    private volatile @Nullable String example;
    private volatile boolean searched;

    private MapperExample(Class<?> type, Function<Sample, @Nullable String> search) {
        this.type = type;
        this.search = search;
    }

    /** {@code type} is the point's class, boxed. */
    static MapperExample ofValue(ObjectMapper mapper, ReadPoint point, Class<?> type, boolean hasPattern) {
        return new MapperExample(
                type,
                sample -> sample.example(
                        hasPattern, value -> print(mapper, point, value), text -> read(mapper, point, text)));
    }

    static MapperExample ofKey(Class<?> type, TextDecoder decoder) {
        return new MapperExample(type, sample -> sample.example(false, Object::toString, decoder));
    }

    @Override
    public @Nullable String get() {
        if (!searched) {
            Sample sample = Sample.of(type);
            example = sample == null ? null : search.apply(sample);
            searched = true;
        }
        return example;
    }

    /** Null if the mapper writes the value as a list or an object. */
    private static @Nullable String print(ObjectMapper mapper, ReadPoint point, Object value) {
        SerializationContext context;
        try (JsonGenerator generator = mapper.createGenerator(OutputStream.nullOutputStream())) {
            context = (SerializationContext) generator.objectWriteContext();
        }
        try (TokenBuffer tokens = context.bufferForValueConversion()) {
            serializer(context, point).serialize(value, tokens, context);
            try (JsonParser written = tokens.asParser()) {
                JsonToken token = written.nextToken();
                return token != null && token.isScalarValue() ? written.getString() : null;
            }
        }
    }

    private static ValueSerializer<Object> serializer(SerializationContext context, ReadPoint point) {
        BeanProperty property = point.property();
        AnnotatedMember member = property == null ? null : property.getMember();
        Object declared = null;
        if (property != null && member != null) {
            declared = property.getType().equals(point.type())
                    ? context.getAnnotationIntrospector().findSerializer(context.getConfig(), member)
                    : context.getAnnotationIntrospector().findContentSerializer(context.getConfig(), member);
        }
        return declared == null
                ? context.findPrimaryPropertySerializer(point.type(), property)
                : context.handlePrimaryContextualization(context.serializerInstance(member, declared), property);
    }

    private static @Nullable Object read(ObjectMapper mapper, ReadPoint point, String text) {
        DeserializationContext context = DataParser.contextOf(mapper);
        try (JsonParser parser = new DataParser(context, text, false)) {
            parser.nextToken();
            return point.deserializer().deserialize(parser, context);
        }
    }
}
