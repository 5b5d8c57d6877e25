package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.jackson.ValueWatch.Mode;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;

/** A body's value, with the parser and the deserializer that the application's converter has set up for it. */
public final class RootValue {
    private final WatchedContext context;
    private final JsonParser parser;
    private final WatchedDeserializer deserializer;
    private final @Nullable Object existing;
    private final @Nullable String name;
    private final boolean binary;

    /** Whether the parser was left in the middle of the value. */
    boolean abandoned;

    RootValue(
            WatchedContext context,
            JsonParser parser,
            JavaType type,
            ValueDeserializer<?> deserializer,
            @Nullable Object existing,
            @Nullable String name,
            boolean binary) {
        this.context = context;
        this.parser = parser;
        this.deserializer = new WatchedDeserializer(ForwardingDeserializer.unwrap(deserializer), type, null);
        this.existing = existing;
        this.name = name;
        this.binary = binary;
    }

    /** The view that the converter reads with. */
    public @Nullable Class<?> view() {
        return context.getActiveView();
    }

    /** The key that the value was sent under, if the mapper expects root names. */
    public @Nullable String name() {
        return name;
    }

    /** Binds the body in one pass, and normalizes its values on the way.  */
    public Recording bind(WatchOptions options, Normalization edits, MemoryEstimate memory) {
        Recording recording = pass(options, memory, false, false)
                .run(context, parser, new ReadStep(deserializer, context, null, existing), edits, Mode.AS_SENT);
        abandoned = !recording.isComplete();
        return recording;
    }

    /**
     * Has the mapper go through the body without making the object, to learn what each key and token means.
     *
     * @param runsCustom whether the application's deserializers of single values run too
     * @param edits tells which values they skip even so, since the rules will transform those first
     */
    public Recording survey(WatchOptions options, boolean runsCustom, Normalization edits, MemoryEstimate memory) {
        WatchedContext fresh = context.fresh();
        return pass(options, memory, runsCustom, false)
                .run(fresh, parser, new ReadStep(deserializer, fresh, null, null), edits, Mode.SURVEY);
    }

    /** Binds a body that has been surveyed and then normalized. */
    public Recording bindNormalized(
            WatchOptions options, @Nullable Object data, Normalization edits, MemoryEstimate memory) {
        JsonParser tokens = new DataParser(context, data, false);
        tokens.nextToken();
        return pass(options, memory, false, true)
                .run(context, tokens, new ReadStep(deserializer, context, null, existing), edits, Mode.NORMALIZED);
    }

    private BodyWatch pass(WatchOptions options, MemoryEstimate memory, boolean runsCustom, boolean replays) {
        return new BodyWatch(options, new RecordBuilder(options.limits(), binary, memory, replays), runsCustom);
    }
}
