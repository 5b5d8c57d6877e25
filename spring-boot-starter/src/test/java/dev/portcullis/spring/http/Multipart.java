package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** The body of a multipart request. */
public final class Multipart {

    static final String CONTENT_TYPE = "multipart/form-data; boundary=next-part";

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    /** An image of one row of pixels, as the content of a file. */
    public static byte[] png(int width) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, 1, BufferedImage.TYPE_INT_RGB), "png", bytes);
        return bytes.toByteArray();
    }

    public Multipart text(String name, String value) {
        return part("name=\"" + name + "\"", value.getBytes(UTF_8));
    }

    public Multipart json(String name, String json) {
        return part(
                "name=\"" + name + "\"\r\nContent-Type: application/json",
                json.replace('\'', '"').getBytes(UTF_8));
    }

    public Multipart file(String name, String fileName, byte[] content) {
        return part("name=\"" + name + "\"; filename=\"" + fileName + "\"\r\nContent-Type: image/png", content);
    }

    private Multipart part(String headers, byte[] content) {
        body.writeBytes(("--next-part\r\nContent-Disposition: form-data; " + headers + "\r\n\r\n").getBytes(UTF_8));
        body.writeBytes(content);
        body.writeBytes("\r\n".getBytes(UTF_8));
        return this;
    }

    byte[] bytes() {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(body.toByteArray());
        whole.writeBytes("--next-part--\r\n".getBytes(UTF_8));
        return whole.toByteArray();
    }
}
