package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableAnyProperty;

/** Stands for a bean's {@code @JsonAnySetter}, so that a survey reads its values without setting them. */
final class WatchedAnySetter extends SettableAnyProperty {
    private final SettableAnyProperty original;

    WatchedAnySetter(SettableAnyProperty original) {
        super(original.getProperty(), original.getProperty().getMember(), original.getType(), null, null, null);
        this.original = original;
    }

    private static boolean isSurvey(DeserializationContext context) {
        return WatchedContext.currentWatch(context) instanceof ObjectWatch object && object.isSurvey();
    }

    @Override
    public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object bean, String key) {
        if (isSurvey(context)) {
            original.deserialize(parser, context);
        } else {
            original.deserializeAndSet(parser, context, bean, key);
        }
    }

    @Override
    protected void _set(DeserializationContext context, Object bean, Object key, @Nullable Object value) {
        if (!isSurvey(context)) {
            original.set(context, bean, key, value);
        }
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        return original.deserialize(parser, context);
    }

    @Override
    public SettableAnyProperty withValueDeserializer(ValueDeserializer<Object> deserializer) {
        return new WatchedAnySetter(original.withValueDeserializer(deserializer));
    }

    @Override
    public boolean hasValueDeserializer() {
        return original.hasValueDeserializer();
    }

    @Override
    public void fixAccess(DeserializationConfig config) {
        original.fixAccess(config);
    }

    @Override
    public int getParameterIndex() {
        return original.getParameterIndex();
    }

    @Override
    public boolean isFieldType() {
        return original.isFieldType();
    }

    @Override
    public boolean isSetterType() {
        return original.isSetterType();
    }

    @Override
    public Object createParameterObject() {
        return original.createParameterObject();
    }
}
