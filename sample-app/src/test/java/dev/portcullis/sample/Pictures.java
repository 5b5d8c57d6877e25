package dev.portcullis.sample;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** PNG files to upload. */
public final class Pictures {

    private static final int HEADER_TYPE = 12;
    private static final int HEADER_WIDTH = 16;
    private static final int HEADER_CHECKSUM = 29;

    private Pictures() {}

    public static byte[] png(int width, int height) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY), "png", file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    /** One pixel, under a well-formed header that says otherwise. */
    public static byte[] pngClaiming(int width, int height) {
        byte[] file = png(1, 1);
        ByteBuffer fields = ByteBuffer.wrap(file).putInt(HEADER_WIDTH, width).putInt(HEADER_WIDTH + 4, height);
        CRC32 checksum = new CRC32();
        checksum.update(file, HEADER_TYPE, HEADER_CHECKSUM - HEADER_TYPE);
        fields.putInt(HEADER_CHECKSUM, (int) checksum.getValue());
        return file;
    }
}
