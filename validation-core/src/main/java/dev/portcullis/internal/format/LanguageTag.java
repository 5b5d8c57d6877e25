package dev.portcullis.internal.format;

import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A well-formed locale, held to the JDK's tables wherever those are complete. */
public final class LanguageTag {
    private static final int LONGEST = 100;
    private static final Set<String> LANGUAGES = Set.copyOf(List.of(Locale.getISOLanguages()));

    /** BCP 47 has no three-letter code, such as {@code eng}, for a language that has one of two letters. */
    private static final Set<String> LONG_FORMS = LANGUAGES.stream()
            .map(language -> Locale.forLanguageTag(language).getISO3Language())
            .collect(Collectors.toUnmodifiableSet());

    /** A second subtag of three letters is left out, since the JDK would take it for the language. */
    private static final Pattern SHAPE =
            Pattern.compile("([A-Za-z]{2,3})(?!-[A-Za-z]{3}(?:-|$))(?:-[A-Za-z0-9]{1,8})*");

    /** How {@link Locale#toString} writes a script or an extension: {@code zh_CN_#Hans}. */
    private static final Pattern PRINTED =
            Pattern.compile("([a-z]+)_([A-Z0-9]*)(?:_(\\w+))?_#([A-Z][a-z]{3})?[_-]?(.*)");

    /** Listing the JDK's locales takes a moment, so it waits for a code that the ISO tables lack. */
    private static final class Available {
        static final Set<String> NAMES = parts(Locale::toString);
        static final Set<String> REGIONS = parts(Locale::getCountry);

        private static Set<String> parts(Function<Locale, String> part) {
            return Stream.of(Locale.getAvailableLocales()).map(part).collect(Collectors.toUnmodifiableSet());
        }
    }

    private LanguageTag() {}

    /** A tag of BCP 47, in any letter case. */
    public static boolean isValid(String text) {
        Matcher shape = SHAPE.matcher(text);
        if (text.length() > LONGEST || !shape.matches()) {
            return false;
        }
        Locale locale;
        try {
            locale = new Locale.Builder().setLanguageTag(text).build();
        } catch (IllformedLocaleException malformed) {
            return false;
        }
        String language = shape.group(1).toLowerCase(Locale.ROOT);
        String region = locale.getCountry();
        return isLanguage(language)
                && (region.isEmpty() || IsoCodes.isCountryOrKosovo(region) || Available.REGIONS.contains(region))
                && (locale.getScript().isEmpty() || isScript(locale));
    }

    /** The JDK knows only a few hundred of the thousands of three-letter codes, so those can't be looked up. */
    private static boolean isLanguage(String code) {
        return code.length() == 2 ? LANGUAGES.contains(code) : !LONG_FORMS.contains(code) && !code.equals("und");
    }

    /** The same with underscores for all of its hyphens, or as a {@link Locale} prints itself. */
    public static boolean isValidInJava(String text) {
        // A few of the JDK's own locales, such as no_NO_NY, have a variant that no tag can hold.
        return !text.isEmpty() && text.length() <= LONGEST && (spellsTag(text) || Available.NAMES.contains(text));
    }

    private static boolean spellsTag(String text) {
        Matcher printed = PRINTED.matcher(text);
        if (!printed.matches()) {
            return !text.contains("-") && isValid(text.replace('_', '-'));
        }
        return isValid(Stream.of(1, 4, 2, 3, 5)
                .map(printed::group)
                .filter(part -> part != null && !part.isEmpty())
                .collect(Collectors.joining("-"))
                .replace('_', '-'));
    }

    /** Unicode has no script for a style or a mixture, such as {@code Hant} or {@code Aran}, but the JDK has its name. */
    private static boolean isScript(Locale locale) {
        String code = locale.getScript();
        try {
            return Character.UnicodeScript.forName(code) != Character.UnicodeScript.UNKNOWN;
        } catch (IllegalArgumentException unknown) {
            return !locale.getDisplayScript(Locale.ENGLISH).equals(code);
        }
    }
}
