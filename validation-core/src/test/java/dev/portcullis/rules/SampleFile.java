package dev.portcullis.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portcullis.spi.Upload;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/** The files that cases name. The images are 30 by 20 pixels. */
final class SampleFile implements Upload {
    private final String name;
    private final byte[] content;

    SampleFile(String name, byte[] content) {
        this.name = name;
        this.content = content;
    }

    static SampleFile of(String kind) {
        return new SampleFile(kind.equals("disguised") ? "photo.png" : "sample." + kind, content(kind));
    }

    static byte[] content(String kind) {
        try {
            return create(kind);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] create(String kind) throws IOException {
        return switch (kind) {
            case "png", "jpg", "gif", "bmp" -> image(kind);
            case "webp" -> bytes("RIFF\32\0\0\0WEBPVP8L\15\0\0\0/\35\300\4\0\7\20\21\21\210\210\376\7\0");
            case "gigapixel" ->
                ByteBuffer.wrap(image("png"))
                        .putInt(16, 2_000_000_000)
                        .putInt(20, 2_000_000_000)
                        .array();
            case "svg" -> bytes("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"30\" height=\"20\"/>");
            case "pdf" -> bytes("%PDF-1.7\n%%EOF\n");
            case "csv" -> bytes("id,name\n1,Ann\n");
            case "disguised" -> bytes("\177ELF\2\1\1" + "\0".repeat(9) + "\2\0>\0" + "\0".repeat(44));
            case "zip" -> zip("notes.txt");
            case "docx" -> zip("[Content_Types].xml", "word/document.xml");
            case "large" -> new byte[3 * 1024];
            case "empty" -> new byte[0];
            default -> throw new IllegalArgumentException("There is no sample file." + kind);
        };
    }

    /** Reads one of the files that uploads/generate.sh wrote. One that is too large is kept compressed. */
    static byte[] generated(String name) {
        InputStream plain = SampleFile.class.getResourceAsStream("uploads/" + name);
        try (InputStream in = plain != null
                ? plain
                : new GZIPInputStream(SampleFile.class.getResourceAsStream("uploads/" + name + ".gz"))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static byte[] image(String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB), format, out);
        return out.toByteArray();
    }

    static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (String entry : names) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(bytes("<a/>"));
            }
        }
        return out.toByteArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return content.length;
    }

    @Override
    public InputStream open() {
        return new ByteArrayInputStream(content);
    }

    @Override
    public String toString() {
        return name;
    }
}
