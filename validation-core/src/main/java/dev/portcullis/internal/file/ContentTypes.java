package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeType;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
import org.jspecify.annotations.Nullable;

/** A set of media types, matched by a file's content and never its name. Load it only when Tika is present. */
public final class ContentTypes {
    private static final MimeTypes TIKA = MimeTypes.getDefaultMimeTypes();
    private static final String PLAIN_TEXT = "text/plain";

    private final Set<String> types = new HashSet<>();

    private ContentTypes(Collection<String> names) {
        for (String name : names) {
            MimeType known = registered(name);
            types.add(known == null ? name : known.getName());
            if (known != null && isPlainText(known)) {
                types.add(PLAIN_TEXT);
            }
        }
        if (types.contains("image/png")) {
            types.addAll(List.of("image/apng", "image/vnd.mozilla.apng"));
        }
    }

    /** Takes names such as {@code image/png} and {@code image/*}, and throws IllegalArgumentException for others. */
    public static ContentTypes named(List<String> names) {
        List<String> lower =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        for (String name : lower) {
            if (!name.matches("[a-z]+/\\*") && registered(name) == null) {
                throw new IllegalArgumentException(name + " is no known media type");
            }
        }
        return new ContentTypes(lower);
    }

    /** Takes extensions such as {@code png}, and throws IllegalArgumentException for one of no known type. */
    public static ContentTypes withExtensions(List<String> extensions) {
        return new ContentTypes(extensions.stream().map(ContentTypes::typeOf).toList());
    }

    /** Whether the file holds one of these types. One that is empty or cannot be read holds none. */
    public boolean includes(Upload file) {
        try {
            String type = detect(file);
            return file.size() > 0
                    && (types.contains(type) || types.contains(type.substring(0, type.indexOf('/')) + "/*"));
        } catch (IOException e) {
            return false;
        }
    }

    private static String detect(Upload file) throws IOException {
        MediaType type;
        try (InputStream in = new BufferedInputStream(file.open())) {
            type = TIKA.detect(in, new Metadata()).getBaseType();
        }
        String office = null;
        if (TIKA.getMediaTypeRegistry().isInstanceOf(type, MediaType.APPLICATION_ZIP)) {
            office = OfficeDocument.inZip(file);
        } else if (type.getSubtype().equals("x-tika-msoffice")) {
            office = OfficeDocument.inCompoundFile(file);
        }
        return office == null ? type.toString() : office;
    }

    /** Nothing in its bytes tells such a type, CSV or JSON for one, from other plain text. */
    private static boolean isPlainText(MimeType type) {
        return !type.hasMagic()
                && TIKA.getMediaTypeRegistry().isInstanceOf(type.getType(), MediaType.TEXT_PLAIN)
                && !TIKA.getMediaTypeRegistry().isInstanceOf(type.getType(), MediaType.APPLICATION_XML);
    }

    private static String typeOf(String extension) {
        Metadata name = new Metadata();
        name.set("resourceName", "file." + extension.toLowerCase(Locale.ROOT));
        try {
            MediaType type = TIKA.detect(null, name);
            if (type.equals(MediaType.OCTET_STREAM) && !extension.equalsIgnoreCase("bin")) {
                throw new IllegalArgumentException(extension + " is the extension of no known type");
            }
            return type.getBaseType().toString();
        } catch (IOException e) {
            throw new IllegalStateException("Tika read a file where it was given only a name.", e);
        }
    }

    private static @Nullable MimeType registered(String name) {
        try {
            return TIKA.getRegisteredMimeType(name);
        } catch (MimeTypeException e) {
            return null;
        }
    }
}
