package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.util.regex.Pattern;

/** The ID3v2 tag before a sound file. With a cover picture it is longer than Tika's signatures reach. */
final class Id3Tag {
    private static final Pattern HEADER = Pattern.compile("ID3[\2-\4]");
    private static final int HAS_FOOTER = 0x10;
    private static final int PADDING_STEP = 1024;

    private Id3Tag() {}

    static boolean begins(String head) {
        return HEADER.matcher(head).lookingAt();
    }

    /** Returns up to {@code limit} bytes of what follows the tags, without the zeros that pad them. */
    static byte[] bytesAfter(Upload file, int limit) throws IOException {
        try (Cursor in = new Cursor(file)) {
            // Some editors put a new tag before the old one.
            while (begins(new String(in.peek(4), ISO_8859_1))) {
                byte[] header = in.bytes(10);
                long size = 0;
                for (int at = 6; at < 10; at++) {
                    size = size << 7 | (header[at] & 0x7F);
                }
                in.jumpTo(in.position() + size + ((header[5] & HAS_FOOTER) == 0 ? 0 : 10));
                skipZeros(in);
            }
            return in.peek(limit);
        }
    }

    private static void skipZeros(Cursor in) throws IOException {
        int zeros;
        do {
            byte[] next = in.peek(PADDING_STEP);
            zeros = 0;
            while (zeros < next.length && next[zeros] == 0) {
                zeros++;
            }
            in.jumpTo(in.position() + zeros);
        } while (zeros == PADDING_STEP);
    }
}
