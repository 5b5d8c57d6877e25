package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.IOException;

/** Windows Media files, whose header is a list of objects. The first four bytes of a GUID tell those apart. */
final class Asf {
    private static final String ASF = "video/x-ms-asf";
    private static final int FIRST_OBJECT = 30;
    private static final long STREAM_PROPERTIES = 0xB7DC0791L;
    private static final long VIDEO_STREAM = 0xBC19EFC0L;
    private static final long AUDIO_STREAM = 0xF8699E40L;

    private Asf() {}

    static boolean begins(String head) {
        return head.startsWith("0&\u00b2u");
    }

    static FileType typeOf(Upload file) throws IOException {
        try (Cursor in = new Cursor(file)) {
            return switch (tracks(in)) {
                case VIDEO -> FileType.of("video/x-ms-wmv", ASF);
                case SOUND_ONLY -> FileType.of("audio/x-ms-wma").alsoKnownAs(ASF);
                case UNSTATED -> FileType.of(ASF);
            };
        }
    }

    private static Tracks tracks(Cursor in) throws IOException {
        in.jumpTo(16);
        long headerEnd = in.littleEndian(8);
        in.jumpTo(FIRST_OBJECT);
        Tracks found = Tracks.UNSTATED;
        while (in.position() < headerEnd) {
            long start = in.position();
            long object = guid(in);
            long end = start + in.littleEndian(8);
            long stream = object == STREAM_PROPERTIES ? guid(in) : 0;
            if (stream == VIDEO_STREAM) {
                return Tracks.VIDEO;
            } else if (stream == AUDIO_STREAM) {
                found = Tracks.SOUND_ONLY;
            }
            in.jumpTo(end);
        }
        return found;
    }

    private static long guid(Cursor in) throws IOException {
        long start = in.littleEndian(4);
        in.jumpTo(in.position() + 12);
        return start;
    }
}
