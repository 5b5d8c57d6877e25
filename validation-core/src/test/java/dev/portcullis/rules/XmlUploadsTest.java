package dev.portcullis.rules;

import static dev.portcullis.rules.BinaryUploadsTest.passes;
import static dev.portcullis.rules.SampleFile.bytes;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a document type declares counts as it does in a browser, within limits and without opening anything. */
class XmlUploadsTest {
    private static final String XHTML = "http://www.w3.org/1999/xhtml";
    private static final String SCRIPT = "<h:script xmlns:h='" + XHTML + "'>go()</h:script>";

    private static boolean isXml(String declarations, String root) {
        return passes("mimes:xml", bytes("<?xml version='1.0'?><!DOCTYPE a [" + declarations + "]>" + root));
    }

    private static String repeat(int times, IntFunction<String> piece) {
        return IntStream.range(0, times).mapToObj(piece).collect(joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <!ENTITY n '%s'> | <a xmlns='&n;'><script>go()</script></a>
            <!ENTITY n '%s'> | <a><h:script xmlns:h='&n;'>go()</h:script></a>
            <!ATTLIST script xmlns CDATA '%s'> | <a><script>go()</script></a>
            <!ENTITY s "&#60;script xmlns='%s'>go()&#60;/script>"> | <a>&s;</a>
            """)
    void aDeclarationDoesNotHideAScript(String declaration, String root) {
        assertThat(isXml(declaration.formatted(XHTML), root)).isFalse();
        assertThat(isXml(declaration.formatted("urn:jobs"), root)).isTrue();
    }

    @Test
    void anExternalEntityOrDtdIsNotRead(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("script.xml"), SCRIPT);
        Path dtd = Files.writeString(folder.resolve("a.dtd"), "<!ENTITY s \"" + SCRIPT + "\">");
        assertThat(isXml("<!ENTITY s SYSTEM '" + script.toUri() + "'>", "<a>&s;</a>"))
                .isTrue();
        assertThat(isXml("<!ENTITY % d SYSTEM '" + dtd.toUri() + "'>%d;<!ENTITY s 'x'>", "<a>&s;</a>"))
                .isTrue();
        String external = "<!DOCTYPE a SYSTEM '" + dtd.toUri() + "' [<!ENTITY t 'x'>]><a>&s;</a>";
        assertThat(passes("mimes:xml", bytes(external))).isTrue();
    }

    @Test
    void declarationsThatMultiplyTheContentAreRefused() {
        String doubling = repeat(40, i -> "<!ENTITY e%d '&e%d;&e%<d;'>".formatted(i, i + 1));
        assertThat(isXml(doubling + "<!ENTITY e40 'x'>", "<a>&e0;</a>")).isFalse();
        String defaults = repeat(1000, i -> " a" + i + " CDATA ''");
        assertThat(isXml("<!ATTLIST b" + defaults + ">", "<a>" + "<b/>".repeat(9000) + "</a>"))
                .isFalse();
    }

    @Test
    void theShortestRootMayFollowTheDeclarations() {
        assertThat(isXml("<!ENTITY e 'x'>", "<a/>")).isTrue();
    }

    @Test
    void aLongChainOfEntitiesDoesNotOverflowTheStack() {
        String chain = repeat(2400, i -> "<!ENTITY e%d '&e%d;'>".formatted(i, i + 1));
        assertThat(isXml(chain + "<!ENTITY e2400 \"" + SCRIPT + "\">", "<a>&e0;</a>"))
                .isFalse();
    }
}
