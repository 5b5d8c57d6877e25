package dev.portcullis.internal.binding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.internal.types.Decoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.databind.ObjectMapper;

/** Turns a body's bytes into tokens, in a mapper's format and dialect. */
final class BodyFormat {

    /** A factory keeps up to 6,000 of the names it has read, however long, so it is replaced after this many bytes. */
    private static final int BYTES_PER_FACTORY = 512 * 1024;

    private final ObjectMapper mapper;
    private final AtomicLong bytesRead = new AtomicLong();
    private volatile TokenStreamFactory factory;

    BodyFormat(ObjectMapper mapper) {
        this.mapper = mapper;
        // Our limits stand in for Jackson's defaults, since their failures say which limit it was.
        StreamReadConstraints given = mapper.tokenStreamFactory().streamReadConstraints();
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
        this.factory = mapper.tokenStreamFactory()
                .rebuild()
                .streamReadConstraints(wider.build())
                .build();
    }

    boolean isBinary() {
        return factory.canHandleBinaryNatively();
    }

    JsonParser open(byte[] bytes, @Nullable Charset declared) throws CharacterCodingException {
        TokenStreamFactory current = factory;
        if (bytesRead.addAndGet(bytes.length) > BYTES_PER_FACTORY) {
            bytesRead.set(0);
            factory = current.copy();
        }
        Charset charset = charsetOf(bytes, declared);
        if (charset == null || charset.equals(UTF_8)) {
            return current.createParser(Decoder.context(mapper), bytes);
        }
        String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        return current.createParser(Decoder.context(mapper), text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** The charset that a body should be in but is not, or null. */
    @Nullable
    Charset missedCharset(byte[] bytes, @Nullable Charset declared) {
        Charset charset = charsetOf(bytes, declared);
        if (charset == null) {
            return null;
        }
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(rest, scratch.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? charset : null;
    }

    /** Null where the parser knows best: for a binary format, and for UTF-16 or UTF-32 that is not declared. */
    private @Nullable Charset charsetOf(byte[] bytes, @Nullable Charset declared) {
        // An editor writes the mark, so it says more about a file than the header that a client adds to it.
        boolean marked =
                bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        if (isBinary()) {
            return null;
        }
        if (declared != null && !declared.equals(UTF_8) && !declared.equals(US_ASCII) && !marked) {
            return declared;
        }
        boolean wide = bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0 || (bytes[0] & 0xFE) == 0xFE);
        return wide ? null : UTF_8;
    }
}
