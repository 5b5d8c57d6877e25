package dev.portcullis.internal.file;

import static java.util.Map.entry;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.mime.MimeType;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
import org.jspecify.annotations.Nullable;

/** Tika's registry of media types, extensions and signatures, and the names in common use that it lacks. */
final class TypeRegistry {
    static final String PLAIN_TEXT = "text/plain";
    static final String XML = "application/xml";
    static final String UNKNOWN = "application/octet-stream";

    private static final MimeTypes TIKA = MimeTypes.getDefaultMimeTypes();
    private static final MediaTypeRegistry HIERARCHY = TIKA.getMediaTypeRegistry();

    private static final Map<String, String> MORE_NAMES = Map.ofEntries(
            entry("image/jpg", "image/jpeg"),
            entry("image/pjpeg", "image/jpeg"),
            entry("image/x-png", "image/png"),
            entry("image/tif", "image/tiff"),
            entry("image/ico", "image/vnd.microsoft.icon"),
            entry("image/svg", "image/svg+xml"),
            entry("audio/mp3", "audio/mpeg"),
            entry("audio/x-mp3", "audio/mpeg"),
            entry("audio/mpeg3", "audio/mpeg"),
            entry("audio/x-mpeg-3", "audio/mpeg"),
            entry("audio/m4a", "audio/mp4"),
            entry("audio/x-pn-wav", "audio/vnd.wave"),
            entry("audio/x-midi", "audio/midi"),
            entry("audio/webm", "audio/webm"),
            entry("audio/matroska", "audio/x-matroska"),
            entry("video/matroska", "video/x-matroska"),
            entry("video/mkv", "video/x-matroska"),
            entry("video/m4v", "video/x-m4v"),
            entry("video/mov", "video/quicktime"),
            entry("video/mpg", "video/mpeg"),
            entry("video/3gp", "video/3gpp"),
            entry("video/wmv", "video/x-ms-wmv"),
            entry("video/flv", "video/x-flv"),
            entry("video/vnd.avi", "video/x-msvideo"),
            entry("application/vnd.ms-asf", "video/x-ms-asf"),
            entry("application/vnd.rar", "application/x-rar-compressed"),
            entry("application/x-zip", "application/zip"),
            entry("application/x-rtf", "application/rtf"),
            entry("application/csv", "text/csv"),
            entry("application/x-csv", "text/csv"),
            entry("text/x-csv", "text/csv"),
            entry("text/comma-separated-values", "text/csv"),
            entry("text/tsv", "text/tab-separated-values"),
            entry("text/json", "application/json"),
            entry("application/x-ndjson", "application/json"),
            entry("application/geo+json", "application/json"),
            entry("application/gpx+xml", XML),
            entry("text/vcard", "text/x-vcard"));

    private static final Map<String, String> MORE_EXTENSIONS = Map.ofEntries(
            entry("ts", "video/mp2t"),
            entry("mts", "video/mp2t"),
            entry("m2ts", "video/mp2t"),
            entry("vob", "video/mpeg"),
            entry("3gpp", "video/3gpp"),
            entry("weba", "audio/webm"),
            entry("m4r", "audio/mp4"),
            entry("apng", "image/png"),
            entry("jsonl", "application/json"),
            entry("ndjson", "application/json"),
            entry("geojson", "application/json"),
            entry("gpx", XML),
            entry("ical", "text/calendar"),
            entry("vcard", "text/x-vcard"),
            entry("bin", UNKNOWN));

    /** Tika has signatures for these, but many files of the type have none of them. */
    private static final Set<String> OPTIONAL_SIGNATURE =
            Set.of("application/x-subrip", "text/javascript", "text/x-python", "text/x-csrc", "text/x-chdr");

    private TypeRegistry() {}

    /** Returns the registry's name for a type or its alias, and a wildcard as it is. */
    static String named(String name) {
        if (name.matches("[a-z]+/\\*")) {
            return name;
        }
        String usual = MORE_NAMES.get(name);
        if (usual != null) {
            return usual;
        }
        MimeType known = registered(name);
        if (known == null) {
            throw new IllegalArgumentException(name + " is no known media type");
        }
        return known.getName();
    }

    static List<String> withExtension(String extension) {
        List<String> types = new ArrayList<>();
        Metadata name = new Metadata();
        name.set("resourceName", "file." + extension);
        String registered = detect(null, name);
        if (!registered.equals(UNKNOWN)) {
            types.add(registered);
        }
        String more = MORE_EXTENSIONS.get(extension);
        if (more != null) {
            types.add(more);
        }
        if (types.isEmpty()) {
            throw new IllegalArgumentException(extension + " is the extension of no known type");
        }
        return types;
    }

    /** Tika's verdict on the start of a file. */
    static String bySignature(byte[] head) {
        return detect(new ByteArrayInputStream(head), new Metadata());
    }

    /** Whether nothing in its bytes need tell the type, CSV or JSON for one, from other plain text. */
    static boolean looksLikePlainText(String name) {
        MimeType type = name.endsWith("*") ? null : registered(name);
        return type != null
                && (!type.hasMagic() || OPTIONAL_SIGNATURE.contains(name))
                && isA(name, PLAIN_TEXT)
                && !isA(name, XML);
    }

    static boolean isA(String type, String supertype) {
        return HIERARCHY.isInstanceOf(type, MediaType.parse(supertype));
    }

    /** The more general types, nearest first: a GNU tar file is a tar file. */
    static List<String> supertypes(String type) {
        List<String> supertypes = new ArrayList<>();
        for (MediaType parent = HIERARCHY.getSupertype(MediaType.parse(type));
                parent != null && !parent.equals(MediaType.OCTET_STREAM);
                parent = HIERARCHY.getSupertype(parent)) {
            supertypes.add(parent.toString());
        }
        return supertypes;
    }

    private static String detect(@Nullable ByteArrayInputStream content, Metadata name) {
        try {
            return TIKA.detect(content, name).getBaseType().toString();
        } catch (IOException e) {
            throw new IllegalStateException("Tika could not read bytes in memory.", e);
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
