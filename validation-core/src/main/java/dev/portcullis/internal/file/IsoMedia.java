package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** MP4, QuickTime, 3GP, HEIF and AVIF, which are all trees of boxes. The brand names the format. */
final class IsoMedia {
    private static final String QUICKTIME = "qt  ";

    /** The first box is a short list of brands, except in old QuickTime files. */
    private static final Pattern FIRST_BOX =
            Pattern.compile("(?s)\0\0..ftyp|[\0-\37]...(?:moov|mdat|free|skip|wide|pnot)");

    private static final Pattern PICTURE_HANDLER = Pattern.compile("(?s)hdlr.{8}pict");
    private static final List<String> PATH_TO_HANDLER = List.of("moov", "trak", "mdia", "hdlr");
    private static final Set<String> SOUND_BRANDS = Set.of("M4A ", "M4B ", "M4P ", "F4A ", "F4B ");

    private IsoMedia() {}

    static boolean begins(String head) {
        return FIRST_BOX.matcher(head).lookingAt();
    }

    static FileType typeOf(Upload file, byte[] head) throws IOException {
        List<String> brands = brands(head);
        if (brands.isEmpty()) {
            return FileType.NONE;
        }
        boolean avif = brands.contains("avif") || brands.contains("avis");
        String signature = avif ? "image/avif" : TypeRegistry.bySignature(Arrays.copyOf(head, 32));
        if (avif || signature.startsWith("image/hei")) {
            return PICTURE_HANDLER.matcher(new String(head, ISO_8859_1)).find() || !Disguise.isIn(head)
                    ? image(signature, brands)
                    : FileType.NONE;
        } else if (signature.startsWith("image/")) {
            return FileType.of(signature);
        }
        Tracks tracks = Tracks.read(file, in -> tracks(in, in.size(), 0));
        boolean hasHeader = new String(head, 4, 4, ISO_8859_1).equals("ftyp");
        return tracks == Tracks.UNSTATED && (!hasHeader || Disguise.isIn(head))
                ? FileType.NONE
                : movie(brands.get(0), tracks);
    }

    /** The major brand, then the compatible ones. */
    private static List<String> brands(byte[] head) {
        if (!new String(head, 4, 4, ISO_8859_1).equals("ftyp")) {
            return List.of(QUICKTIME);
        }
        int end = Math.min(ByteBuffer.wrap(head).getInt(), head.length);
        List<String> brands = new ArrayList<>();
        for (int at = 8; at + 4 <= end; at += 4) {
            brands.add(new String(head, at, 4, ISO_8859_1));
        }
        return brands;
    }

    private static FileType image(String signature, List<String> brands) {
        if (!signature.startsWith("image/hei")) {
            return FileType.of(signature);
        }
        boolean hevc = brands.stream().anyMatch(brand -> brand.startsWith("hei") || brand.startsWith("hev"));
        return hevc ? FileType.of(signature, "image/heif", "image/heic") : FileType.of(signature, "image/heif");
    }

    private static FileType movie(String brand, Tracks tracks) {

        // An audiobook keeps its chapters' pictures in a video track, so the brand outranks the tracks.
        if (SOUND_BRANDS.contains(brand)) {
            return FileType.of("audio/mp4");
        }
        if (brand.equals(QUICKTIME)) {
            return tracks.in("video/quicktime");
        }
        if (brand.startsWith("3g")) {
            String subtype = brand.startsWith("3g2") ? "3gpp2" : "3gpp";
            // Voice recorders on phones write this brand into their ".m4a" files.
            return tracks == Tracks.SOUND_ONLY
                    ? FileType.of("audio/" + subtype, "audio/mp4").alsoSavedAs("video/" + subtype)
                    : FileType.of("video/" + subtype);
        }
        if (tracks == Tracks.SOUND_ONLY) {
            return FileType.of("audio/mp4").alsoSavedAs("video/mp4");
        }
        FileType mp4 = FileType.of("video/mp4", "video/x-m4v").alsoKnownAs("application/mp4");
        return brand.equalsIgnoreCase("f4v ") ? mp4.alsoKnownAs("video/x-f4v") : mp4;
    }

    /** Walks the boxes up to {@code end}, and enters only those that lead to a track's handler. */
    private static Tracks tracks(Cursor in, long end, int depth) throws IOException {
        Tracks found = Tracks.UNSTATED;
        while (found != Tracks.VIDEO && end - in.position() >= 8) {
            long start = in.position();
            long size = in.bigEndian(4);
            String name = in.text(4);
            long boxEnd = size == 0 ? end : start + (size == 1 ? in.bigEndian(8) : size);
            if (depth == 1 && name.equals("cmov")) {
                // Old QuickTime films compress their list of tracks.
                return Tracks.VIDEO;
            } else if (name.equals(PATH_TO_HANDLER.get(depth))) {
                Tracks inside = name.equals("hdlr") ? handler(in) : tracks(in, boxEnd, depth + 1);
                // Of the boxes on the path, only "trak" repeats.
                if (!name.equals("trak")) {
                    return inside;
                }
                found = found.and(inside);
            }
            in.jumpTo(boxEnd);
        }
        return found;
    }

    private static Tracks handler(Cursor in) throws IOException {
        in.jumpTo(in.position() + 8);
        return switch (in.text(4)) {
            case "vide" -> Tracks.VIDEO;
            case "soun" -> Tracks.SOUND_ONLY;
            default -> Tracks.UNSTATED;
        };
    }
}
