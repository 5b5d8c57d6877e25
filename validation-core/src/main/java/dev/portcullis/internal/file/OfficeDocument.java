package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.portcullis.spi.Upload;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells Word, Excel and PowerPoint files apart by the names inside them, which Tika's core does not look at. */
final class OfficeDocument {
    private static final String OPEN_XML = "application/vnd.openxmlformats-officedocument.";
    private static final String ZIP_ENTRY = "PK\u0001\u0002";
    private static final int ZIP_NAME_OFFSET = 46;
    private static final int ZIP_TAIL = 1 << 19;
    private static final int OLE_ENTRY = 128;
    private static final Map<String, String> MAIN_STREAMS = Map.of(
            "WordDocument", "application/msword",
            "Workbook", "application/vnd.ms-excel",
            "Book", "application/vnd.ms-excel",
            "PowerPoint Document", "application/vnd.ms-powerpoint");

    private OfficeDocument() {}

    /** Reads the directory at the end of a zip file. */
    static @Nullable String inZip(Upload file) throws IOException {
        String tail;
        try (InputStream in = file.open()) {
            in.skipNBytes(Math.max(0, file.size() - ZIP_TAIL));
            tail = new String(in.readNBytes(ZIP_TAIL), ISO_8859_1);
        }
        if (!lists(tail, "[Content_Types].xml")) {
            return null;
        }
        if (lists(tail, "word/document")) {
            return lists(tail, "word/vbaProject.bin")
                    ? "application/vnd.ms-word.document.macroenabled.12"
                    : OPEN_XML + "wordprocessingml.document";
        }
        if (lists(tail, "xl/workbook.xml")) {
            return lists(tail, "xl/vbaProject.bin")
                    ? "application/vnd.ms-excel.sheet.macroenabled.12"
                    : OPEN_XML + "spreadsheetml.sheet";
        }
        if (lists(tail, "ppt/presentation.xml")) {
            return lists(tail, "ppt/vbaProject.bin")
                    ? "application/vnd.ms-powerpoint.presentation.macroenabled.12"
                    : OPEN_XML + "presentationml.presentation";
        }
        return null;
    }

    private static boolean lists(String directory, String name) {
        for (int at = directory.indexOf(name); at >= 0; at = directory.indexOf(name, at + 1)) {
            if (directory.startsWith(ZIP_ENTRY, at - ZIP_NAME_OFFSET)) {
                return true;
            }
        }
        return false;
    }

    /** Looks for the main stream of a compound file, whose directory entries are aligned to their size. */
    static @Nullable String inCompoundFile(Upload file) throws IOException {
        try (InputStream in = new BufferedInputStream(file.open())) {
            byte[] entry = new byte[OLE_ENTRY];
            while (in.readNBytes(entry, 0, OLE_ENTRY) == OLE_ENTRY) {
                int nameBytes = entry[64];
                boolean stream = entry[66] == 2 && nameBytes > 2 && nameBytes <= 64;
                String type = stream ? MAIN_STREAMS.get(new String(entry, 0, nameBytes - 2, UTF_16LE)) : null;
                if (type != null) {
                    return type;
                }
            }
        }
        return null;
    }
}
