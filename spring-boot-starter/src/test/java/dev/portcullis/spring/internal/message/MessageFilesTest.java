package dev.portcullis.spring.internal.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

class MessageFilesTest {

    @ParameterizedTest
    @ValueSource(strings = {"classpath*:", "file:", ""})
    void whatElseLiesInTheFolderLosesNoFile(String prefix, @TempDir Path folder) throws IOException {
        List<String> languages = List.of("de", "fi", "fr", "it", "ja", "nl", "pl", "sv");
        for (String language : languages) {
            Files.createSymbolicLink(folder.resolve("loop-" + language), folder);
            Files.writeString(folder.resolve("texts_" + language + ".properties"), "portcullis.label.a=" + language);
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            MessageFiles files = new MessageFiles(new PathMatchingResourcePatternResolver(loader), UTF_8);

            files.addBundle((prefix.equals("file:") ? folder.toUri() : prefix) + "texts");

            assertThat(languages)
                    .map(language -> files.find("portcullis.label.a", Locale.forLanguageTag(language)))
                    .isEqualTo(languages);
        }
    }

    @Test
    void aNameWithoutAPrefixIsFoundInAnyRootOfTheClassPath(@TempDir Path first, @TempDir Path second)
            throws IOException {
        Files.writeString(second.resolve("texts.properties"), "portcullis.label.a=found");
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {first.toUri().toURL(), second.toUri().toURL()}, null)) {
            MessageFiles files = new MessageFiles(new PathMatchingResourcePatternResolver(loader), UTF_8);

            files.addBundle("texts");

            assertThat(files.find("portcullis.label.a", Locale.ENGLISH)).isEqualTo("found");
        }
    }
}
