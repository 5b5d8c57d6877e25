package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Stands around a deserializer that Jackson found for an item, a subtype or the like, and reports each call to it. */
final class WatchedDeserializer extends ForwardingDeserializer implements ReadStep.Target {

    private final JavaType type;
    private final @Nullable BeanProperty property;

    WatchedDeserializer(ValueDeserializer<?> original, JavaType type, @Nullable BeanProperty property) {
        super(original);
        this.type = type;
        this.property = property;
    }

    @Override
    ValueDeserializer<Object> around(ValueDeserializer<?> other) {
        return new WatchedDeserializer(other, type, property);
    }

    @Override
    public JavaType type() {
        return type;
    }

    /** The property that the value is, or is inside of. */
    @Nullable
    BeanProperty property() {
        return property;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        return intercept(parser, new ReadStep(this, context, null, null));
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context, Object existing) {
        return intercept(parser, new ReadStep(this, context, null, existing));
    }

    @Override
    public @Nullable Object deserializeWithType(
            JsonParser parser, DeserializationContext context, TypeDeserializer typing) {
        return intercept(parser, new ReadStep(this, context, typing, null));
    }

    private static @Nullable Object intercept(JsonParser parser, ReadStep step) {
        ValueWatch current = WatchedContext.currentWatch(step.context());
        return current == null ? step.run(parser) : current.intercept(parser, step);
    }

    @Override
    public @Nullable Object proceed(JsonParser parser, ReadStep step) {
        if (step.typing() != null) {
            return original.deserializeWithType(parser, step.context(), step.typing());
        }
        return step.existing() == null
                ? original.deserialize(parser, step.context())
                : original.deserialize(parser, step.context(), step.existing());
    }
}
