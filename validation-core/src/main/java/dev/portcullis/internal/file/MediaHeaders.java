package dev.portcullis.internal.file;

import static java.util.Map.entry;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ogg, AVI and FLV, which list their streams in their first bytes, and formats whose signatures Tika lacks. */
final class MediaHeaders {
    private static final int OGG_PAGE_HEADER = 27;
    private static final int OGG_FIRST_PAGE = 2;
    private static final String MXF_HEADER = "\6\16+4\2\5\1\1\r\1\2\1\1\2";
    private static final String VORBIS = "audio/vorbis";
    private static final Map<String, String> OGG_CODECS = Map.ofEntries(
            entry("\1vorbis", VORBIS),
            entry("OpusHead", "audio/opus"),
            entry("\177FLAC", "audio/x-oggflac"),
            entry("Speex   ", "audio/speex"),
            entry("PCM     ", "audio/x-oggpcm"),
            entry("\200theora", "video/theora"),
            entry("\200daala", "video/daala"),
            entry("BBCD\0", "video/x-dirac"),
            entry("\1video", "video/x-ogm"),
            entry("OVP80", "video/ogg"));

    private MediaHeaders() {}

    /** Takes one character for each byte, and returns null for any other format. */
    static @Nullable FileType typeOf(String head) {
        if (head.startsWith("OggS\0")) {
            return ogg(head);
        } else if (head.startsWith("RIFF") && head.startsWith("AVI ", 8)) {
            return aviTracks(head).in("video/x-msvideo");
        } else if (head.startsWith("FLV\1") && head.length() > 4) {
            // Bit 0 is set for video, and bit 2 for sound.
            return ((head.charAt(4) & 5) == 4 ? Tracks.SOUND_ONLY : Tracks.VIDEO).in("video/x-flv");
        } else if ((head.startsWith("RF64") || head.startsWith("BW64")) && head.startsWith("WAVE", 8)) {
            return FileType.of("audio/vnd.wave");
        } else if (head.startsWith(MXF_HEADER)) {
            return FileType.of("application/mxf");
        }
        return head.startsWith("II+\0\10\0\0\0") ? FileType.of("image/tiff") : null;
    }

    private static FileType ogg(String head) {
        Set<String> codecs = oggCodecs(head);
        if (codecs.isEmpty()) {
            return FileType.of("application/ogg");
        }
        boolean video = codecs.stream().anyMatch(codec -> codec.startsWith("video/"));
        codecs.removeIf(codec -> video && codec.startsWith("audio/"));
        // The registry gives ".ogg" to Vorbis alone, but sound in any codec is saved under it.
        FileType type =
                video ? FileType.of("video/ogg") : FileType.of("audio/ogg").alsoSavedAs(VORBIS);
        return type.alsoKnownAs("application/ogg").alsoKnownAs(codecs.toArray(String[]::new));
    }

    /** Each stream's first page comes before any other page, and starts with the name of its codec. */
    private static Set<String> oggCodecs(String head) {
        Set<String> codecs = new LinkedHashSet<>();
        int page = 0;
        while (head.startsWith("OggS", page)
                && page + OGG_PAGE_HEADER < head.length()
                && (head.charAt(page + 5) & OGG_FIRST_PAGE) != 0) {
            int segmentSizes = page + OGG_PAGE_HEADER;
            int packet = Math.min(segmentSizes + head.charAt(segmentSizes - 1), head.length());
            OGG_CODECS.forEach((name, type) -> {
                if (head.startsWith(name, packet)) {
                    codecs.add(type);
                }
            });
            page = packet + head.substring(segmentSizes, packet).chars().sum();
        }
        return codecs;
    }

    private static Tracks aviTracks(String head) {
        Tracks found = Tracks.UNSTATED;
        for (int at = head.indexOf("strh"); at >= 0; at = head.indexOf("strh", at + 4)) {
            if (head.startsWith("vids", at + 8) || head.startsWith("iavs", at + 8)) {
                return Tracks.VIDEO;
            } else if (head.startsWith("auds", at + 8)) {
                found = Tracks.SOUND_ONLY;
            }
        }
        return found;
    }
}
