package dev.portcullis.rules;

import static dev.portcullis.rules.BinaryUploadsTest.passes;
import static dev.portcullis.rules.SampleFile.bytes;
import static dev.portcullis.rules.TextUploadsTest.MEDIA;
import static dev.portcullis.rules.TextUploadsTest.assertFails;
import static dev.portcullis.rules.TextUploadsTest.assertPasses;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Web pages and scripts do not pass as text, but text that only has some markup in it does. */
class PageUploadsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "<p align=\"center\"><img src=\"a.png\"></p>\n\n# Use\n\n```html\n<script src=\"a.js\"></script>\n```\n",
                "<p><img src=\"a.png\"></p>\n\nAdd `<script src=\"a.js\">` to `<html>`.\n",
                "<p><img src=\"a.png\"></p>\n\nAdd this:\n\n    <script src=\"a.js\"></script>\n",
                "<p align=\"center\">\n<img src=\"a.png\">\n\n# Title\n\nText\n",
                "<br>\n<a href=\"a\" title=\"is online=yes\">Status</a>",
                "<p>Hello</p>",
                "<table><tr><td>1</td></tr></table>",
                "<users><user online=\"true\"/></users>",
                "<b once='1' only=yes>Hi</b>",
                "<job><name>a</name><script>run()</script></job>",
                "The <html> element is the root.",
                "#!important note"
            })
    void textWithHarmlessOrQuotedMarkupIsText(String text) {
        assertPasses("mimes:txt|mimes:md", text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "Warning: x\n", "Warning: x\n  ", "Notice: a, b\n\n\t", "Error: \"a\n", "GIF89a"})
    void strayTextAroundAPageMakesNoTextOfIt(String before) {
        for (String page : List.of(
                "<!DOCTYPE html><html lang=\"en\"><body><script>go(1, 2)</script></body></html>\n",
                "<HTML>\n<BODY>Hi, Ann</BODY>\n</HTML>\n",
                "<title>Hi</title><script>go(1, 2)</script>")) {
            for (String after : List.of("", "done", "<!-- cached -->", "more\n".repeat(14_000))) {
                assertThat(passes("mimes:txt,csv,xml,gif", bytes(before + page + after)))
                        .as(page)
                        .isFalse();
            }
        }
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
                "<form action=/login><input name=password></form>",
                "<img src=x alt=\">\" onerror=alert(1)>",
                "<a href=\"javascript:alert(1)\">x</a>",
                "<b>Hi</b> there<script>alert(1)</script>",
                "<app-root><h1>Hi</h1><form action='/x'><input/></form><script>go()</script></app-root>",
                "<x><script>alert(1)</script></x>",
                "<script>a();\nb();</script>",
                "<br />\n<b>Warning</b>: a, b<br />\n<html><body>Hi</body></html>",
                "<b>Warning</b>: x\n\n    <html><body>Hi</body></html>",
                "<p>Hi</p><script>alert`1`</script>",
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
                "<% out.print(1); %>",
                "<? system($c);",
                "GIF89a<?php system($c); ?>",
                "GIF89a;\n<?= `id` ?>",
                "ID3<script>alert(1)</script>",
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
}
