package dev.portcullis.rules;

import static dev.portcullis.rules.BinaryUploadsTest.passes;
import static dev.portcullis.rules.SampleFile.bytes;
import static dev.portcullis.rules.SampleFile.join;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text passes in any encoding and whatever its cells hold, but binary data does not. */
class TextUploadsTest {
    private static final String MARK = "\ufeff";
    static final String MEDIA = "mimetypes:image/*,audio/*,video/*,application/pdf,application/postscript,"
            + "application/zip,application/x-rar,application/x-bzip2,application/x-msdownload";

    /** The text in UTF-8 and UTF-16, each with and without a byte order mark. */
    private static List<SampleFile> saved(String text) {
        return Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                .flatMap(name -> Stream.of(
                        new SampleFile(name, text.getBytes(Charset.forName(name))),
                        new SampleFile(name + " with a mark", (MARK + text).getBytes(Charset.forName(name)))))
                .toList();
    }

    static void assertPasses(String rules, String text) {
        assertThat(saved(text))
                .as(rules)
                .filteredOn(file -> !passes(rules, file))
                .isEmpty();
    }

    static void assertFails(String rules, String text) {
        assertThat(saved(text))
                .as(rules)
                .filteredOn(file -> passes(rules, file))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1251 | Фамилия;Город
            windows-1251 | Достопримечательности
            windows-1251 | Достопримечательности/Санкт-Петербург/Адмиралтейский/«Исаакиевский»/№1
            KOI8-R       | Иванов Иван;Москва
            IBM866       | Иванов Иван;Москва
            windows-1250 | Żółć;Łódź
            windows-1252 | Müller;“Köln”;5 €
            x-MacRoman   | Müller;Köln
            windows-1253 | Παπαδόπουλος;Αθήνα
            windows-1254 | Çağrı;İstanbul
            windows-1255 | ישראלי,ירושלים
            windows-1256 | محمد,القاهرة
            windows-1257 | Bērziņš;Rīga
            x-windows-874 | กรุงเทพมหานครเป็นเมืองหลวงของประเทศไทย
            Shift_JIS    | 山田太郎,東京都千代田区丸の内,ｶﾀｶﾅ
            EUC-JP       | 山田太郎,東京都千代田区丸の内
            ISO-2022-JP  | 山田太郎,東京都
            GBK          | 张伟,北京市朝阳区建国门外大街
            GB18030      | 张伟,北京市朝阳区建国门外大街𠀀
            Big5         | 陳大文,臺北市中正區重慶南路
            EUC-KR       | 김민준,서울특별시종로구세종대로
            UTF-8        | 山田太郎,Иванов,😀
            UTF-16LE     | 山田太郎,Иванов,😀
            UTF-16BE     | 山田太郎,Иванов,😀
            UTF-16       | 山田太郎,Иванов,😀
            X-UTF-32LE-BOM | 山田太郎,Иванов,😀
            """)
    void textPassesInAnyEncodingAndAtAnyLength(String charset, String row) {
        for (int rows : new int[] {1, 3, 9000}) {
            byte[] file = (row + "\r\n").repeat(rows).getBytes(Charset.forName(charset));
            assertThat(passes("mimes:csv|mimetypes:text/*", file))
                    .as("%d rows", rows)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MZ",
                "BM",
                "ID3",
                "PK",
                "GIF8",
                "GIF89a",
                "%!",
                "%PDF-",
                "From ",
                "FLV",
                "OggS",
                "fLaC",
                "Rar!",
                "BZh1",
                "MThd",
                "RIFF1234WAVE",
                "the ftypmp42",
                "P1 ",
                "rem ",
                "Path:",
                "Article",
                "Index:",
                "diff ",
                "#!",
                "<",
                "<3",
                "<none>",
                "<html>",
                "<b>Name</b>",
                "<a href=x>Home</a>",
                "\"<html><body>Hi</body></html>\"",
                "<html><body>Hi</body></html>",
                "<!DOCTYPE html><title>Hi</title>",
                "<% of total",
                "<? or not",
                "#!important note",
                "<!-- none -->"
            })
    void aFirstCellThatLooksLikeASignatureIsText(String cell) {
        String rows = cell + ",Mozambique\r\nZA,South Africa\r\n";
        assertPasses("mimes:csv|mimetypes:text/*", rows);
        assertThat(passes("mimes:csv", bytes(rows + "ZM,Zambia\r\n".repeat(7000))))
                .isTrue();
        assertFails(MEDIA, rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,body\n1,<html>\n",
                "id,body\n1,<!DOCTYPE html><html><script>alert(1)</script></html>\n",
                "id,body\n1,\"Dear Ann,\n<html>\n<body>Hi</body>\n</html>\"\n",
                "tag,meaning\n<html>,root\n<title>,name\n",
                "id,body\n1,<html xmlns=\"http://www.w3.org/1999/xhtml\">\n",
                "id,tag\n<script>,1\n2,</script>\n",
                "tag,meaning\n<html>,root\n<script>,code\n</html>,end\n",
                "Report\n\nid;body\n1;<html><body>Hi, Ann</body></html>\n",
                "body\n\"<html lang=\"\"en\"\">\n<script>go()</script>\n</html>\"\n",
                "id,format\n1,%PDF-1.4\n",
                "id,name\n1,Ann\n\u001a",
                "\n"
            })
    void markupOrASignatureInALaterCellIsText(String rows) {
        assertPasses("mimes:csv", rows);
        assertThat(passes("mimes:csv", bytes(rows + "abc,def\n".repeat(10_000))))
                .isTrue();
        assertFails(MEDIA, rows);
    }

    @Test
    void aQuotedPageMayBeLongerThanWhatIsRead() {
        assertPasses("mimes:csv", "body\n\"<html>\n" + "<p>Hi</p>\n".repeat(9000) + "</html>\"\n");
    }

    @Test
    void markedUtf16MayHaveAFewFlaws() {
        byte[] rows = (MARK + "a,b\n1,2\n").getBytes(UTF_16LE);
        assertThat(passes("mimes:csv", join(rows, bytes("\n")))).isTrue();
        assertThat(passes("mimes:csv", join(rows, bytes("\0\0")))).isTrue();
        assertThat(passes("mimes:csv", (MARK + "\ue000,\ue001\n").getBytes(UTF_16LE)))
                .isTrue();
    }

    @Test
    void aLogWithAStrayControlCharacterIsText() {
        assertThat(passes("mimes:log", bytes("\033[32mINFO\033[0m started\n".repeat(9) + "\0\7")))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            tsv  | text/tab-separated-values | a\\tb\\n1\\t2
            json | application/json | {"page": "<html><title>Hi</title></html>"}
            jsonl | application/x-ndjson | {"a": 1}\\n{"a": 2}
            yml  | application/yaml | %YAML 1.2\\n---\\npage: "<html></html>"
            md   | text/markdown | <!-- generated -->\\n# Title
            md   | text/markdown | <div align="center"><img src="logo.png"></div>\\n\\n# Title
            md   | text/markdown | # Use\\n```\\n<!DOCTYPE html>\\n<html></html>\\n```
            txt  | text/plain | From here on\\nDate: today
            srt  | application/x-subrip | 1\\r\\n00:00:01,000 --> 00:00:02,000\\r\\n<i>Hi</i>
            vtt  | text/vtt | WEBVTT\\n\\n00:01.000 --> 00:02.000\\nHi
            ics  | text/calendar | BEGIN:VCALENDAR\\r\\nPRODID:x\\r\\nEND:VCALENDAR
            vcf  | text/vcard | begin:vcard\\r\\nFN:Иванов\\r\\nend:vcard
            eml  | message/rfc822 | Return-Path: <a@example.com>\\nSubject: Hi\\n\\n<html><body>Hi</body></html>
            xml  | text/xml | <?xml version="1.0" encoding="UTF-16"?><order/>
            xml  | application/xml | <note><title>Hi</title><body>Hello &amp; welcome</body></note>
            xml  | application/xml | <!-- export -->\\n<a><b>1</b></a>
            xml  | application/xml | <table><row id="1"/></table>
            xml  | application/xml | <заказ номер="1"/>
            xml  | application/xml | <!DOCTYPE a [<!ENTITY e "x>y">]><order>&e;</order>
            xml  | application/xml | <project><script>build</script></project>
            xml  | application/rss+xml | <rss version="2.0"><channel><title>News</title></channel></rss>
            xml  | text/* | <feed xmlns="http://www.w3.org/2005/Atom"><p xmlns="http://www.w3.org/1999/xhtml"/></feed>
            kml  | application/xml | <?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"/>
            svg  | image/* | <!-- logo --><svg xmlns="http://www.w3.org/2000/svg"/>
            html | text/html | <p>Hello</p>
            xhtml | application/xhtml+xml | <html xmlns="http://www.w3.org/1999/xhtml"/>
            ps   | application/postscript | %!PS-Adobe-3.0\\nshowpage
            py   | text/x-python | #!/usr/bin/env python3\\nprint(1)
            rb   | text/x-ruby | #!/usr/bin/ruby -w\\nputs 1
            js   | text/javascript | #!/usr/bin/env node\\ngo()
            m3u  | audio/x-mpegurl | #EXTM3U\\n#EXTINF:1,a\\na.mp3
            ics  | text/calendar | BEGIN:VCALENDAR\\r\\nX-ALT-DESC:<html><body>Hi</body></html>\\r\\nEND:VCALENDAR
            xml  | application/xml | <?xml version="1.0"?><Script><Line>say(hi)</Line></Script>
            xml  | application/xml | <?xml version="1.0"?><body><part id="1"/></body>
            xml  | application/xml | <rss><channel><title/><link/><item><![CDATA[<iframe>]]></item></channel></rss>
            sh   | application/x-sh | #!/bin/sh\\necho
            """)
    void aTextFormatPassesUnderItsOwnNames(String extension, String mediaType, String text) {
        assertPasses("mimes:" + extension + "|mimetypes:" + mediaType, text.translateEscapes());
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Счёт", "Shift_JIS, 表示", "UTF-8, किताब"})
    void xmlMayNameItsElementsInAnyScript(String charset, String name) {
        String xml = "<?xml version='1.0' encoding='%s'?><%s>1</%s>".formatted(charset, name, name);
        assertThat(passes("mimes:xml", xml.getBytes(Charset.forName(charset)))).isTrue();
    }

    @Test
    void xmlIsJudgedByItsStart() {
        assertPasses("mimes:xml", "<orders>" + "<order id=\"1\">Żółć</order>".repeat(4000) + "</orders>");
        assertFails("mimes:xml", "<orders><order></orders>" + "<order/>".repeat(9000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,name\n1,Ann", "<b>Name</b>,Price", "<a><b></a>", "<!-- a note -->Hello"})
    void plainTextIsNoFormatThatHasASignature(String text) {
        assertFails("mimes:xml,svg,ics,vcf,rtf,pdf", text);
    }

    @Test
    void randomBytesAreNoText() {
        Validator text = Schema.rules("mimetypes:text/*").compile();
        Random random = new Random(1);
        for (byte[] start :
                List.of(new byte[0], MARK.getBytes(UTF_8), bytes("\377\376"), bytes("\376\377"), bytes("//"))) {
            for (int i = 0; i < 100; i++) {
                byte[] noise = new byte[100 + random.nextInt(2000)];
                random.nextBytes(noise);
                assertThat(text.isValid(join(start, noise))).isFalse();
            }
        }
    }

    @Test
    void randomBytesWithoutControlCharactersAreNoText() {
        Random random = new Random(1);
        for (int lowest : new int[] {0x20, 0x80}) {
            byte[] noise = new byte[2000];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (byte) random.nextInt(lowest, 256);
            }
            assertThat(passes("mimes:txt", noise)).isFalse();
        }
    }
}
