package dev.portcullis.internal.file;

import org.jspecify.annotations.Nullable;

/** MPEG program and transport streams. They have no header, so the packets near the start say what they hold. */
final class MpegStream {
    private static final String START_CODE = "\0\0\1";
    private static final int PACKET = 188;
    /** Camcorders and Blu-ray discs put a time code before each packet. */
    private static final int TIME_CODE = 4;

    private MpegStream() {}

    /** Takes one character for each byte, and returns null for any other format. */
    static @Nullable FileType typeOf(String head) {
        if (head.startsWith(START_CODE + "\u00ba")) {
            return programTracks(head).in("video/mpeg");
        }
        Tracks tracks = transportTracks(head, 0);
        if (tracks == Tracks.UNSTATED) {
            tracks = transportTracks(head, TIME_CODE);
        }
        return tracks == Tracks.UNSTATED ? null : tracks.in("video/mp2t");
    }

    private static Tracks programTracks(String head) {
        Tracks found = Tracks.UNSTATED;
        int at = 0;
        while (at >= 0 && at + 6 <= head.length()) {
            char stream = head.charAt(at + 3);
            found = found.and(ofStream(stream));
            int length = stream > 0xBA ? 6 + (head.charAt(at + 4) << 8 | head.charAt(at + 5)) : 4;
            at = head.indexOf(START_CODE, at + length);
        }
        return found;
    }

    /** The only signature is a "G" at the start of every packet. */
    private static Tracks transportTracks(String head, int prefix) {
        Tracks found = Tracks.UNSTATED;
        int packets = 0;
        for (int at = prefix; at + PACKET <= head.length() && head.charAt(at) == 'G'; at += prefix + PACKET) {
            packets++;
            boolean startsUnit = (head.charAt(at + 1) & 0x40) != 0;
            boolean hasAdaptationField = (head.charAt(at + 3) & 0x20) != 0;
            int payload = at + 4 + (hasAdaptationField ? 1 + head.charAt(at + 4) : 0);
            if (startsUnit && payload + 4 <= at + PACKET && head.startsWith(START_CODE, payload)) {
                found = found.and(ofStream(head.charAt(payload + 3)));
            }
        }
        return packets >= 3 ? found : Tracks.UNSTATED;
    }

    /** 0xBD is the private stream, which carries AC-3. */
    private static Tracks ofStream(char id) {
        if (id >= 0xE0 && id <= 0xEF) {
            return Tracks.VIDEO;
        }
        return id == 0xBD || (id >= 0xC0 && id <= 0xDF) ? Tracks.SOUND_ONLY : Tracks.UNSTATED;
    }
}
