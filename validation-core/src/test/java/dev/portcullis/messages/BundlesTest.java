package dev.portcullis.messages;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.internal.message.Bundle;
import dev.portcullis.internal.message.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Reads the bundles as files, since at run time English hides a gap in another language. That each rule has a message
 * is also shown by RuleCasesTest, which makes every rule fail.
 */
class BundlesTest {

    private static final Path FOLDER = Path.of("src/main/resources/dev/portcullis/internal/message");

    /** The counted nouns that have a single form; in four languages, all do. */
    private static final Map<String, Pattern> UNCHANGING = Map.of(
            "de",
            Pattern.compile("Zeichen|[Bb]yte"),
            "it",
            Pattern.compile("byte"),
            "fr",
            Pattern.compile("[KMG]o$"),
            "nl",
            Pattern.compile("(kilo|mega|giga)byte"),
            "ja",
            Pattern.compile(".+"),
            "ko",
            Pattern.compile(".+"),
            "zh",
            Pattern.compile(".+"),
            "zh-Hant",
            Pattern.compile(".+"));

    static List<String> languages() {
        return Bundle.languages();
    }

    static Stream<String> translations() {
        return languages().stream().filter(language -> !language.equals("en"));
    }

    /** The messages by key, with any plural form in it. */
    private static Map<String, String> read(String language) throws IOException {
        Map<String, String> messages = new LinkedHashMap<>();
        for (String line : Files.readAllLines(FOLDER.resolve("messages_" + language + ".properties"))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] entry = line.split("=", 2);
                assertThat(messages.put(entry[0], entry[1]))
                        .as("an earlier %s in %s", entry[0], language)
                        .isNull();
            }
        }
        return messages;
    }

    private static String withoutForm(String key) {
        return key.replaceFirst("\\[.*", "");
    }

    private static Set<String> keys(Map<String, String> messages) {
        return messages.keySet().stream().filter(key -> !key.contains("[")).collect(toSet());
    }

    @Test
    void thereIsAFileForEachLanguage() {
        assertThat(languages())
                .containsOnly("en", "de", "fr", "es", "pt", "it", "nl", "pl", "ru", "ja", "ko", "zh", "zh-Hant");
        assertThat(FOLDER.toFile().list()).hasSameSizeAs(languages());
    }

    @ParameterizedTest
    @MethodSource("translations")
    void aTranslationHasExactlyTheEnglishKeys(String language) throws IOException {
        Set<String> english = keys(read("en"));
        Set<String> translated = keys(read(language));

        assertThat(english.stream().filter(key -> !translated.contains(key)))
                .as("untranslated")
                .isEmpty();
        assertThat(translated.stream().filter(key -> !english.contains(key)))
                .as("left over")
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("languages")
    void everyFormHasTheEnglishPlaceholders(String language) throws IOException {
        Map<String, String> english = read("en");

        read(language).forEach((key, message) -> {
            assertThat(english).containsKey(withoutForm(key));
            assertThat(Template.of(message).placeholders())
                    .as(key)
                    .isEqualTo(Template.of(english.get(withoutForm(key))).placeholders());
        });
    }

    @ParameterizedTest
    @MethodSource("translations")
    void nothingIsLeftInEnglish(String language) throws IOException {
        Map<String, String> messages = read(language);
        // A single word may be the same, as minutes is in French.
        messages.keySet()
                .removeIf(
                        key -> key.matches("unit\\..*|subject.root_item|offset\\.(minutes.*|weeks\\[one]|plus|minus)"));
        assertThat(messages.values()).doesNotContainAnyElementsOf(read("en").values());
    }

    @ParameterizedTest
    @MethodSource("translations")
    void whatAClientMustSendIsNotTranslated(String language) throws IOException {
        Pattern literal = Pattern.compile("\\b(true|false|null)\\b|\",(asc|desc)\"|A-Z|(?<=such as )[^: ]\\S*[^.\\s]");
        Map<String, String> messages = read(language);

        read("en")
                .forEach((key, english) -> literal.matcher(english)
                        .results()
                        .forEach(found -> assertThat(messages.getOrDefault(key, messages.get(withoutForm(key))))
                                .as(key)
                                .contains(found.group())));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void pluralFormsAreThoseOfTheLanguage(String language) throws IOException {
        read(language).forEach((key, message) -> {
            String forms = isOfAList(message)
                    ? "(\\[one])?"
                    : switch (language) {
                        case "ja", "ko", "zh", "zh-Hant" -> "";
                        case "pl", "ru" -> "(\\[(one|few|many)])?";
                        default -> "(\\[one])?";
                    };
            assertThat(key).matches("[a-z0-9_.]+" + forms);
        });
    }

    /** In every language, such a message may have a form for a list of one. */
    private static boolean isOfAList(String message) {
        return message.contains(":values") || message.contains(":texts") || message.contains(":others");
    }

    @ParameterizedTest
    @MethodSource("translations")
    void whatHasSeveralFormsInEnglishHasThemWhereverTheLanguageDoes(String language) throws IOException {
        Map<String, String> messages = read(language);
        Pattern unchanging = UNCHANGING.get(language);

        assertThat(read("en").keySet().stream()
                        .filter(key -> key.endsWith("[one]"))
                        .map(BundlesTest::withoutForm)
                        .filter(messages::containsKey)
                        .filter(key -> isOfAList(messages.get(key))
                                || unchanging == null
                                || !unchanging.matcher(messages.get(key)).find())
                        .filter(key -> messages.keySet().stream().noneMatch(form -> form.startsWith(key + "["))))
                .as("keys with one form")
                .isEmpty();
    }

    @Test
    void everyKeyThatTheCodeNamesHasAMessage() throws IOException {
        Set<String> keys = keys(read("en"));
        String code = sources();
        List<String> named =
                new ArrayList<>(found(code, "Complaint\\.of\\(\"(\\w+)\"\\)\\.as\\(\"(\\w+)\"\\)", "$1.$2"));
        named.addAll(found(code, "Complaint\\.of\\(\"(\\w+)\"\\)(?!\\.as|\\.keyed)", "$1"));
        named.addAll(found(code, "\\.keyed\\(\"([\\w.]+)\"\\)", "$1"));
        named.addAll(found(code, "newLimitReached\\(\"(\\w+)\"", "limit.$1"));

        assertThat(named).contains("required", "required.body", "json.unreadable", "filled.null", "limit.nesting");
        assertThat(named.stream().filter(key -> !keys.contains(key)))
                .as("keys without a message")
                .isEmpty();
        assertThat(found(code, "\\.as\\(\"(\\w+)\"\\)", ".$1"))
                .isNotEmpty()
                .allMatch(variant -> keys.stream().anyMatch(key -> key.endsWith(variant)));
    }

    private static List<String> found(String code, String regex, String key) {
        return Pattern.compile(regex)
                .matcher(code)
                .results()
                .map(match -> match.group().replaceFirst(regex, key))
                .toList();
    }

    private static String withConstantsInlined(String code) {
        String inlined = code;
        for (String constant : found(code, "Complaint([A-Z_]+=Complaint\\.of\\(\"\\w+\"\\));", "$1")) {
            String[] parts = constant.split("=", 2);
            inlined = inlined.replaceAll("(?<![A-Z_])" + parts[0] + "(?=\\.as\\()", parts[1]);
        }
        return inlined;
    }

    /** The code of the core and the starter, without white space. */
    private static String sources() throws IOException {
        StringBuilder code = new StringBuilder();
        for (String module : List.of(".", "../spring-boot-starter")) {
            try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    code.append(withConstantsInlined(Files.readString(file).replaceAll("\\s", "")));
                }
            }
        }
        return code.toString();
    }
}
