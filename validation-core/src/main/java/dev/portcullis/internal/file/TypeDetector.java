package dev.portcullis.internal.file;

import static dev.portcullis.internal.file.TypeRegistry.UNKNOWN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides a file's type. Text is judged as text, whatever signature its first letters spell. Other files go by Tika's
 * signatures, except containers: Tika's core does not look inside them, so their own readers do.
 */
final class TypeDetector {
    private static final int HEAD = 64 * 1024;
    private static final int START = 64;
    private static final String MP3 = "audio/mpeg";

    /** Signatures at the very start that outrank whatever Tika finds further in, such as markup in a comment. */
    private static final Set<String> DECISIVE = Set.of(
            "image/png",
            "image/jpeg",
            "image/gif",
            "image/webp",
            "audio/vnd.wave",
            "audio/x-aiff",
            "audio/x-flac",
            "application/pdf",
            "application/gzip",
            "application/x-bzip2");

    private static final List<String> PROGRAMS = List.of(
            "application/x-msdownload",
            "application/x-elf",
            "application/x-mach-o",
            "application/java-vm",
            "application/x-sh");

    private static final List<String> PNG = List.of("image/png", "image/apng", "image/vnd.mozilla.apng");
    private static final Pattern TAR_ENTRY_NAME = Pattern.compile("\\P{Cntrl}+\0*");

    private TypeDetector() {}

    /** Throws IOException also for a container that is damaged or cut before it says what it holds. */
    static FileType detect(Upload file) throws IOException {
        byte[] head;
        boolean whole;
        try (InputStream in = file.open()) {
            head = in.readNBytes(HEAD);
            whole = in.read() < 0;
        }
        Text text = Text.decode(head, whole);
        if (text != null && !text.hasControls()) {
            return TextFormats.typeOf(text);
        }
        FileType container = container(file, head);
        if (container != null) {
            return container;
        }
        String type = signature(head);
        if (text != null && (type.equals(UNKNOWN) || TextFormats.isTextual(type))) {
            return TextFormats.typeOf(text);
        }
        return binary(type);
    }

    private static @Nullable FileType container(Upload file, byte[] head) throws IOException {
        String bytes = new String(head, ISO_8859_1);
        if (isTar(bytes)) {
            return binary(bytes.startsWith("ustar ", 257) ? "application/x-gtar" : "application/x-tar");
        } else if (ZipArchive.begins(bytes)) {
            return ZipArchive.typeOf(file, head);
        } else if (CompoundFile.begins(bytes)) {
            return CompoundFile.typeOf(file, head);
        } else if (IsoMedia.begins(bytes)) {
            return IsoMedia.typeOf(file, head);
        } else if (Matroska.begins(bytes)) {
            return Matroska.typeOf(file, head);
        } else if (Asf.begins(bytes)) {
            return Asf.typeOf(file);
        } else if (Id3Tag.begins(bytes)) {
            return tagged(Id3Tag.bytesAfter(file, HEAD));
        }
        FileType media = MediaHeaders.typeOf(bytes);
        return media != null ? media : MpegStream.typeOf(bytes);
    }

    /** A tar file starts with the name of its first entry, which may spell any signature. */
    private static boolean isTar(String head) {
        return head.startsWith("ustar", 257)
                && TAR_ENTRY_NAME.matcher(head).region(0, 100).matches();
    }

    /** An ID3 tag can stand before several kinds of sound. Players skip stray bytes between it and an MP3's frames. */
    private static FileType tagged(byte[] content) {
        String type = signature(content);
        // Tika also takes the letters "ID3" for an MP3, but a frame starts with eight set bits.
        if (type.startsWith("audio/") && (!type.equals(MP3) || content[0] == (byte) 0xFF)) {
            return binary(type);
        }
        return Disguise.isIn(content) ? FileType.NONE : FileType.of(MP3);
    }

    private static String signature(byte[] head) {
        String start = TypeRegistry.bySignature(Arrays.copyOf(head, Math.min(head.length, START)));
        if (isProgram(start)) {
            return start;
        }
        String type = TypeRegistry.bySignature(head);
        return DECISIVE.contains(start) && !TypeRegistry.isA(type, start) ? start : type;
    }

    /** Tika names each kind of Mach-O file as a type of its own, with no supertype. */
    private static boolean isProgram(String type) {
        return PROGRAMS.stream().anyMatch(program -> TypeRegistry.isA(type, program))
                || type.startsWith("application/x-mach-o");
    }

    private static FileType binary(String type) {
        if (type.equals("application/x-msdownload")) {
            return FileType.of(type, "application/x-dosexec", "application/vnd.microsoft.portable-executable");
        } else if (PNG.contains(type)) {
            return FileType.of(PNG.toArray(String[]::new));
        } else if (type.startsWith("text/")
                || TypeRegistry.isA(type, TypeRegistry.XML)
                || Markup.TYPES.contains(type)) {
            // A byte order mark or "//" does not make text of the binary data that follows it.
            return FileType.of(UNKNOWN);
        }
        return FileType.of(type)
                .alsoKnownAs(TypeRegistry.supertypes(type).stream()
                        .filter(supertype -> !supertype.startsWith("text/"))
                        .toArray(String[]::new));
    }
}
