package dev.portcullis.internal.body;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.jackson.Malformed;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Finds the charset of a body in a text format, and holds the body to it. */
final class BodyCharset {
    private BodyCharset() {}

    /** The body in a charset that Jackson recognizes. Throws {@link UnreadableValue} if it is not in the declared one. */
    static byte[] forJackson(byte[] bytes, @Nullable Charset declared) {
        Charset charset = of(bytes, declared);
        if (charset == null || charset.equals(UTF_8)) {
            return bytes;
        }
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return (text.startsWith("\uFEFF") ? text.substring(1) : text).getBytes(UTF_8);
        } catch (CharacterCodingException wrong) {
            throw Malformed.notIn(charset);
        }
    }

    /** Bytes of another charset look like broken syntax to a parser, but the remedy is a different one. */
    static UnreadableValue explain(UnreadableValue malformed, byte[] bytes, @Nullable Charset declared) {
        Charset charset = of(bytes, declared);
        if (charset == null) {
            return malformed;
        }
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(rest, scratch.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? Malformed.notIn(charset) : malformed;
    }

    /** Null for UTF-16 or UTF-32 that is not declared, where the parser knows best. */
    private static @Nullable Charset of(byte[] bytes, @Nullable Charset declared) {
        // An editor writes the mark, so it says more about a file than the header that a client adds to it.
        boolean marked =
                bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        if (declared != null && !declared.equals(UTF_8) && !declared.equals(US_ASCII) && !marked) {
            return declared;
        }
        boolean wide = bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0 || (bytes[0] & 0xFE) == 0xFE);
        return wide ? null : UTF_8;
    }
}
