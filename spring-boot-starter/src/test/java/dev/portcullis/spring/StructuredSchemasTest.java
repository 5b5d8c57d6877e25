package dev.portcullis.spring;

import static dev.portcullis.spring.ConfiguredSchemasTest.validate;
import static dev.portcullis.spring.ConfiguredSchemasTest.violations;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class StructuredSchemasTest {

    @TempDir
    Path directory;

    /** Configures the schema named s, whose first key is on line 2. */
    private ApplicationContextRunner schema(String yaml) throws IOException {
        Files.writeString(directory.resolve("application.yml"), "portcullis.schemas.s:\n" + yaml.indent(2));
        return Contexts.configuredBy(directory);
    }

    @Test
    void keepsTheEmptyListsNullsAndNumbersOfAnInlineSchema() throws IOException {
        ApplicationContextRunner runner = schema("""
                cerberus:
                  tags: {type: list, default: []}
                  note: {nullable: true, default: null}
                  code: {allowed: ["1", 2.50]}
                  a.b: {default: ""}
                  type: {type: string}
                """);

        assertThat(validate(runner, "{'code':'1'}").data()).hasToString("{code=1, tags=[], note=null, a.b=}");
        assertThat(violations(runner, "{'code':2.5}")).isEmpty();
        assertThat(violations(runner, "{'code':1,'type':1}")).containsExactly("code: in", "type: string");
    }

    @Test
    void readsCerberusFromProperties() {
        ApplicationContextRunner runner = Contexts.PLAIN.withPropertyValues(
                "portcullis.schemas.s.cerberus.age.required=true",
                "portcullis.schemas.s.cerberus.age.allowed[0]=18",
                "portcullis.schemas.s.options.allow-unknown=true");

        assertThat(violations(runner, "{'age':18,'x':1}")).isEmpty();
        assertThat(violations(runner, "{}")).containsExactly("age: required");
    }

    @Test
    void readsCerberusFromAResourceWithOptions() throws IOException {
        assertThat(violations(schema("cerberus: classpath:schemas/invoice.yml"), "{'x':1}"))
                .containsExactly("number: required", "x: prohibited");
        assertThat(violations(schema("cerberus: schemas/invoice.yml\noptions: {allow_unknown: true}"), "{'x':1}"))
                .containsExactly("number: required");
    }

    @Test
    void followsAJsonSchemasRelativeReferenceIntoYaml() throws IOException {
        ApplicationContextRunner runner = schema("json-schema: classpath:schemas/payment.json");

        assertThat(violations(runner, "{'amount':19.99}")).isEmpty();
        assertThat(violations(runner, "{'amount':0.001}")).containsExactly("amount: multiple_of");
    }

    @Test
    void takesAnInlineJsonSchemaWithOptions() throws IOException {
        String inline = "json-schema: {$ref: '#/$defs/mail', $defs: {mail: {format: email}}}\n";

        assertThat(violations(schema(inline), "'x'")).containsExactly("email");
        assertThat(violations(schema(inline + "options.formats: false"), "'x'")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cerberus, a b.yml, UTF-16LE, 'größe:\r\n  required: true\r\n'",
        "cerberus, a.json, UTF-8, '{\"größe\":\r\n{\"required\":true}}'",
        "json-schema, a b.json, UTF-16BE, '{\"required\":\r\n[\"größe\"]}'"
    })
    void readsAFileHoweverItWasSaved(String key, String name, String charset, String content) throws IOException {
        Path file = Files.writeString(directory.resolve(name), "\uFEFF" + content, Charset.forName(charset));

        assertThat(violations(schema(key + ": 'file:" + file + "'"), "{}")).containsExactly("größe: required");
    }

    @Test
    void extendsSchemasOfAnyLanguage() throws IOException {
        ApplicationContextRunner runner = schema(
                        "extends: [invoice, named]\nrules:\n  name: min:3\nunknown-fields: allow")
                .withPropertyValues(
                        "portcullis.schemas.invoice.cerberus=classpath:schemas/invoice.yml",
                        "portcullis.schemas.named.rules.name=max:1",
                        "portcullis.schemas.named.labels.name=title");

        assertThat(validate(runner, "{'name':'ab','x':1}").violations())
                .extracting(Violation::message)
                .containsExactly("The number is required.", "The title must be at least 3 characters long.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cerberus:~  a:~    typ: string; line 4; Did you mean "type"?
            cerberus: {a: {}}~options:~  alow_unknown: true; line 4; Did you mean "allow_unknown"?
            cerberus: [a]; line 2; must be a map
            cerberus: classpath:nothing.yml; line 2; There is no file classpath:nothing.yml
            json-schema: ftp:nothing.json; line 2; is no location on the class path
            json-schema:~  properties:~    a: {minimum: x}; line 4; minimum
            json-schema:~  $ref: nothing.json; line 3; nothing.json
            json-schema: true~options: {format: no}; line 3; has no option
            extends: s; line 2; extends itself: s -> s
            extends: nothing; line 2; There is no schema "nothing"
            labels: {a: b}; line 2; is empty
            """)
    void namesTheLineOfAMistake(String yaml, String line, String words) throws IOException {
        assertThat(mistakeOf(schema(yaml.replace('~', '\n')))).hasMessageContainingAll("application.yml", line, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cerberus; a.yml; a:~  type: strng; Did you mean "string"?
            cerberus; a.yml; a: {}~a: {}; twice
            json-schema; a.json; {"type": "object",~"minimum": "x"}; minimum
            json-schema; a.json; {"type": "object",~oops}; not valid JSON
            """)
    void namesTheLineOfAMistakeInASchemaFile(String key, String name, String content, String words) throws IOException {
        Path file = Files.writeString(directory.resolve(name), content.replace('~', '\n'));

        assertThat(mistakeOf(schema(key + ": " + file.toUri()))).hasMessageContainingAll(name, "line 2", words);
    }

    static class Invoices {

        @Validate(schema = "s")
        public void issue(Integer number) {}
    }

    @Test
    void takesAStructuredSchemasFieldsForAServicesParameters() throws IOException {
        schema("cerberus: classpath:schemas/invoice.yml")
                .withBean(Invoices.class)
                .run(context -> assertThat(violationsOf(
                                () -> context.getBean(Invoices.class).issue(null)))
                        .containsExactly("number: required"));

        assertThat(mistakeOf(schema("cerberus: {numbr: {}}").withBean(Invoices.class)))
                .hasMessageContainingAll("no parameter \"numbr\"", "Did you mean \"number\"?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.yml"})
    void namesASchemaFileThatIsNotInUtf8(String name) throws IOException {
        Path file = Files.writeString(directory.resolve(name), "{\"größe\": {}}", ISO_8859_1);

        assertThat(mistakeOf(schema("cerberus: " + file.toUri()))).hasMessageContainingAll(name, "Save it as UTF-8.");
    }
}
