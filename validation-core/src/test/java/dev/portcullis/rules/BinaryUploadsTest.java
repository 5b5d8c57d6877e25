package dev.portcullis.rules;

import static dev.portcullis.rules.SampleFile.bytes;
import static dev.portcullis.rules.SampleFile.generated;
import static dev.portcullis.rules.SampleFile.join;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that real programs wrote pass under their own extensions and media types, and under no others. */
class BinaryUploadsTest {
    /** Files, the extensions that they pass, and the media types that they pass. */
    private static final String TABLE = """
            isom.mp4 faststart.mp4 fragmented.mp4 sound-first.mp4 | mp4 m4v | video/* video/mp4 video/x-m4v
            mp42.mp4 avc1.mp4 dash.mp4 XAVC.mp4 video.m4v | mp4 m4v | video/* video/mp4 video/x-m4v
            video.f4v | f4v mp4 m4v | video/* video/mp4 video/x-m4v
            video.mov | mov qt | video/* video/quicktime
            video.3gp | 3gp | video/* video/3gpp
            video.3g2 | 3g2 | video/* video/3gpp2
            video.webm live.webm | webm | video/* video/webm application/x-matroska
            video.mkv | mkv | video/* video/x-matroska video/matroska application/x-matroska
            video.ogv | ogv | video/* video/ogg video/theora application/ogg
            video.wmv | wmv asf | video/* video/x-ms-wmv video/x-ms-asf
            video.avi | avi | video/* video/x-msvideo video/avi
            video.mpg video.vob video.m2v | mpg mpeg vob | video/* video/mpeg
            video.ts video.m2ts | ts m2ts mts | video/* video/mp2t
            video.mxf | mxf | application/mxf
            video.flv | flv | video/* video/x-flv
            audio.mp4 audio-mp42.mp4 | mp4 m4a | audio/* audio/mp4 audio/x-m4a audio/m4a
            audio.m4a cover.m4a | m4a | audio/* audio/mp4 audio/x-m4a audio/m4a
            audio.3gp | 3gp m4a | audio/* audio/3gpp audio/mp4 audio/x-m4a audio/m4a
            audio.mov | mov qt | audio/* video/quicktime
            audio.webm | webm weba | audio/* audio/webm application/x-matroska
            audio.mka | mka mkv | audio/* audio/x-matroska application/x-matroska
            audio.ogg | ogg oga | audio/* audio/ogg audio/vorbis application/ogg
            audio.opus | opus ogg oga | audio/* audio/ogg audio/opus application/ogg
            audio.oga | ogg oga | audio/* audio/ogg application/ogg
            audio.spx | spx ogg oga | audio/* audio/ogg audio/speex application/ogg
            audio.wma | wma asf | audio/* audio/x-ms-wma video/x-ms-asf
            audio.avi | avi | audio/* video/x-msvideo video/avi
            audio.mpg | mpg mpeg vob | audio/* video/mpeg
            audio.ts | ts m2ts mts | audio/* video/mp2t
            audio.flv | flv | audio/* video/x-flv
            audio.mp3 cover.mp3 untagged.mp3 untagged-8khz.mp3 audio.mp2 | mp3 mp2 | audio/* audio/mpeg audio/mp3
            audio.aac tagged.aac | aac | audio/* audio/aac audio/x-aac
            audio.ac3 | ac3 | audio/* audio/ac3
            audio.wav rf64.wav | wav | audio/* audio/wav audio/x-wav audio/wave
            audio.flac | flac | audio/* audio/flac audio/x-flac
            audio.aiff | aiff aif | audio/* audio/aiff audio/x-aiff
            audio.au | au | audio/* audio/basic
            audio.caf | caf | audio/* audio/x-caf
            image.png animated.png | png apng | image/* image/png
            image.jpg | jpg jpeg jfif | image/* image/jpeg image/jpg image/pjpeg
            image.gif | gif | image/* image/gif
            image.bmp | bmp | image/* image/bmp image/x-ms-bmp
            image.webp | webp | image/* image/webp
            image.tiff big.tiff | tif tiff | image/* image/tiff
            image.ico | ico | image/* image/x-icon image/vnd.microsoft.icon
            image.psd | psd | image/* image/vnd.adobe.photoshop
            image.heic | heic heif | image/* image/heic image/heif
            image.avif animated.avif | avif | image/* image/avif
            image.pbm | pbm txt csv | image/* text/* text/plain
            document.pdf | pdf | application/pdf
            document.rtf | rtf | application/rtf text/rtf text/*
            document.doc | doc | application/msword
            sheet.xls | xls | application/vnd.ms-excel
            slides.ppt | ppt pps | application/vnd.ms-powerpoint
            document.docx | docx dotx docm | application/vnd.openxmlformats-officedocument.wordprocessingml.document
            sheet.xlsx | xlsx xltx xlsm | application/vnd.openxmlformats-officedocument.spreadsheetml.sheet
            slides.pptx slides.ppsx | pptx ppsx | application/vnd.openxmlformats-officedocument.presentationml.presentation
            document.odt | odt | application/vnd.oasis.opendocument.text
            sheet.ods | ods | application/vnd.oasis.opendocument.spreadsheet
            slides.odp | odp | application/vnd.oasis.opendocument.presentation
            document.epub | epub | application/epub+zip
            archive.zip archive-64.zip | zip | application/zip application/x-zip-compressed
            archive.7z | 7z | application/x-7z-compressed
            archive.tar archive-gnu.tar | tar | application/x-tar
            archive.tgz | gz tgz tar.gz | application/gzip application/x-gzip
            archive.bz2 | bz2 | application/x-bzip2
            archive.xz | xz | application/x-xz
            archive.zst | zst | application/zstd
            program.exe | exe dll | application/x-msdownload
            program.elf | | application/x-executable
            program.jvm | class | application/java-vm
            program.jar | jar war zip | application/java-archive application/zip application/x-zip-compressed
            """;

