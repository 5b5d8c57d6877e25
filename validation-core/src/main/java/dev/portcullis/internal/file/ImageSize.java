package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pixels that the header of a PNG, JPEG, GIF, BMP or WebP image claims. */
public record ImageSize(long width, long height) {
    private static final int HEADER = 30;

    /** Returns null if the file is none of these, is cut short, or cannot be read. */
    public static @Nullable ImageSize of(Upload file) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()))) {
            in.mark(HEADER);
            byte[] head = in.readNBytes(HEADER);
            in.reset();
            ImageSize size =
                    head.length > 2 && head[0] == (byte) 0xFF && head[1] == (byte) 0xD8 ? jpeg(in) : fixed(head);
            return size != null && size.width > 0 && size.height > 0 ? size : null;
        } catch (IOException e) {
            return null;
        }
    }

    private static @Nullable ImageSize fixed(byte[] head) {
        String text = new String(head, ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(head, HEADER)).order(ByteOrder.LITTLE_ENDIAN);
        if (head.length >= 24 && text.startsWith("\u0089PNG\r\n\u001a\n") && text.startsWith("IHDR", 12)) {
            bytes.order(ByteOrder.BIG_ENDIAN);
            return new ImageSize(bytes.getInt(16), bytes.getInt(20));
        }
        if (head.length >= 10 && (text.startsWith("GIF87a") || text.startsWith("GIF89a"))) {
            return new ImageSize(bytes.getChar(6), bytes.getChar(8));
        }
        if (head.length >= 26 && text.startsWith("BM")) {
            return bitmap(bytes);
        }
        return text.startsWith("RIFF") && text.startsWith("WEBP", 8) ? webp(text, bytes) : null;
    }

    private static @Nullable ImageSize bitmap(ByteBuffer bytes) {
        int headerSize = bytes.getInt(14);
        if (headerSize == 12) {
            return new ImageSize(bytes.getChar(18), bytes.getChar(20));
        }
        // A negative height means that the rows run from the top.
        return headerSize >= 16 && headerSize <= 124
                ? new ImageSize(bytes.getInt(18), Math.abs((long) bytes.getInt(22)))
                : null;
    }

    private static @Nullable ImageSize webp(String text, ByteBuffer bytes) {
        if (text.length() >= 25 && text.startsWith("VP8L", 12) && text.charAt(20) == 0x2F) {
            int bits = bytes.getInt(21);
            return new ImageSize((bits & 0x3FFF) + 1L, (bits >>> 14 & 0x3FFF) + 1L);
        }
        if (text.length() < HEADER) {
            return null;
        }
        if (text.startsWith("VP8 ", 12) && text.startsWith("\u009d\u0001*", 23)) {
            return new ImageSize(bytes.getChar(26) & 0x3FFF, bytes.getChar(28) & 0x3FFF);
        }
        return text.startsWith("VP8X", 12)
                ? new ImageSize((bytes.getInt(24) & 0xFFFFFF) + 1L, (bytes.getInt(26) >>> 8) + 1L)
                : null;
    }

    /** Steps over segments, and so over any thumbnail inside one, to the start of the frame. */
    private static @Nullable ImageSize jpeg(DataInputStream in) throws IOException {
        in.skipNBytes(2);
        while (in.readUnsignedByte() == 0xFF) {
            int marker = in.readUnsignedByte();
            while (marker == 0xFF) {
                marker = in.readUnsignedByte();
            }
            if (marker == 0x01 || (marker >= 0xD0 && marker <= 0xD7)) {
                continue;
            }
            int length = in.readUnsignedShort();
            if (length < 2 || marker == 0xD9 || marker == 0xDA) {
                return null;
            }
            if (marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
                in.skipNBytes(1);
                int height = in.readUnsignedShort();
                return new ImageSize(in.readUnsignedShort(), height);
            }
            in.skipNBytes(length - 2L);
        }
        return null;
    }
}
