package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The ID3v2 tag before a sound file. With a cover picture it is longer than Tika's signatures reach. */
final class Id3Tag {
    private static final Pattern HEADER = Pattern.compile("ID3[\2-\4]");
    private static final int HAS_FOOTER = 0x10;

    private Id3Tag() {}

    static boolean begins(String head) {
        return HEADER.matcher(head).lookingAt();
    }

    /** Returns up to {@code limit} bytes of what follows the tag, without the zeros that pad it. */
    static byte[] bytesAfter(Upload file, int limit) throws IOException {
        try (Cursor in = new Cursor(file)) {
            byte[] header = in.bytes(10);
            long size = 0;
            for (int at = 6; at < 10; at++) {
                size = size << 7 | (header[at] & 0x7F);
            }
            in.jumpTo(in.position() + size + ((header[5] & HAS_FOOTER) == 0 ? 0 : 10));
            byte[] content = in.bytes((int) Math.min(limit, in.size() - in.position()));
            int start = 0;
            while (start < content.length && content[start] == 0) {
                start++;
            }
            return Arrays.copyOfRange(content, start, content.length);
        }
    }
}