    record Sample(String name, List<String> extensions, List<String> mediaTypes) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Sample> samples() {
        return TABLE.lines()
                .map(row -> row.split("\\|", -1))
                .flatMap(row -> words(row[0]).stream().map(name -> new Sample(name, words(row[1]), words(row[2]))));
    }

    private static List<String> words(String cell) {
        return cell.isBlank() ? List.of() : List.of(cell.trim().split(" ", -1));
    }

    static boolean passes(String rules, Object file) {
        return Schema.rules(rules).compile().isValid(file);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFilePassesUnderItsOwnNamesAndNoOthers(Sample sample) {
        assertPassesOnly("mimes:", sample, Sample::extensions);
        assertPassesOnly("mimetypes:", sample, Sample::mediaTypes);
    }

    private static void assertPassesOnly(String rule, Sample sample, Function<Sample, List<String>> column) {
        byte[] file = generated(sample.name());
        List<String> own = column.apply(sample);
        assertThat(own)
                .filteredOn(name -> !passes(rule + name, file))
                .as("refused")
                .isEmpty();

        List<String> others = samples()
                .flatMap(other -> column.apply(other).stream())
                .filter(name -> !own.contains(name))
                .distinct()
                .toList();
        assertThat(passes(rule + String.join(",", others), file))
                .withFailMessage(() -> "Also passes "
                        + others.stream()
                                .filter(name -> passes(rule + name, file))
                                .toList())
                .isFalse();
    }

    @Test
    void aNameDoesNotMakeAQuickTimeFileAnMp4() {
        assertThat(passes("mimes:mp4", new SampleFile("film.mp4", generated("video.mov"))))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"untagged.mp3, mp3", "audio.aac, aac", "audio.flac, flac", "program.exe, ''", "program.jar, ''"})
    void whatFollowsALargeId3TagDecides(String name, String extension) {
        byte[] tag = Arrays.copyOf(bytes("ID3\3\0\0\0\10\0\0"), 10 + (8 << 14));
        byte[] file = join(tag, generated(name));
        assertThat(Stream.of("mp3", "aac", "flac").filter(each -> passes("mimes:" + each, file)))
                .containsExactlyElementsOf(words(extension));
    }

