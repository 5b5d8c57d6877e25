package dev.portcullis.spring.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The examples of docs/operations.md. */
final class OperationsPage {

    private OperationsPage() {}

    /** The first example in a language that holds some text. */
    static String example(String language, String holding) throws IOException {
        return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/operations.md")))
                .results()
                .map(fence -> fence.group(1))
                .filter(example -> example.contains(holding))
                .findFirst()
                .orElseThrow();
    }
}
