package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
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

    /** This step for a token that the rules have made null. Jackson gives that token to a property, but to no deserializer. */
    ReadStep forNull() {
        return target instanceof WatchedDeserializer deserializer
                ? new ReadStep(new NullValue(deserializer), context, null, null)
                : this;
    }

    private record NullValue(WatchedDeserializer deserializer) implements Target {
        @Override
        public JavaType type() {
            return deserializer.type();
        }

        @Override
        public @Nullable Object proceed(JsonParser parser, ReadStep step) {
            return parser.hasToken(JsonToken.VALUE_NULL)
                    ? deserializer.getNullValue(step.context())
                    : deserializer.proceed(parser, step);
        }
    }

    ReadStep withoutMerging() {
        return existing == null ? this : new ReadStep(target, context, typing, null);
    }
}
