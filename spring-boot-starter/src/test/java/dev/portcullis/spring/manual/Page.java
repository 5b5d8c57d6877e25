package dev.portcullis.spring.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, as a source of examples. */
public record Page(String text) {

    public static Page named(String name) {
        try {
            return new Page(Files.readString(Path.of("..", "docs", name)).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The content of the first fence in a language. */
    public String fence(String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** The rows of the table whose first column has this heading, without the marks around code. */
    public List<List<String>> table(String heading) {
        List<List<String>> rows = text.lines()
                .dropWhile(line -> !line.startsWith("| " + heading + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> Stream.of(line.substring(1).split("(?<!\\\\)\\|"))
                        .map(cell -> cell.strip().replace("`", "").replace("\\|", "|"))
                        .toList())
                .toList();
        assertThat(rows).as("the table headed %s", heading).isNotEmpty();
        return rows;
    }
}
