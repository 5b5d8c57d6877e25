package dev.portcullis.sample.products;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.StringNode;

/** Reads one JSON value from each line that is not blank. */
final class JsonLines {
    private static final int LONGEST_LINE = 64 * 1024;

    /** Stands for a line that is too long or no JSON. It is no object, so it is reported in its place like any other. */
    private static final JsonNode UNREADABLE = StringNode.valueOf("unreadable");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private JsonLines() {}

    static Stream<JsonNode> of(InputStream body) throws IOException {
        Reader text = decoded(new BufferedInputStream(body));
        return Stream.generate(() -> nextLine(text))
                .takeWhile(Optional::isPresent)
                .map(line -> parse(line.orElseThrow()))
                .filter(value -> !value.isMissingNode());
    }

    /** UTF-8, unless a byte-order mark says UTF-16. */
    private static Reader decoded(BufferedInputStream bytes) throws IOException {
        bytes.mark(1);
        int first = bytes.read();
        bytes.reset();
        return new BufferedReader(new InputStreamReader(bytes, first == 0xFE || first == 0xFF ? UTF_16 : UTF_8));
    }

    /** Keeps at most one character more than the longest line. */
    private static Optional<String> nextLine(Reader text) {
        try {
            StringBuilder line = new StringBuilder();
            int next = text.read();
            if (next < 0) {
                return Optional.empty();
            }
            for (; next >= 0 && next != '\n'; next = text.read()) {
                if (line.length() <= LONGEST_LINE) {
                    line.append((char) next);
                }
            }
            return Optional.of(line.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode parse(String line) {
        // The reader puts U+FFFD for bytes of another charset, and a name should not be stored garbled.
        if (line.length() > LONGEST_LINE || line.indexOf('\uFFFD') >= 0) {
            return UNREADABLE;
        }
        try {
            return JSON.readTree(line.startsWith("\uFEFF") ? line.substring(1) : line);
        } catch (JacksonException | NumberFormatException malformed) {
            return UNREADABLE;
        }
    }
}
