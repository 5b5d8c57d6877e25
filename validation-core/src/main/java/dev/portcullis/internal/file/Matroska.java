package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.util.List;

/** Matroska and WebM, which are trees of EBML elements. The document type in the header tells them apart. */
final class Matroska {
    private static final long DOC_TYPE = 0x4282;
    private static final long TRACK_ENTRY = 0xAE;
    private static final long TRACK_TYPE = 0x83;
    private static final long SEGMENT = 0x18538067;
    private static final long TRACKS = 0x1654AE6B;
    private static final List<Long> PATH_TO_TRACK_TYPE = List.of(SEGMENT, TRACKS, TRACK_ENTRY, TRACK_TYPE);

    private record Element(long id, long end) {}

    private Matroska() {}

    static boolean begins(String head) {
        return head.startsWith("\u001aE\u00df\u00a3");
    }

    static FileType typeOf(Upload file, byte[] head) throws IOException {
        String docType;
        try (Cursor in = new Cursor(file)) {
            docType = docType(in);
        }
        if (!docType.equals("webm") && !docType.equals("matroska")) {
            return FileType.NONE;
        }
        Tracks tracks = Tracks.read(file, in -> tracks(in, in.size(), 0));
        if (tracks == Tracks.UNSTATED && Disguise.isIn(head)) {
            return FileType.NONE;
        }
        String subtype = docType.equals("webm") ? "webm" : "x-matroska";
        FileType type = tracks == Tracks.SOUND_ONLY
                ? FileType.of("audio/" + subtype).alsoSavedAs("video/" + subtype)
                : FileType.of("video/" + subtype);
        return type.alsoKnownAs("application/x-matroska");
    }

    private static String docType(Cursor in) throws IOException {
        long end = element(in, in.size()).end();
        String docType = "";
        while (in.position() < end) {
            Element child = element(in, end);
            if (child.id() == DOC_TYPE) {
                docType =
                        in.text((int) Math.min(child.end() - in.position(), 16)).trim();
            }
            in.jumpTo(child.end());
        }
        return docType;
    }

    /** Walks the elements up to {@code end}, and enters only those that lead to a track's type. */
    private static Tracks tracks(Cursor in, long end, int depth) throws IOException {
        Tracks found = Tracks.UNSTATED;
        while (found != Tracks.VIDEO && in.position() < end) {
            Element child = element(in, end);
            if (child.id() == PATH_TO_TRACK_TYPE.get(depth)) {
                Tracks inside = child.id() == TRACK_TYPE ? trackType(in, child) : tracks(in, child.end(), depth + 1);
                if (child.id() != TRACK_ENTRY) {
                    return inside;
                }
                found = found.and(inside);
            }
            in.jumpTo(child.end());
        }
        return found;
    }

    private static Tracks trackType(Cursor in, Element element) throws IOException {
        in.jumpTo(element.end() - 1);
        long type = in.bigEndian(1);
        return type == 1 ? Tracks.VIDEO : type == 2 ? Tracks.SOUND_ONLY : Tracks.UNSTATED;
    }

    private static Element element(Cursor in, long parentEnd) throws IOException {
        long id = variableLength(in);
        long marked = variableLength(in);
        long marker = Long.highestOneBit(marked);
        long size = marked - marker;
        // A live recording does not know its size, and sets every bit.
        return new Element(id, size == marker - 1 ? parentEnd : in.position() + size);
    }

    /** Reads a number whose leading zeros count its further bytes. The 1 that ends them stays in the result. */
    private static long variableLength(Cursor in) throws IOException {
        long first = in.bigEndian(1);
        if (first == 0) {
            throw new IOException("An EBML number is longer than eight bytes.");
        }
        int more = Long.numberOfLeadingZeros(first) - 56;
        return first << (8 * more) | in.bigEndian(more);
    }
}
