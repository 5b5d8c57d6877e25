package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class FileRulesTest {
    private static boolean passes(String rules, Object file) {
        return Schema.rules(rules).compile().isValid(file);
    }

    @Test
    void pathsFilesAndBytesAreFiles(@TempDir Path folder) throws IOException {
        byte[] png = SampleFile.content("png");
        Path path = Files.write(folder.resolve("photo.PNG"), png);
        for (Object file : List.of(path, path.toFile(), png)) {
            assertThat(passes("required|file|image|mimes:png|dimensions:ratio=1.5|max:1", file))
                    .isTrue();
        }
        assertThat(passes("extensions:png", path)).isTrue();
        assertThat(passes("extensions:png", png)).isFalse();
    }

    @Test
    void aFolderOrAMissingPathIsNoFile(@TempDir Path folder) {
        assertThat(passes("file", folder)).isFalse();
        assertThat(passes("file", folder.resolve("gone.png"))).isFalse();
        assertThat(passes("extensions:png", folder.resolve("gone.png"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"a.tar.gz, true", "A.PNG, true", "a.png.exe, false", "apng, false", "png, false", "a.gz, false"})
    void anExtensionEndsTheName(String name, boolean passes) {
        assertThat(passes("extensions:png,tar.gz", new SampleFile(name, new byte[1])))
                .isEqualTo(passes);
    }

    @Test
    void everyKindOfWebpHasDimensions() {
        String lossy = "RIFF\30\0\0\0WEBPVP8 \14\0\0\0\0\0\0\235\1*\36\0\24\0";
        String extended = "RIFF\26\0\0\0WEBPVP8X\12\0\0\0\0\0\0\0\35\0\0\23\0\0";
        assertThat(passes("image|dimensions:width=30,height=20", SampleFile.bytes(lossy)))
                .isTrue();
        assertThat(passes("image|dimensions:width=30,height=20", SampleFile.bytes(extended)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "gif", "bmp", "webp"})
    void anImageThatIsCutShortHasItsTrueDimensionsOrNone(String kind) throws IOException {
        byte[] image = SampleFile.content(kind);
        Validator any = Schema.rules("dimensions:min_width=1").compile();
        Validator exact = Schema.rules("dimensions:width=30,height=20").compile();
        for (int length = 0; length < Math.min(image.length, 300); length++) {
            byte[] cut = Arrays.copyOf(image, length);
            assertThat(any.isValid(cut)).as("%d bytes", length).isEqualTo(exact.isValid(cut));
        }
    }

    @Test
    void onlyTheStartOfAHugeImageIsReadAndEachStreamIsClosed() throws IOException {
        byte[] header = SampleFile.content("gigapixel");
        AtomicInteger read = new AtomicInteger();
        AtomicInteger open = new AtomicInteger();
        Upload endless = new Upload() {
            @Override
            public String name() {
                return "huge.png";
            }

            @Override
            public long size() {
                return 1L << 40;
            }

            @Override
            public InputStream open() {
                open.incrementAndGet();
                return new ByteArrayInputStream(Arrays.copyOf(header, 1 << 22)) {
                    @Override
                    public void close() {
                        read.addAndGet(pos);
                        open.decrementAndGet();
                    }
                };
            }
        };
        assertThat(Schema.rules("image|dimensions:max_width=4000")
                        .compile()
                        .validate(endless)
                        .violations())
                .map(Violation::code)
                .containsExactly("dimensions");
        assertThat(read).hasValueLessThan(1 << 17);
        assertThat(open).hasValue(0);
    }

    @Test
    void officeFilesAreToldApartByWhatTheyHold() throws IOException {
        byte[] sheet = SampleFile.zip("[Content_Types].xml", "xl/workbook.xml");
        assertThat(passes("mimes:xlsx", sheet)).isTrue();
        assertThat(passes("mimes:docx,pptx", sheet)).isFalse();
        assertThat(passes("mimes:xlsx", SampleFile.zip("[Content_Types].xml", "xl/workbook.xml", "xl/vbaProject.bin")))
                .isFalse();
        assertThat(passes("mimes:zip", SampleFile.content("zip"))).isTrue();

        ByteBuffer word = ByteBuffer.allocate(1024).put(HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
        word.put(640, "WordDocument".getBytes(StandardCharsets.UTF_16LE))
                .put(704, (byte) 26)
                .put(706, (byte) 2);
        assertThat(passes("mimes:doc", word.array())).isTrue();
        assertThat(passes("mimes:xls", word.array())).isFalse();
    }

    @Test
    void textFormatsWithoutASignaturePassAsPlainTextButMarkupDoesNot() {
        assertThat(passes("mimes:json", SampleFile.bytes("{\"a\": 1}"))).isTrue();
        assertThat(passes("mimes:txt", SampleFile.bytes("Hello"))).isTrue();
        assertThat(passes("mimes:txt", SampleFile.bytes("<html><script>alert(1)</script></html>")))
                .isFalse();
        assertThat(passes("image", SampleFile.bytes("BMW is a make of car, and this is a text about it.")))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "image, tika-core",
        "mimes:png, tika-core",
        "mimetypes:image/png, tika-core",
        "phone:GB, libphonenumber",
        "phone:national, libphonenumber"
    })
    void aRuleWhoseLibraryIsMissingNamesIt(String rule, String artifact) throws Exception {
        try (URLClassLoader bare = withoutOptionalLibraries()) {
            compile(bare, "file|extensions:png|dimensions:width=1|phone|email");
            assertThatThrownBy(() -> compile(bare, rule))
                    .cause()
                    .hasMessageContaining(rule)
                    .hasMessageContaining(artifact);
        }
    }

    private static void compile(ClassLoader loader, String rules) throws ReflectiveOperationException {
        Class<?> schema = loader.loadClass(Schema.class.getName());
        schema.getMethod("compile")
                .invoke(schema.getMethod("rules", String[].class).invoke(null, (Object) new String[] {rules}));
    }

    private static URLClassLoader withoutOptionalLibraries() {
        URL[] required = Stream.of(Schema.class, JsonNode.class, TypeReference.class, JsonProperty.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        return new URLClassLoader(required, ClassLoader.getPlatformClassLoader());
    }
}
