package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.portcullis.spi.Upload;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the old Word, Excel and PowerPoint formats and Outlook's messages apart by the names of their streams. */
final class CompoundFile {
    private static final int ENTRY = 128;
    private static final int STORAGE = 1;
    private static final int STREAM = 2;

    /** A file can embed another, and then has the streams of both. The one that comes first here is the outer. */
    private enum Mark {
        MESSAGE("application/vnd.ms-outlook"),
        OBJECT_IN_WORKBOOK("application/vnd.ms-excel"),
        DOCUMENT("application/msword"),
        PRESENTATION("application/vnd.ms-powerpoint"),
        WORKBOOK("application/vnd.ms-excel");

        private final String type;

        Mark(String type) {
            this.type = type;
        }
    }

    private CompoundFile() {}

    static boolean begins(String head) {
        return head.startsWith("\u00d0\u00cf\u0011\u00e0\u00a1\u00b1\u001a\u00e1");
    }

    /** Reads the file once through: the directory's entries can be anywhere, but are aligned to their size. */
    static FileType typeOf(Upload file, byte[] head) throws IOException {
        Set<Mark> marks = EnumSet.noneOf(Mark.class);
        try (InputStream in = new BufferedInputStream(file.open())) {
            byte[] entry = new byte[ENTRY];
            while (in.readNBytes(entry, 0, ENTRY) == ENTRY) {
                int nameBytes = entry[64];
                int kind = entry[66];
                if ((kind == STORAGE || kind == STREAM) && nameBytes > 2 && nameBytes <= 64) {
                    Mark mark = mark(new String(entry, 0, nameBytes - 2, UTF_16LE));
                    if (mark != null) {
                        marks.add(mark);
                    }
                }
            }
        }
        if (!marks.isEmpty()) {
            return FileType.of(marks.iterator().next().type);
        }
        String signature = TypeRegistry.bySignature(head);
        return FileType.of(signature.startsWith("application/") ? signature : TypeRegistry.UNKNOWN);
    }

    private static @Nullable Mark mark(String name) {
        return switch (name) {
            case "__properties_version1.0" -> Mark.MESSAGE;
            case "PowerPoint Document" -> Mark.PRESENTATION;
            case "WordDocument" -> Mark.DOCUMENT;
            case "Workbook", "WORKBOOK", "Book" -> Mark.WORKBOOK;
            default -> name.startsWith("MBD") && name.length() == 11 ? Mark.OBJECT_IN_WORKBOOK : null;
        };
    }
}
