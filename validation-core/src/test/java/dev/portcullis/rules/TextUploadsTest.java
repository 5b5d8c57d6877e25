package dev.portcullis.rules;

import static dev.portcullis.rules.BinaryUploadsTest.passes;
import static dev.portcullis.rules.SampleFile.bytes;
import static dev.portcullis.rules.SampleFile.join;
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

/** Text passes in any encoding and whatever its cells hold, but scripts, web pages and binary data do not. */
class TextUploadsTest {
    private static final String MARK = "\ufeff";
    private static final String MEDIA = "mimetypes:image/*,audio/*,video/*,application/pdf,application/postscript,"
            + "application/zip,application/x-rar,application/x-bzip2,application/x-msdownload";

    /** The text in UTF-8 and UTF-16, each with and without a byte order mark. */
    private static List<SampleFile> saved(String text) {
        return Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                .flatMap(name -> Stream.of(
                        new SampleFile(name, text.getBytes(Charset.forName(name))),
                        new SampleFile(name + " with a mark", (MARK + text).getBytes(Charset.forName(name)))))
                .toList();
    }

    private static void assertPasses(String rules, String text) {
        assertThat(saved(text))
                .as(rules)
                .filteredOn(file -> !passes(rules, file))
                .isEmpty();
    }

    private static void assertFails(String rules, String text) {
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
                "<!-- none -->"
            })
    void aFirstCellThatLooksLikeASignatureIsText(String cell) {
        String rows = cell + ",Mozambique\r\nZA,South Africa\r\n";
        assertPasses("mimes:csv|mimetypes:text/*", rows);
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
                "id,format\n1,%PDF-1.4\n",
                "id,name\n1,Ann\n\u001a",
                "\n"
            })
    void markupOrASignatureInALaterCellIsText(String rows) {
        assertPasses("mimes:csv", rows);
        assertFails(MEDIA, rows);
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
            yml  | application/yaml | %YAML 1.2\\n---\\npage: >\\n  <html></html>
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!DOCTYPE html><title>Hi</title>",
                "<!doctype HTML PUBLIC \"-//W3C//DTD HTML 4.01//EN\">Hello",
                "<html><body>Hi</body></html>",
                "<HTML>,<script>alert(1)</script>",
                "<body onload=alert(1)>",
                "<script>alert(1)</script>",
                "<meta charset=utf-8><h1>Sign in</h1>",
                "<div><p>Hello</p></div>",
                "<h1>Hello</h1>\n<p>World",
                "<table><tr><td>1</td></tr></table>",
                "<form action=/login><input name=password></form>",
                "<img src=x alt=\">\" onerror=alert(1)>",
                "<a href=\"javascript:alert(1)\">x</a>",
                "<b>Hi</b> there<script>alert(1)</script>",
                "<x-app></x-app><script src=app.js></script>",
                "Warning: no such file\n<html><body>Hi</body></html>",
                "<?xml version=\"1.0\"?><html xmlns=\"http://www.w3.org/1999/xhtml\"><body/></html>",
                "<?xml version=\"1.0\"?><a><h:script xmlns:h=\"http://www.w3.org/1999/xhtml\">alert(1)</h:script></a>",
                "<svg xmlns=\"http://www.w3.org/2000/svg\"><script>alert(1)</script></svg>",
                "<s:svg xmlns:s=\"http://www.w3.org/2000/svg\"/>",
                "<svg onload=alert(1)>"
            })
    void aWebPageIsNoTextAndNoXmlWhateverComesBeforeIt(String page) {
        for (String before : List.of("", " \r\n\t", "<!-- saved from -->\n", "<!-->", " ".repeat(70_000))) {
            assertFails("mimes:txt,csv,json,md,xml,png,pdf", before + page);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#!/bin/sh\necho",
                "#! /usr/bin/env node\n1",
                "#!/usr/bin/python\n1",
                "#!perl\n1",
                "<?php echo 1;",
                "<?= 1 ?>",
                "<%@ page %>",
                "@ECHO OFF\r\ndir"
            })
    void aScriptIsNoText(String script) {
        assertFails("mimes:txt,csv,json,md,xml", script);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GIF89a", "ID3", "RIFF1234WEBP", "P1 1 1 ", "....ftypmp42", "FLV", "OggS"})
    void aSignatureInLettersMakesNoMediaOfAPage(String signature) {
        assertFails(MEDIA, signature + "<html><script>alert(1)</script></html>");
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
