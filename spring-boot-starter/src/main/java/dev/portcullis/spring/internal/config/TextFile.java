package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.Resource;

/** Reads a text file the way editors save them: with or without a byte-order mark, in UTF-8 or UTF-16. */
public final class TextFile {

    private TextFile() {}

    /** Returns the file's text; {@code usual} is its charset when its first bytes don't name one. */
    public static String read(Resource file, Charset usual) {
        byte[] bytes = content(file);
        Charset charset = detect(bytes, usual);
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new SchemaException(
                    file.getDescription(), "The file is not valid " + charset + ".", "Save it as UTF-8.");
        }
    }

    /** Boot reads a properties file as ISO 8859-1, though editors save UTF-8. Text that is valid as such is read again. */
    static String repaired(String text) {
        if (text.chars().anyMatch(c -> c > 0xFF)) {
            return text;
        }
        String again = new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return again.contains("\uFFFD") ? text : again.replace("\uFEFF", "");
    }

    /** Whether a file contains some ASCII text, even if it isn't valid in any charset. */
    public static boolean mentions(Resource file, String ascii) {
        byte[] bytes = content(file);
        return new String(bytes, detect(bytes, StandardCharsets.ISO_8859_1)).contains(ascii);
    }

    private static byte[] content(Resource file) {
        try {
            return file.getContentAsByteArray();
        } catch (IOException e) {
            throw new SchemaException(file.getDescription(), "The file can't be read.", "Check its location.");
        }
    }

    private static Charset detect(byte[] bytes, Charset usual) {
        if (bytes.length < 2) {
            return usual;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if (first == 0 || (first == 0xFE && second == 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (second == 0 || (first == 0xFF && second == 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return first == 0xEF && second == 0xBB ? StandardCharsets.UTF_8 : usual;
    }
}
