package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * A call to one of Jackson's deserializers that has been intercepted, and may go ahead on any parser.
 *
 * @param typing present if the call is the one that looks for a subtype's id
 * @param existing the object that the value is merged into, if any
 */
record ReadStep(
        Target target,
        DeserializationContext context,
        @Nullable TypeDeserializer typing,
        @Nullable Object existing) {
    /** The deserializer or property that was called. */
    interface Target {
        JavaType type();

        @Nullable
        Object proceed(JsonParser parser, ReadStep step);
    }

    JavaType type() {
        return target.type();
    }

    @Nullable
    Object run(JsonParser parser) {
        return target.proceed(parser, this);
    }

    ReadStep withoutMerging() {
        return existing == null ? this : new ReadStep(target, context, typing, null);
    }
}
