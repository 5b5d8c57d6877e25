package dev.portcullis.spring.internal.message;

import dev.portcullis.internal.message.Bundle;
import dev.portcullis.spi.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the language of a response. Only ISO languages and countries get through, so no cache that is keyed by
 * locale grows with what clients make up.
 */
public final class Languages {

    private static final int MOST_RANGES = 16;
    /** Captures the language, script, country and quality. An extended language, as in zh-cmn-Hant, is passed over. */
    private static final Pattern RANGE = Pattern.compile("\\s*+([a-z]{2,3})(?:[-_][a-z]{3})?(?:[-_]([a-z]{4}))?"
            + "(?:[-_]([a-z]{2}))?(?:[-_][\\w-]*+)?\\s*+(?:;\\s*+q=([01](?:\\.\\d*+)?))?\\s*+");

    private static final Set<String> LANGUAGES = Set.of(Locale.getISOLanguages());
    private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
    private static final Set<String> SCRIPTS = Set.of("hans", "hant", "latn", "cyrl", "arab");

    private final Messages messages;

    private record Range(Locale locale, double quality) {}

    public Languages(Messages messages) {
        this.messages = messages;
    }

    /** The locales in the lines of an Accept-Language header, best first. What can't be read is passed over. */
    public static List<Locale> accepted(List<String> lines) {
        List<Range> ranges = new ArrayList<>();
        for (String part : String.join(",", lines).toLowerCase(Locale.ROOT).split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (range.matches() && LANGUAGES.contains(range.group(1))) {
                double quality = range.group(4) == null ? 1 : Double.parseDouble(range.group(4));
                if (quality > 0) {
                    ranges.add(new Range(locale(range.group(1), range.group(2), range.group(3)), quality));
                }
            }
        }
        ranges.sort(Comparator.comparingDouble(Range::quality).reversed());
        return ranges.stream().limit(MOST_RANGES).map(Range::locale).toList();
    }

    private static Locale locale(String language, @Nullable String script, @Nullable String country) {
        return Locale.forLanguageTag(language
                + (script != null && SCRIPTS.contains(script.toLowerCase(Locale.ROOT)) ? "-" + script : "")
                + (country != null && COUNTRIES.contains(country.toUpperCase(Locale.ROOT)) ? "-" + country : ""));
    }

    /**
     * The first locale that there are messages for. Failing that it is the first of all, which a custom rule or
     * MessageSource may yet know, and whose built-in messages are English.
     */
    public Locale choose(List<Locale> wanted) {
        Locale unserved = null;
        for (Locale locale : wanted) {
            if (LANGUAGES.contains(locale.getLanguage())) {
                Locale bounded = locale(locale.getLanguage(), locale.getScript(), locale.getCountry());
                if (served(bounded) != null) {
                    return bounded;
                }
                unserved = unserved == null ? bounded : unserved;
            }
        }
        return unserved == null ? Locale.ENGLISH : unserved;
    }

    /** The locale of the files or the bundle that answer for this one, such as de for de-AT; or null. */
    public @Nullable Locale served(Locale locale) {
        Locale own = messages instanceof ApplicationMessages files ? files.nearest(locale) : null;
        if (!isBuiltIn(locale)) {
            return own;
        }
        // Spring lets messages_zh.properties serve zh-TW, but the built-in messages around its texts are Traditional.
        Locale builtIn = Bundle.of(locale).locale();
        return own != null && Bundle.of(own).locale().equals(builtIn) ? own : builtIn;
    }

    static boolean isBuiltIn(Locale locale) {
        return Bundle.languages().contains(locale.getLanguage());
    }
}
