package dev.portcullis.internal.message;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.rules.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The built-in messages of one language. A key with {@code [one]}, {@code [few]} or {@code [many]} after it is the
 * form for that plural category.
 */
public final class Bundle {
    private static final String TRADITIONAL_CHINESE = "zh-Hant";
    private static final Set<String> TRADITIONAL_REGIONS = Set.of("TW", "HK", "MO");
    private static final List<String> LANGUAGES =
            List.of("en", "de", "fr", "es", "pt", "it", "nl", "pl", "ru", "ja", "ko", "zh", TRADITIONAL_CHINESE);
    private static final Map<String, Bundle> LOADED = new ConcurrentHashMap<>();
    private static final Bundle ENGLISH = new Bundle("en");

    private final Locale locale;
    private final Map<String, Map<Plural, Template>> templates = new HashMap<>();

    private Bundle(String language) {
        locale = Locale.forLanguageTag(language);
        Properties texts = new Properties();
        try (InputStream file = Bundle.class.getResourceAsStream("messages_" + language + ".properties")) {
            if (file != null) {
                texts.load(new InputStreamReader(file, StandardCharsets.UTF_8));
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        for (String name : texts.stringPropertyNames()) {
            int bracket = name.indexOf('[');
            Plural form = bracket < 0
                    ? Plural.OTHER
                    : Plural.valueOf(
                            name.substring(bracket + 1, name.length() - 1).toUpperCase(Locale.ROOT));
            templates
                    .computeIfAbsent(
                            bracket < 0 ? name : name.substring(0, bracket), key -> new EnumMap<>(Plural.class))
                    .put(form, Template.of(texts.getProperty(name)));
        }
    }

    /** The bundle for a locale's language, or the English one. */
    public static Bundle of(Locale locale) {
        String language = isTraditionalChinese(locale) ? TRADITIONAL_CHINESE : locale.getLanguage();
        return language.equals("en") || !LANGUAGES.contains(language)
                ? ENGLISH
                : LOADED.computeIfAbsent(language, Bundle::new);
    }

    private static boolean isTraditionalChinese(Locale locale) {
        return locale.getLanguage().equals("zh")
                && (locale.getScript().isEmpty()
                        ? TRADITIONAL_REGIONS.contains(locale.getCountry())
                        : locale.getScript().equals("Hant"));
    }

    /** The language tags that have a bundle. */
    public static List<String> languages() {
        return LANGUAGES;
    }

    /**
     * The key of the message for a code that the application raises. One that is worded by kind is taken to be about a
     * number, or else about items. A date or time gets no example, since its format is not known.
     */
    static String keyOf(String code) {
        String rule = code.split("\\.", -1)[0];
        // A code of the application's own, such as invalid.character, may be a key here by chance.
        boolean foreign = !rule.equals(code) && !rule.equals("limit") && Catalogue.findBuiltIn(rule) == null;
        if (foreign || Catalogue.isAdded(rule)) {
            return "invalid";
        }
        if (code.equals("date") || code.equals("time")) {
            return code + ".plain";
        }
        return Stream.of(code, code + ".number", code + ".items")
                .filter(ENGLISH.templates::containsKey)
                .findFirst()
                .orElse(code);
    }

    public Locale locale() {
        return locale;
    }

    /** The message in the plural form for a count, in English if this language lacks it; or null. */
    public @Nullable Template find(String key, @Nullable Object count) {
        Map<Plural, Template> forms = templates.get(key);
        if (forms == null) {
            return this == ENGLISH ? null : ENGLISH.find(key, count);
        }
        Template form = forms.size() == 1 ? null : forms.get(Plural.of(count, locale.getLanguage()));
        return form == null ? forms.get(Plural.OTHER) : form;
    }

    static boolean has(String key) {
        return ENGLISH.templates.containsKey(key);
    }

    /** A phrase with its placeholders filled. */
    String phrase(String key, Map<String, String> values) {
        return requireNonNull(find(key, null), key).fill(values::get);
    }

    /** A text with at most the placeholder {@code :count}. */
    public String text(String key, Number count) {
        return requireNonNull(find(key, count), key).fill(name -> ValueText.plain(count));
    }

    public String text(String key) {
        return text(key, 0);
    }
}
