package dev.portcullis.rules;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The methods that Jazzer calls under the Maven profile {@code fuzz}. */
public final class Fuzzer {
    private static final FuzzTarget TARGET =
            FuzzTarget.valueOf(System.getProperty("fuzz.target", "rules").toUpperCase(Locale.ROOT));

    private Fuzzer() {}

    /** Writes the seeds into the corpus, and tries them so that loading classes counts against no time limit. */
    public static void fuzzerInitialize() throws IOException {
        Path corpus = Files.createDirectories(Path.of(System.getProperty("fuzz.corpus")));
        List<String> seeds = TARGET.seeds(RuleCasesTest.rows()).toList();
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(corpus.resolve("seed-" + i), seeds.get(i));
            TARGET.attempt(seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        TARGET.attempt(new String(input, StandardCharsets.UTF_8));
    }
}
