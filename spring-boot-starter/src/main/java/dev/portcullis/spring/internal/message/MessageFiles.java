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
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;

/**
 * The entries of a MessageSource's files. Asking the source itself would fall back on the server's
 * language, miss the first key of a file with a byte-order mark, and cache an entry for each locale a client names.
 */
final class MessageFiles {

    private static final Log LOG = LogFactory.getLog(MessageFiles.class);
    private static final String XML = ".xml";
    private static final String OURS = "portcullis.";
    private static final ResourceBundle.Control LOOKUP =
            ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    private final ResourcePatternResolver resources;
    private final Charset charset;
    private final List<Source> sources = new ArrayList<>();

    /** The {@code portcullis.*} entries. */
    private final Map<Locale, Map<String, Text>> byLocale = new HashMap<>();

    /** The application's other entries, which are read only if a schema refers to one. */
    private final SingletonSupplier<Map<Locale, Map<String, Text>>> others = SingletonSupplier.of(this::readOthers);

    /** The locales that have a text for one of the other keys in use. */
    private final Set<Locale> inUse = ConcurrentHashMap.newKeySet();

    private record Source(Resource file, Locale locale) {}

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
        Source source = new Source(file, locale);
        sources.add(source);
        // How a file without our keys is saved is none of our business.
        if (TextFile.mentions(file, OURS)) {
            copy(source, key -> key.startsWith(OURS), byLocale);
        }
    }

    private Map<Locale, Map<String, Text>> readOthers() {
        Map<Locale, Map<String, Text>> texts = new HashMap<>();
        for (Source source : sources) {
            try {
                copy(source, key -> !key.startsWith(OURS), texts);
            } catch (SchemaException | UncheckedIOException unreadable) {
                // This may run during a request, which a message must not fail.
                LOG.warn("A file of messages is passed over. " + unreadable.getMessage());
            }
        }
        return texts;
    }

    private void copy(Source source, Predicate<String> wanted, Map<Locale, Map<String, Text>> into) {
        Properties entries = read(source.file());
        for (String key : entries.stringPropertyNames()) {
            if (wanted.test(key)) {
                into.computeIfAbsent(source.locale(), unused -> new HashMap<>())
                        .putIfAbsent(key, new Text(entries.getProperty(key), source.file()));
            }
        }
    }

    private Properties read(Resource file) {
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
        return entries;
    }

    private Map<Locale, Map<String, Text>> entriesLike(String key) {
        return key.startsWith(OURS) ? byLocale : others.obtain();
    }

    /** The texts of a key that a schema refers to. From now on, each language that has one counts as served. */
    List<Text> use(String key) {
        List<Text> found = new ArrayList<>();
        entriesLike(key).forEach((locale, entries) -> {
            if (entries.containsKey(key)) {
                inUse.add(locale);
                found.add(entries.get(key));
            }
        });
        return found;
    }

    @Nullable
    String find(String key, Locale locale) {
        Map<Locale, Map<String, Text>> entries = entriesLike(key);
        if (entries.isEmpty()) {
            return null;
        }
        List<Locale> candidates = new ArrayList<>(candidates(locale));
        if (!Languages.isBuiltIn(locale)) {
            candidates.add(Locale.ENGLISH);
        }
        candidates.add(Locale.ROOT);
        for (Locale candidate : candidates) {
            Text found = entries.getOrDefault(candidate, Map.of()).get(key);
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
                .filter(candidate -> byLocale.containsKey(candidate) || inUse.contains(candidate))
                .findFirst()
                .orElse(null);
    }

    /** The locales whose files Spring would try, in its order and without the default file. */
    private static List<Locale> candidates(Locale locale) {
        List<Locale> all = LOOKUP.getCandidateLocales("", locale);
        return all.subList(0, all.size() - 1);
    }

    void forEach(BiConsumer<String, Text> action) {
        byLocale.values().forEach(entries -> entries.forEach(action));
    }
}
