package dev.portcullis.internal.body;

import dev.portcullis.internal.data.MemoryAllowance;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A body as it arrived.
 *
 * @param charset the one that its Content-Type declares, if any
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are handed on, and never compared.
public record SentBody(
        byte[] bytes, @Nullable Charset charset, boolean isStream, BodyConverter converter, MemoryAllowance allowance) {
    public static final SentBody NONE = new SentBody(new byte[0], null, false, (mapper, bytes) -> null);

    /** A body that shares its memory with no other. */
    public SentBody(byte[] bytes, @Nullable Charset charset, boolean isStream, BodyConverter converter) {
        this(bytes, charset, isStream, converter, MemoryAllowance.UNSHARED);
    }
}
