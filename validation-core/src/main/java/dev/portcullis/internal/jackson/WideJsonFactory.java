package dev.portcullis.internal.jackson;

import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;
import tools.jackson.databind.json.JsonMapper;

/**
 * The application's JSON dialect without Jackson's default limits. Ours stand in for those, since their failures say
 * which limit it was.
 */
@SuppressWarnings("serial") // The mapper is never serialized.
final class WideJsonFactory extends JsonFactory {
    /** A factory keeps up to 6,000 of the names it has read, however long, so it is replaced after this many bytes. */
    private static final int BYTES_PER_FACTORY = 512 * 1024;

    private final AtomicLong bytesRead = new AtomicLong();
    private volatile JsonFactory current;

    private WideJsonFactory(JsonFactory wide) {
        super(wide);
        this.current = wide;
    }

    /** A builder with all of a mapper's settings, which parses with this factory if the format is plain JSON. */
    static MapperBuilder<?, ?> rebuild(ObjectMapper mapper) {
        return mapper instanceof JsonMapper json && json.tokenStreamFactory().getClass() == JsonFactory.class
                ? new Builder(
                        json.rebuild().saveStateApplyModules(), new WideJsonFactory(widened(json.tokenStreamFactory())))
                : mapper.rebuild();
    }

    private static JsonFactory widened(JsonFactory factory) {
        StreamReadConstraints given = factory.streamReadConstraints();
        StreamReadConstraints usual = StreamReadConstraints.defaults();
        StreamReadConstraints.Builder wider = given.rebuild();
        if (given.getMaxNestingDepth() == usual.getMaxNestingDepth()) {
            wider.maxNestingDepth(Integer.MAX_VALUE);
        }
        if (given.getMaxNumberLength() == usual.getMaxNumberLength()) {
            wider.maxNumberLength(Integer.MAX_VALUE);
        }
        if (given.getMaxNameLength() == usual.getMaxNameLength()) {
            wider.maxNameLength(Integer.MAX_VALUE);
        }
        if (given.getMaxStringLength() == usual.getMaxStringLength()) {
            wider.maxStringLength(Integer.MAX_VALUE);
        }
        return factory.rebuild().streamReadConstraints(wider.build()).build();
    }

    /** Counts a body that is about to be parsed. */
    void expect(int bytes) {
        if (bytesRead.addAndGet(bytes) > BYTES_PER_FACTORY) {
            bytesRead.set(0);
            current = current.copy();
        }
    }

    @Override
    public JsonParser createParser(ObjectReadContext context, InputStream content) {
        return current.createParser(context, content);
    }

    /** Jackson has no other way to give a copy of a mapper another factory. */
    private static final class Builder extends JsonMapper.Builder {
        private final JsonFactory factory;

        Builder(MapperBuilderState state, JsonFactory factory) {
            super((StateImpl) state);
            this.factory = factory;
        }

        @Override
        public TokenStreamFactory streamFactory() {
            return factory;
        }
    }
}