    @ParameterizedTest
    @CsvSource({"audio.wav, wav", "image.png, png", "archive.tgz, gz", "program.exe, exe"})
    void aSignatureFurtherInDoesNotOutrankTheFirst(String name, String extension) {
        byte[] file = join(generated(name), join(bytes("<html xmlns="), "Windows Media Video".getBytes(UTF_16LE)));
        assertThat(passes("mimes:" + extension, file)).isTrue();
        assertThat(passes("mimetypes:video/*,text/*", file)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ID3\3\0\0\0\0\0\0",
                "ID3\3\0\0\0\0\0\0x",
                "ID3\3\0\0\0\0\0\0ID3",
                "ID3\3\0\0\0\0\0\0ID3\4\0\0\0\0\0\0",
                "\0\0\0\0free",
                "\0\0\0\0moov",
                "\0\0\0\20ftypisom\0\0\0\0",
                "\0\0\0\20ftypisom\0\0\0\0\0\0\0\0free",
                "\0\0\0\20ftypM4A \0\0\0\0\0\0\0\0mdat",
                "\0\0\0\24ftypmif1\0\0\0\0avif",
                "\32E\337\243\207B\202\204webm\354\377"
            })
    void aHeaderMakesNoMediaOfAPageOrAProgram(String header) {
        byte[] page = bytes("<!DOCTYPE html><html><body><script>alert(1)</script></body></html>");
        for (byte[] rest :
                List.of(page, generated("program.exe"), generated("program.elf"), generated("program.jar"))) {
            byte[] file = join(bytes(header), rest);
            assertThat(passes("mimes:mp3,mp4,m4a,mov,avif,webm", file)).isFalse();
            assertThat(passes("mimetypes:audio/*,video/*,image/*", file)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"untagged.mp3", "untagged-8khz.mp3", "cover.mp3"})
    void anMp3MayHavePaddingOrStrayBytesAfterItsTag(String name) {
        for (String between : List.of("\0".repeat(70_000), "stray \377 bytes", "\0\0ID3\4\0\0\0\0\0\1x\0")) {
            assertThat(passes("mimes:mp3", join(bytes("ID3\3\0\0\0\0\0\0" + between), generated(name))))
                    .isTrue();
        }
    }

    @Test
    void aMachOProgramIsNoMediaAndNoText() {
        byte[] program = Arrays.copyOf(HexFormat.of().parseHex("cffaedfe0c0000010000000002000000"), 64);
        assertThat(passes("mimetypes:application/x-mach-o-executable", program)).isTrue();
        assertThat(passes("mimetypes:video/*,audio/*,image/*,text/*", program)).isFalse();
    }

    @Test
    void aJarIsAZipFileButNoDocument() throws IOException {
        Stream<String> disguise =
                Stream.of("META-INF/MANIFEST.MF", "A.class", "[Content_Types].xml", "word/document.xml");
        Stream<String> filler = IntStream.range(0, 3000).mapToObj(i -> "x".repeat(200) + i);
        byte[] jar = SampleFile.zip(Stream.concat(disguise, filler).toArray(String[]::new));
        assertThat(passes("mimes:jar|mimetypes:application/zip", jar)).isTrue();
        assertThat(passes("mimes:docx", jar)).isFalse();
    }

    @Test
    void aZipFileWithMoreEntriesThanAreReadIsNoDocument() throws IOException {
        Stream<String> names = Stream.of(
                        Stream.of("[Content_Types].xml", "word/document.xml"),
                        IntStream.range(0, 65_535).mapToObj(Integer::toString),
                        Stream.of("META-INF/MANIFEST.MF", "A.class"))
                .flatMap(Function.identity());
        byte[] jar = SampleFile.zip(names.toArray(String[]::new));
        assertThat(passes("mimes:docx", jar)).isFalse();
        assertThat(passes("mimes:zip", jar)).isTrue();
    }

    @Test
    void aDocumentMayEmbedAJar() throws IOException {
        byte[] document = SampleFile.zip("[Content_Types].xml", "word/document.xml", "word/embeddings/a.jar");
        assertThat(passes("mimes:docx", document)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "zip, ''",
        "zip, project/META-INF/MANIFEST.MF project/A.class",
        "zip, META-INF/MANIFEST.MF lib/a.jar",
        "zip, AndroidManifest.xml classes.dex",
        "apk, AndroidManifest.xml classes.dex",
        "kmz, doc.kml",
        "pages, Index/Document.iwa",
        "epub, META-INF/container.xml mimetype",
        "xlsb, [Content_Types].xml xl/workbook.bin",
        "vsdx, [Content_Types].xml visio/document.xml",
        "docm, [Content_Types].xml word/document.xml word/vbaProject.bin"
    })
    void aZipFileIsKnownByItsEntries(String extension, String entries) throws IOException {
        byte[] zip = SampleFile.zip(words(entries).toArray(String[]::new));
        assertThat(passes("mimes:" + extension, zip)).isTrue();
        assertThat(passes("mimes:docx,xlsx,odt", zip)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "doc, Workbook WordDocument",
        "xls, WordDocument MBD0001A2B3 Workbook",
        "msg, WordDocument __properties_version1.0"
    })
    void anEmbeddedDocumentDoesNotDecideTheType(String extension, String streams) {
        ByteBuffer file = ByteBuffer.allocate(2048).put(HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
        int entry = 1152;
        for (String stream : words(streams)) {
            file.put(entry, stream.getBytes(UTF_16LE))
                    .put(entry + 64, (byte) (2 * stream.length() + 2))
                    .put(entry + 66, (byte) 2);
            entry += 128;
        }
        assertThat(Stream.of("doc", "xls", "msg").filter(each -> passes("mimes:" + each, file.array())))
                .containsExactly(extension);
    }
}
