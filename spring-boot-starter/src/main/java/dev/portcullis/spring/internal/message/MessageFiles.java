package dev.portcullis.spring.internal.message;

import dev.portcullis.SchemaException;
import dev.portcullis.spring.internal.config.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.InvalidPropertiesFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;

/**
 * The {@code portcullis.*} entries of a MessageSource's files. Asking the source itself would fall back on the server's
 * language, miss the first key of a file with a byte-order mark, and cache an entry for each locale a client names.
 */
final class MessageFiles {

    private static final String XML = ".xml";

    private final ResourcePatternResolver resources;
    private final Charset charset;
    private final Map<Locale, Map<String, Text>> byLocale = new HashMap<>();

    /** A message or label, and the file that it is in. */
    record Text(String text, Resource file) {}

    MessageFiles(ResourcePatternResolver resources, Charset charset) {
        this.resources = resources;
        this.charset = charset;
    }

    /** Reads the files of a basename, such as {@code classpath:messages}. The first to have a key wins. */
    void addBundle(String basename) {
        String location = everywhere(basename);
        String base = location.substring(Math.max(location.lastIndexOf('/'), location.lastIndexOf(':')) + 1);
        // What a location without a prefix means is up to the context, which may look inside a WAR.
        boolean ordinary = location.contains(":") || resources.getResource(location) instanceof FileSystemResource;
        ResourcePatternResolver search = ordinary ? new FolderSearch(resources) : resources;
        for (String extension : List.of(".properties", XML)) {
            for (Resource file : files(search, location + "*" + extension)) {
                String name = Objects.requireNonNullElse(file.getFilename(), base + extension);
                Locale locale = locale(name.substring(base.length(), name.length() - extension.length()));
                if (locale != null) {
                    load(file, locale);
                }
            }
        }
    }

    /** A wildcard would otherwise be tried in only one root of the class path. */
    private String everywhere(String basename) {
        if (!basename.contains(":") && resources.getResource(basename) instanceof ClassPathResource onClassPath) {
            return "classpath*:" + onClassPath.getPath();
        }
        return basename.replaceFirst("^classpath:/?", "classpath*:");
    }

    /** Reads a file whose texts hold for every language. */
    void addCommon(String location) {
        load(resources.getResource(location), Locale.ROOT);
    }

    private static Resource[] files(ResourcePatternResolver search, String pattern) {
        try {
            return search.getResources(pattern);
        } catch (IOException e) {
            return new Resource[0];
        }
    }

    private static @Nullable Locale locale(String suffix) {
        if (suffix.isEmpty()) {
            return Locale.ROOT;
        }
        return suffix.matches("_[a-z]{2,3}(_\\w+)?")
                ? Locale.forLanguageTag(suffix.substring(1).replace('_', '-'))
                : null;
    }

    private void load(Resource file, Locale locale) {
        // How a file without our keys is saved is none of our business.
        if (!TextFile.mentions(file, "portcullis.")) {
            return;
        }
        Properties entries = new Properties();
        try {
            if (String.valueOf(file.getFilename()).endsWith(XML)) {
                entries.loadFromXML(file.getInputStream());
            } else {
                entries.load(new StringReader(TextFile.read(file, charset)));
            }
        } catch (InvalidPropertiesFormatException e) {
            throw new SchemaException(
                    file.getDescription(), "The file is not in the XML format of properties.", "Correct its syntax.");
        } catch (IllegalArgumentException e) {
            throw new SchemaException(
                    file.getDescription(), "A \\u in the file starts no Unicode escape.", "Write a backslash as \\\\.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (String key : entries.stringPropertyNames()) {
            if (key.startsWith("portcullis.")) {
                byLocale.computeIfAbsent(locale, unused -> new HashMap<>())
                        .putIfAbsent(key, new Text(entries.getProperty(key), file));
            }
        }
    }

    @Nullable
    String find(String key, Locale locale) {
        if (byLocale.isEmpty()) {
            return null;
        }
        List<Locale> candidates = new ArrayList<>(candidates(locale));
        if (!Languages.isBuiltIn(locale)) {
            candidates.add(Locale.ENGLISH);
        }
        candidates.add(Locale.ROOT);
        for (Locale candidate : candidates) {
            Text found = byLocale.getOrDefault(candidate, Map.of()).get(key);
            if (found != null) {
                return found.text();
            }
        }
        return null;
    }

    /** The most specific locale of a file that serves this one, or null if only the default file would. */
    @Nullable
    Locale nearest(Locale locale) {
        return candidates(locale).stream()
                .filter(byLocale::containsKey)
                .findFirst()
                .orElse(null);
    }

    private static List<Locale> candidates(Locale locale) {
        String language = locale.getLanguage();
        return List.of(
                locale,
                Locale.forLanguageTag(locale.getCountry().isEmpty() ? language : language + "-" + locale.getCountry()),
                Locale.forLanguageTag(locale.getScript().isEmpty() ? language : language + "-" + locale.getScript()),
                Locale.forLanguageTag(language));
    }

    void forEach(BiConsumer<String, Text> action) {
        byLocale.values().forEach(entries -> entries.forEach(action));
    }
}
