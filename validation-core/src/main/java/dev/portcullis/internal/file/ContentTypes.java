package dev.portcullis.internal.file;

import static java.util.Collections.disjoint;

import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A set of media types, matched by a file's content and never its name. Load it only when Tika is present. */
public final class ContentTypes {
    private final Set<String> types = new HashSet<>();
    private final boolean byExtension;

    private ContentTypes(List<String> names, boolean byExtension) {
        this.byExtension = byExtension;
        types.addAll(names);
        if (names.stream().anyMatch(TypeRegistry::looksLikePlainText)) {
            types.add(TypeRegistry.PLAIN_TEXT);
        }
    }

    /** Takes names such as {@code image/png} and {@code image/*}, and throws IllegalArgumentException for others. */
    public static ContentTypes named(List<String> names) {
        List<String> types = names.stream()
                .map(name -> TypeRegistry.named(name.toLowerCase(Locale.ROOT)))
                .toList();
        return new ContentTypes(types, false);
    }

    /** Takes extensions such as {@code png}, and throws IllegalArgumentException for one of no known type. */
    public static ContentTypes withExtensions(List<String> extensions) {
        List<String> types = extensions.stream()
                .flatMap(extension -> TypeRegistry.withExtension(extension.toLowerCase(Locale.ROOT)).stream())
                .toList();
        return new ContentTypes(types, true);
    }

    /** Whether the file holds one of these types. One that is empty or cannot be read holds none. */
    public boolean includes(Upload file) {
        try {
            FileType found = file.size() > 0 ? TypeDetector.detect(file) : FileType.NONE;
            return !disjoint(types, found.mediaTypes())
                    || !disjoint(types, byExtension ? found.savedAs() : found.wildcards());
        } catch (IOException unreadableOrDamaged) {
            return false;
        }
    }
}
