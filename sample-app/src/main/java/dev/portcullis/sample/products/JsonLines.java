package dev.portcullis.sample.products;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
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

    static Stream<JsonNode> of(InputStream body) {
        InputStream bytes = new BufferedInputStream(body);
        return Stream.generate(() -> nextLine(bytes))
                .takeWhile(Optional::isPresent)
                .map(line -> parse(line.orElseThrow()))
                .filter(value -> !value.isMissingNode());
    }

    /** Keeps at most one byte more than the longest line. */
    private static Optional<byte[]> nextLine(InputStream bytes) {
        try {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            int next = bytes.read();
            if (next < 0) {
                return Optional.empty();
            }
            for (; next >= 0 && next != '\n'; next = bytes.read()) {
                if (line.size() <= LONGEST_LINE) {
                    line.write(next);
                }
            }
            return Optional.of(line.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode parse(byte[] line) {
        try {
            return line.length > LONGEST_LINE ? UNREADABLE : JSON.readTree(line);
        } catch (JacksonException | NumberFormatException malformed) {
            return UNREADABLE;
        }
    }
}
