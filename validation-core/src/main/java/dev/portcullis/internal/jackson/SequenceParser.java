package dev.portcullis.internal.jackson;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Presents values that follow one another, as in NDJSON, as one array.  */
final class SequenceParser extends SteppingParser {
    private final boolean opensArrays;

    private boolean started;
    private boolean inOpenedArray;
    private int depth;

    /** The parser is on its first token. With {@code opensArrays}, an array among the values stands for its items. */
    SequenceParser(JsonParser values, boolean opensArrays) {
        super(values);
        this.opensArrays = opensArrays;
        token = JsonToken.START_ARRAY;
    }

    @Override
    public @Nullable JsonToken nextToken() {
        JsonToken next = started ? delegate.nextToken() : delegate.currentToken();
        started = true;
        while (depth == 0 && opensArrays && next == (inOpenedArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
            inOpenedArray = !inOpenedArray;
            next = delegate.nextToken();
        }
        if (next != null) {
            depth += next.isStructStart() ? 1 : next.isStructEnd() ? -1 : 0;
        }
        token = next == null ? JsonToken.END_ARRAY : next;
        return token;
    }
}
