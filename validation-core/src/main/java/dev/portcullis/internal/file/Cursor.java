package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads forwards through a container. Offsets come from the file and are not trusted: one that points backwards or past
 * the end is an IOException, and so is a jump beyond the allowed number.
 */
final class Cursor implements Closeable {
    /** Enough for the boxes or elements of any real media header. */
    private static final int MEDIA_JUMPS = 10_000;

    private final InputStream in;
    private final long size;
    private long position;
    private int jumpsLeft;

    Cursor(Upload file) throws IOException {
        this(file, MEDIA_JUMPS);
    }

    Cursor(Upload file, int jumps) throws IOException {
        size = file.size();
        jumpsLeft = jumps;
        in = new BufferedInputStream(file.open());
    }

    long position() {
        return position;
    }

    long size() {
        return size;
    }

    void jumpTo(long offset) throws IOException {
        if (offset > size) {
            throw new EOFException();
        }
        if (offset < position || jumpsLeft-- == 0) {
            throw new IOException("The container is damaged at offset " + position + ".");
        }
        in.skipNBytes(offset - position);
        position = offset;
    }

    byte[] bytes(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        position += length;
        return bytes;
    }

    /** Returns the next bytes, or as many as there are, and stays where it is. */
    byte[] peek(int length) throws IOException {
        in.mark(length);
        byte[] bytes = in.readNBytes(length);
        in.reset();
        return bytes;
    }

    /** Returns one character for each byte. */
    String text(int length) throws IOException {
        return new String(bytes(length), ISO_8859_1);
    }

    long bigEndian(int length) throws IOException {
        long value = 0;
        for (byte next : bytes(length)) {
            value = value << 8 | (next & 0xFF);
        }
        return value;
    }

    long littleEndian(int length) throws IOException {
        return Long.reverseBytes(bigEndian(length)) >>> (64 - 8 * length);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
