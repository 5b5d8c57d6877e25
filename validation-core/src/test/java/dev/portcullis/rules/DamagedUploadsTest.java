package dev.portcullis.rules;

import static dev.portcullis.rules.BinaryUploadsTest.passes;
import static dev.portcullis.rules.SampleFile.bytes;
import static dev.portcullis.rules.SampleFile.generated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Upload;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage gives a violation and never an exception. -Duploads.seed=2 -Duploads.rounds=500 gives a longer run. */
class DamagedUploadsTest {
    private static final int ROUNDS = Integer.getInteger("uploads.rounds", 12);

    /** No sample is a font, so each must be refused after its type has been looked for. */
    private static final Validator FONT = Schema.rules("mimes:otf").compile();

    private final Random random = new Random(Long.getLong("uploads.seed", 1));

    @Test
    void aDamagedSampleGivesAViolation() {
        BinaryUploadsTest.samples().forEach(sample -> {
            byte[] file = generated(sample.name());
            for (int round = 0; round < ROUNDS; round++) {
                assertRefused(damage(file));
            }
        });
    }

    @Test
    void jumbledMarkupGivesAViolation() {
        List<String> pieces = List.of(
                "<",
                ">",
                "</",
                "/>",
                "<a",
                "<p>",
                "</p>",
                "<svg",
                "<html",
                "<!--",
                "-->",
                "<?xml ",
                "?>",
                "<!DOCTYPE a",
                "[",
                "]",
                "<![CDATA[",
                "<!ENTITY ",
                "&",
                "&#",
                "e;",
                "\"",
                "'",
                "=",
                " ",
                "\n",
                ",",
                ":",
                " xmlns",
                "$1",
                "\\",
                "\0",
                "\377");
        for (int round = 0; round < 100 * ROUNDS; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(12), 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
            assertRefused(bytes(text.toString()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a>",
                "<a ",
                "<a b=\"",
                "<?",
                "<!--",
                "<!a[",
                "&a",
                "\n",
                " on",
                "<p>x</p>",
                "#\n",
                "<script>",
                ",\"",
                "\"\"",
                "`",
                "\n    a"
            })
    void aLongRepetitionDoesNotOverflowTheStack(String piece) {
        for (String start : List.of("", "<p ", "<a>", "P1 ", "\"", "<p>a\n")) {
            assertRefused(bytes(start + piece.repeat(70_000 / piece.length())));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "isom.mp4, 32, mp4",
        "audio.m4a, 40, m4a",
        "image.heic, 30, heic",
        "isom.mp4, 1000, mp4",
        "faststart.mp4, 100, mp4",
        "video.webm, 64, webm",
        "video.mkv, 64, mkv"
    })
    void mediaThatIsCutBeforeItsTracksGoesByItsHeader(String name, int length, String extension) {
        byte[] cut = Arrays.copyOf(generated(name), length);
        assertThat(passes("mimes:" + extension, cut)).isTrue();
        assertThat(passes("mimes:mov,pdf,txt", cut)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "video.webm, 12, webm",
        "video.wmv, 100, wmv",
        "video.ogv, 20, ogv",
        "cover.mp3, 50, mp3",
        "document.docx, 3000, docx",
        "document.odt, 3000, odt",
        "archive.zip, 100, zip"
    })
    void aContainerThatIsCutBeforeItSaysWhatItHoldsIsRefused(String name, int length, String extension) {
        assertThat(passes("mimes:" + extension, Arrays.copyOf(generated(name), length)))
                .isFalse();
    }

    @Test
    void endlessBoxesAreNotReadToTheirEnd() {
        assertEndlessFileIsRefused("\0\0\0\20ftypisom\0\0\0\0", "\0\0\0\10free");
    }

    @Test
    void endlessElementsAreNotReadToTheirEnd() {
        assertEndlessFileIsRefused("\32E\337\243\207B\202\204webm\30S\200g\377", "\354\200");
    }

    @Test
    void aBoxThatClaimsMoreThanTheFileHasIsNotFollowed() {
        assertEndlessFileIsRefused("\0\0\0\1mdat\177\0\0\0\0\0\0\0", "\0");
    }

    private static void assertEndlessFileIsRefused(String start, String repeated) {
        Upload endless = new Upload() {
            @Override
            public String name() {
                return "endless";
            }

            @Override
            public long size() {
                return 1L << 40;
            }

            @Override
            public InputStream open() {
                return new Repeating(start, repeated);
            }
        };
        assertThat(passes("mimetypes:video/*", endless)).isFalse();
    }

    /** Fails the test when more than a little is read. */
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    private static final class Repeating extends InputStream {
        private final String start;
        private final String repeated;
        private int position;

        Repeating(String start, String repeated) {
            this.start = start;
            this.repeated = repeated;
        }

        @Override
        public int read() {
            int at = position++;
            if (at > 200_000) {
                throw new AssertionError("Too much was read.");
            }
            return at < start.length() ? start.charAt(at) : repeated.charAt((at - start.length()) % repeated.length());
        }
    }

    private static void assertRefused(byte[] file) {
        assertThat(FONT.validate(file).violations()).map(Violation::code).containsExactly("mimes");
    }

    /** Cuts the file, or overwrites a few bytes near either end, where sizes and offsets are. */
    private byte[] damage(byte[] file) {
        if (random.nextInt(4) == 0) {
            return Arrays.copyOf(file, random.nextInt(random.nextBoolean() ? file.length : 64));
        }
        byte[] damaged = file.clone();
        for (int spots = 1 + random.nextInt(4); spots > 0; spots--) {
            int distance = random.nextInt(Math.min(file.length, 32 << random.nextInt(7)));
            int at = random.nextBoolean() ? distance : file.length - 1 - distance;
            int value = new int[] {0, 1, 0x7F, 0x80, 0xFF, random.nextInt()}[random.nextInt(6)];
            Arrays.fill(damaged, at, Math.min(file.length, at + 1 + random.nextInt(8)), (byte) value);
        }
        return damaged;
    }
}
