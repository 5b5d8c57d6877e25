package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells zip files, and the documents and programs that are zip files, apart by the names in their directory. */
final class ZipArchive {
    private static final String ZIP = "application/zip";
    private static final String JAR = "application/java-archive";
    private static final String OPEN_XML = "application/vnd.openxmlformats-officedocument.";
    private static final String MACROS = ".macroenabled.12";

    private static final int MAX_ENTRIES = 65_535;
    private static final int ENTRY = 0x02014B50;
    private static final int ENTRY_HEADER = 46;
    private static final int END = 0x06054B50;
    private static final int END_RECORD = 22;
    private static final int ZIP64_END = 0x06064B50;
    /** The zip64 end record and its locator, which come just before the end record. */
    private static final int ZIP64_RECORDS = 56 + 20;

    private static final int MAX_COMMENT = 65_535;

    /** The entries that mark a format. */
    private enum Part {
        CONTENT_TYPES("\\[Content_Types]\\.xml"),
        WORD("word/document[^/]*"),
        EXCEL("xl/workbook\\.xml"),
        BINARY_EXCEL("xl/workbook\\.bin"),
        POWERPOINT("ppt/presentation\\.xml"),
        VISIO("visio/document\\.xml"),
        VBA("(?:word|xl|ppt|visio)/vbaProject\\.bin"),
        MANIFEST("META-INF/MANIFEST\\.MF"),
        JAVA_CODE(".*\\.(?:class|jar)"),
        ANDROID_CODE("classes\\.dex"),
        EPUB("META-INF/container\\.xml"),
        KML("[^/]*\\.kml"),
        IWORK("Index/Document\\.iwa");

        private final Pattern names;

        Part(String names) {
            this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
        }
    }

    private record Directory(long start, long end) {}

    private record Listing(Set<Part> parts, boolean complete) {}

    private ZipArchive() {}

    static boolean begins(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6") || head.startsWith("PK\7\10");
    }

    static FileType typeOf(Upload file, byte[] head) throws IOException {
        Listing listing = listing(file);
        Set<Part> parts = listing.parts();
        if (parts.contains(Part.ANDROID_CODE)) {
            return FileType.of(ZIP, "application/vnd.android.package-archive");
        } else if (parts.contains(Part.MANIFEST) && parts.contains(Part.JAVA_CODE)) {
            return FileType.of(ZIP, JAR).alsoSavedAs("application/x-tika-java-web-archive");
        } else if (!listing.complete()) {
            // The entries that were not read may make a program of what looks like a document.
            return FileType.of(ZIP);
        }
        // OpenDocument and EPUB state their type in the first entry. What lies further in is other files' content.
        String stated = TypeRegistry.bySignature(Arrays.copyOf(head, 128));
        if (!stated.equals("application/x-tika-ooxml") && !stated.equals(ZIP) && isZipBased(stated)) {
            return FileType.of(stated);
        }
        return parts.contains(Part.CONTENT_TYPES) ? office(parts) : archive(parts);
    }

    private static boolean isZipBased(String type) {
        return type.endsWith("+zip") || type.startsWith("application/vnd.") || TypeRegistry.isA(type, ZIP);
    }

    /** Templates and slide shows have the same entries as documents, and a ".docm" need not hold a macro. */
    private static FileType office(Set<Part> parts) {
        if (parts.contains(Part.WORD)) {
            return office(parts, "wordprocessingml.", "application/vnd.ms-word.", "document", "template");
        } else if (parts.contains(Part.EXCEL)) {
            return office(parts, "spreadsheetml.", "application/vnd.ms-excel.", "sheet", "template");
        } else if (parts.contains(Part.POWERPOINT)) {
            return office(
                    parts,
                    "presentationml.",
                    "application/vnd.ms-powerpoint.",
                    "presentation",
                    "template",
                    "slideshow");
        } else if (parts.contains(Part.BINARY_EXCEL)) {
            return FileType.of("application/vnd.ms-excel.sheet.binary" + MACROS);
        } else if (parts.contains(Part.VISIO)) {
            return FileType.of("application/vnd.ms-visio.drawing" + (parts.contains(Part.VBA) ? MACROS : ""));
        }
        return archive(parts);
    }

    private static FileType office(Set<Part> parts, String plain, String withMacros, String... forms) {
        FileType type = FileType.of(withMacros + forms[0] + MACROS);
        for (String form : forms) {
            type = type.alsoKnownAs(withMacros + form + MACROS);
            if (!parts.contains(Part.VBA)) {
                type = type.alsoKnownAs(OPEN_XML + plain + form);
            }
        }
        return type;
    }

    /** These marks are too weak to say that the file is not also a plain archive. */
    private static FileType archive(Set<Part> parts) {
        if (parts.contains(Part.MANIFEST) || parts.contains(Part.JAVA_CODE)) {
            return FileType.of(ZIP, JAR);
        } else if (parts.contains(Part.EPUB)) {
            return FileType.of(ZIP, "application/epub+zip");
        } else if (parts.contains(Part.KML)) {
            return FileType.of(ZIP, "application/vnd.google-earth.kmz");
        } else if (parts.contains(Part.IWORK)) {
            String apple = "application/vnd.apple.";
            return FileType.of(ZIP, apple + "pages", apple + "numbers", apple + "keynote");
        }
        return FileType.of(ZIP);
    }

    private static Listing listing(Upload file) throws IOException {
        Directory directory = directory(file);
        Set<Part> parts = EnumSet.noneOf(Part.class);
        try (Cursor in = new Cursor(file, MAX_ENTRIES + 1)) {
            in.jumpTo(directory.start());
            for (int read = 0; read < MAX_ENTRIES && in.position() < directory.end(); read++) {
                ByteBuffer header = littleEndian(in.bytes(ENTRY_HEADER));
                if (header.getInt(0) != ENTRY) {
                    throw new IOException("The zip file's directory is damaged.");
                }
                String name = in.text(header.getChar(28)).replace('\\', '/');
                for (Part part : Part.values()) {
                    if (part.names.matcher(name).matches()) {
                        parts.add(part);
                    }
                }
                in.jumpTo(in.position() + header.getChar(30) + header.getChar(32));
            }
            return new Listing(parts, in.position() >= directory.end());
        }
    }

    /** The directory is just before the end records, which give its size and may be followed by a comment. */
    private static Directory directory(Upload file) throws IOException {
        try (Cursor in = new Cursor(file)) {
            long offset = Math.max(0, in.size() - ZIP64_RECORDS - END_RECORD - MAX_COMMENT);
            in.jumpTo(offset);
            ByteBuffer tail = littleEndian(in.bytes((int) (in.size() - offset)));
            for (int at = tail.limit() - END_RECORD; at >= 0; at--) {
                if (tail.getInt(at) == END && at + END_RECORD + tail.getChar(at + 20) <= tail.limit()) {
                    boolean zip64 = at >= ZIP64_RECORDS && tail.getInt(at - ZIP64_RECORDS) == ZIP64_END;
                    int end = zip64 ? at - ZIP64_RECORDS : at;
                    long size = zip64 ? tail.getLong(end + 40) : Integer.toUnsignedLong(tail.getInt(end + 12));
                    return new Directory(offset + end - size, offset + end);
                }
            }
        }
        throw new IOException("The zip file has no directory.");
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
