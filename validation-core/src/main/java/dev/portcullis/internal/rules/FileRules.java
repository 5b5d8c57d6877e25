package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.file.ContentTypes;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.spi.Upload;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file holds and what it is called. */
final class FileRules {
    private static final List<String> BITMAPS =
            List.of("image/jpeg", "image/png", "image/gif", "image/bmp", "image/webp");
    private static final List<String> IMAGE_NAMES = List.of("JPEG", "PNG", "GIF", "BMP", "WebP", "SVG");
    private static final String SVG = "image/svg+xml";
    private static final String NAME_TYPES = "Write media types such as image/png or image/*.";

    private FileRules() {}

    static void addTo(Catalogue rules) {
        rules.add("file", site -> file(site.none(), file -> true).at(Stage.TYPE), Trait.READS_FILE);
        rules.add("image", FileRules::image, Trait.READS_FILE);
        rules.add(
                "mimetypes",
                site -> file(site, holding(site, site.some())).with("values", site.all()),
                Trait.READS_FILE);
        rules.add("mimes", FileRules::mimes, Trait.READS_FILE);
        rules.add("extensions", site -> {
            List<String> extensions = extensions(site);
            // Bytes have no name.
            TypeFit.check(site, type -> type.scalar() != byte[].class);
            return file(site, file -> extensions.stream().anyMatch(extension -> isNamed(file, extension)))
                    .with("values", extensions);
        });
        rules.add("dimensions", DimensionsRule::define, Trait.READS_FILE);
    }

    private static Constraint image(Site site) {
        boolean svg = !site.options("allow_svg").isEmpty();
        List<String> mediaTypes =
                svg ? Stream.concat(BITMAPS.stream(), Stream.of(SVG)).toList() : BITMAPS;
        return file(site, holding(site, mediaTypes))
                .as("types")
                .showing("values", svg ? IMAGE_NAMES : IMAGE_NAMES.subList(0, BITMAPS.size()));
    }

    private static Constraint mimes(Site site) {
        List<String> extensions = extensions(site);
        ContentTypes types = Library.TIKA.use(
                site, () -> ContentTypes.withExtensions(extensions), "Write extensions such as png, or use mimetypes.");
        return file(site, types::includes).with("values", extensions);
    }

    /** A constraint that only a file can pass. */
    static Constraint file(Site site, Predicate<Upload> test) {
        TypeFit.kinds(site, Kind.FILE);
        UnaryOperator<@Nullable Object> meaning = Meanings.measured(FieldType.of(site));
        return Constraint.of(site.name(), sent -> {
                    Object value = meaning.apply(sent);
                    return value != null && Uploads.isFile(value) && test.test(Uploads.of(value));
                })
                .exportsLoosely(Keywords.of("type", "string", "format", "binary"));
    }

    /** The files that an {@code image:allow_svg} beside this rule lets in, though they have no pixels. */
    static Predicate<Upload> allowedDrawings(Site site) {
        Site image = site.besideBuiltIn("image");
        return image != null && image.all().contains("allow_svg") ? holding(image, List.of(SVG)) : file -> false;
    }

    private static Predicate<Upload> holding(Site site, List<String> mediaTypes) {
        return Library.TIKA.use(site, () -> ContentTypes.named(mediaTypes), NAME_TYPES)::includes;
    }

    private static List<String> extensions(Site site) {
        List<String> extensions = site.some().stream()
                .map(extension ->
                        extension.substring(extension.startsWith(".") ? 1 : 0).toLowerCase(Locale.ROOT))
                .toList();
        if (extensions.stream().anyMatch(extension -> extension.isEmpty() || extension.contains("/"))) {
            throw site.mistake("takes extensions", "Write ones such as png, or use mimetypes for media types.");
        }
        return extensions;
    }

    private static boolean isNamed(Upload file, String extension) {
        String name = file.name();
        int dot = name.length() - extension.length() - 1;
        return name.startsWith(".", dot) && name.regionMatches(true, dot + 1, extension, 0, extension.length());
    }
}
