package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the README and the pages under docs/ true to the code and to each other. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Path README = ROOT.resolve("README.md");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```(?:java|kotlin)\\n(.*?)```");
    private static final Pattern FENCE = Pattern.compile("(?s)```.*?```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    @Test
    void everyExampleIsCodeThatTheBuildCompiles() {
        List<String> sources = Stream.of("validation-core", "spring-boot-starter", "sample-app")
                .flatMap(module -> files(ROOT.resolve(module).resolve("src"), ".*\\.(java|kt)").stream())
                .map(source -> squeezed(read(source)))
                .toList();
        List<String> examples = pages().flatMap(
                        page -> EXAMPLE.matcher(read(page)).results())
                .map(example -> example.group(1))
                .toList();

        assertThat(examples).isNotEmpty();
        assertThat(examples.stream()
                        .filter(example -> sources.stream().noneMatch(source -> source.contains(squeezed(example)))))
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() {
        Stream<String> broken = pages().flatMap(page -> LINK.matcher(prose(page).replaceAll("`[^`\\n]*`", ""))
                .results()
                .filter(link -> !leadsSomewhere(page, link))
                .map(link -> page.getFileName() + ": " + link.group()));

        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() {
        assertThat(read(README))
                .contains(files(ROOT.resolve("docs"), ".*\\.md").stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
    }

    private static boolean leadsSomewhere(Path page, MatchResult link) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        return Files.exists(target)
                && (link.group(2) == null
                        || HEADING.matcher(prose(target))
                                .results()
                                .map(heading -> heading.group(1)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-'))
                                .anyMatch(link.group(2)::equals));
    }

    private static Stream<Path> pages() {
        return Stream.concat(Stream.of(README), files(ROOT.resolve("docs"), ".*\\.md").stream());
    }

    private static String prose(Path page) {
        return FENCE.matcher(read(page)).replaceAll("");
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    private static List<Path> files(Path folder, String names) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.getFileName().toString().matches(names))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
