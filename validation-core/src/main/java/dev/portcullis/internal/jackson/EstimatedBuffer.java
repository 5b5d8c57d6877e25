package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.MemoryEstimate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Jackson's buffer for the tokens that it can't use yet, such as those ahead of a type id, with its size in the body's
 * estimate. Nested values are buffered once at each level, so the buffers can outweigh all else.
 */
final class EstimatedBuffer extends TokenBuffer {
    private static final int TOKEN = 8;

    /** A decimal is kept as its text. */
    private static final int DECIMAL = 56;

    private final RecordBuilder builder;

    EstimatedBuffer(JsonParser parser, ObjectReadContext context, RecordBuilder builder) {
        super(parser, context);
        this.builder = builder;
    }

    @Override
    public void copyCurrentStructure(JsonParser source) {
        builder.addBuffered(2 * TOKEN);
        super.copyCurrentStructure(new JsonParserDelegate(source) {
            @Override
            public @Nullable JsonToken nextToken() {
                JsonToken next = source.nextToken();
                builder.addBuffered(TOKEN + sizeOfValue(next, source));
                return next;
            }

            /** The buffer then takes the text that the record has, and not a copy. */
            @Override
            public boolean hasStringCharacters() {
                return false;
            }
        });
    }

    private static long sizeOfValue(@Nullable JsonToken token, JsonParser source) {
        RecordingParser recorder = token == JsonToken.VALUE_NUMBER_INT ? RecordingParser.behind(source) : null;
        return recorder != null
                ? MemoryEstimate.sizeOf(recorder.scalar())
                : token == JsonToken.VALUE_NUMBER_FLOAT ? DECIMAL : 0;
    }
}
