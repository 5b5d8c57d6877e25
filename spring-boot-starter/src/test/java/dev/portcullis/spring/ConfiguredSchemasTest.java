package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.mistakeOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Violation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import tools.jackson.databind.json.JsonMapper;

class ConfiguredSchemasTest {

    @TempDir
    Path directory;

    private ApplicationContextRunner with(String file, String content) throws IOException {
        Files.writeString(directory.resolve(file), content);
        return Contexts.configuredBy(directory);
    }

    /** Validates JSON, written with apostrophes, against the schema named s. */
    static Result validate(ApplicationContextRunner runner, String json) {
        List<Result> results = new ArrayList<>();
        runner.run(context -> results.add(context.getBean(Portcullis.class)
                .compile(context.getBean(NamedSchemas.class).get("s"))
                .validate(JsonMapper.shared().readTree(json.replace('\'', '"')))));
        return results.get(0);
    }

    static List<String> violations(ApplicationContextRunner runner, String json) {
        return validate(runner, json).violations().stream()
                .map(Violation::toString)
                .toList();
    }

    private static final String AWKWARD_DATA = "{'tags':['a b'],'items':[{}],'firstName':'x','first_name':'x'}";
    private static final List<String> AWKWARD_VIOLATIONS = List.of(
            "zip: required",
            "prénom: required",
            "tags: min",
            "tags.0: alpha",
            "items.0.sku: required",
            "firstName: integer",
            "first_name: boolean");

    @Test
    void aListIsSeveralRulesOrOneWithItsArguments() throws IOException {
        ApplicationContextRunner runner = with("application.yml", """
                portcullis:
                  rulesets:
                    pet: [Required, "re:cat|dog"]
                    version: [[in, 1.10, NO]]
                  schemas:
                    s:
                      rules:
                        name: [min, 3]
                        kind: [Required, [in, "a,b", c]]
                        pet: pet
                        version: version
                        why: [[required_if, note, null], ~]
                        tags:
                          - [max, 1]
                          - "*": ["re:x|y"]
                """);

        assertThat(violations(runner, "{'name':'Ada','kind':'a,b','pet':'dog','version':'1.10','tags':['y']}"))
                .isEmpty();
        assertThat(violations(runner, "{'name':'A','kind':'a','pet':'x','version':'1.1','note':null,'tags':['x','z']}"))
                .containsExactly(
                        "name: min",
                        "kind: in",
                        "pet: regex",
                        "version: in",
                        "why: required_if",
                        "tags: max",
                        "tags.1: regex");
    }

    @Test
    void requireAllCoversTheFieldsThatASchemaExtends() throws IOException {
        ApplicationContextRunner runner = with("application.yml", """
                portcullis:
                  schemas:
                    base:
                      rules: {name: string, nick: nullable|string}
                    s:
                      extends: base
                      require-all: true
                      rules: {age: integer}
                """);

        assertThat(violations(runner, "{}")).containsExactly("name: required", "age: required");
    }

    @Test
    void keepsEveryNameAndTheOrderOfYaml() throws IOException {
        ApplicationContextRunner runner = with("application.yml", """
                portcullis:
                  schemas:
                    s:
                      rules:
                        zip: required
                        prénom: required
                        tags: min:2
                        tags.*: alpha
                        "[items.*.sku]": required
                        firstName: integer
                        first_name: [required, boolean]
                """);

        assertThat(violations(runner, AWKWARD_DATA)).isEqualTo(AWKWARD_VIOLATIONS);
    }

    @Test
    void keepsEveryNameAndTheOrderOfProperties() throws IOException {
        ApplicationContextRunner runner = with("application.properties", """
                portcullis.schemas.s.rules.zip=required
                portcullis.schemas.s.rules.prénom=required
                portcullis.schemas.s.rules.tags=min:2
                portcullis.schemas.s.rules.tags.*=alpha
                portcullis.schemas.s.rules[items.*.sku]=required
                portcullis.schemas.s.rules.firstName=integer
                portcullis.schemas.s.rules.first_name[0]=required
                portcullis.schemas.s.rules.first_name[1]=boolean
                """);

        assertThat(violations(runner, AWKWARD_DATA)).isEqualTo(AWKWARD_VIOLATIONS);
    }

    @Test
    void takesRulesAsLinesAndAsNestedMaps() throws IOException {
        String lines = "portcullis.schemas.s.rules:\n  - '*.a=required'\n  - min:2\n";
        String nested = "portcullis.schemas.s.rules:\n  customer:\n    email: required\n";

        assertThat(violations(with("application.yml", lines), "[{}]")).containsExactly("0.a: required", "min");
        assertThat(violations(with("application.yml", nested), "{}")).containsExactly("customer.email: required");
    }

    @Test
    void letsAProfileReplaceOneFieldHoweverItIsSpelled() throws IOException {
        with("application-strict.properties", """
                portcullis.schemas.s.rules.user.age=min:21
                portcullis.schemas.s.unknownFields=REJECT
                """);
        ApplicationContextRunner runner = with("application.yml", """
                portcullis.schemas.s.rules:
                  user:
                    age: max:5
                  name: required
                ---
                spring.config.activate.on-profile: strict
                portcullis.schemas.s.rules.email: required
                """);
        String data = "{'user':{'age':18},'x':1}";

        assertThat(violations(runner, data)).containsExactly("user.age: max", "name: required");
        assertThat(violations(runner.withPropertyValues("spring.profiles.active=strict"), data))
                .containsExactly("user.age: min", "name: required", "email: required", "x: prohibited");
    }

    @Test
    void fillsPlaceholdersAndExpandsRulesets() throws IOException {
        ApplicationContextRunner runner = with("application.yml", """
                shop.longest: 3
                portcullis:
                  rulesets:
                    short: max:${shop.longest}
                    code: [short, uppercase]
                  schemas.s.rules.a: code
                """);

        assertThat(violations(runner, "{'a':'long'}")).containsExactly("a: max", "a: uppercase");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileWithAMarkAndCrlf(String charset) throws IOException {
        String yaml = "\uFEFFportcullis:\r\n  schemas:\r\n    s:\r\n      rules:\r\n        größe: required\r\n";
        Files.writeString(directory.resolve("application.yml"), yaml, Charset.forName(charset));

        assertThat(violations(Contexts.configuredBy(directory), "{}")).containsExactly("größe: required");
    }

    @Test
    void readsAPropertiesFileInUtf8OrLatin1AndNamesUtf16() throws IOException {
        Path file = directory.resolve("application.properties");
        String line = "portcullis.schemas.s.rules.größe=in:groß\r\n";
        for (byte[] saved : List.of(("\uFEFF" + line).getBytes(UTF_8), line.getBytes(Charset.forName("ISO-8859-1")))) {
            Files.write(file, saved);
            assertThat(violations(Contexts.configuredBy(directory), "{'größe':'groß'}"))
                    .isEmpty();
            assertThat(violations(Contexts.configuredBy(directory), "{'größe':'x'}"))
                    .containsExactly("größe: in");
        }

        Files.writeString(file, line, Charset.forName("UTF-16"));
        assertThat(mistakeOf(Contexts.configuredBy(directory)))
                .hasMessageContainingAll("application.properties", "UTF-16");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            schemas.s.rules.b; requird; Did you mean "required"?
            schemas.s.rules.b.*; min:9|max:3; min
            schemas.s.rule.b; required; Did you mean "rules"?
            schemas.s.unknown-fields; rejct; Did you mean "reject"?
            schemas.s.messages.a.min; Under :mni; Did you mean ":min"?
            schemas.s.messages.a.mni; Too short; Did you mean "min"?
            schemas.t; required; must be a map
            rulesets.sku; strng; Did you mean "string"?
            rulesets.sku; sku; contains itself
            schema.t.rules.a; required; Did you mean "schemas"?
            """)
    void namesTheFileAndLineOfAMistake(String key, String value, String words) throws IOException {
        String yaml = "portcullis:\n  schemas.s.rules.a: min:1\n  " + key + ": '" + value + "'\n";
        assertThat(mistakeOf(with("application.yml", yaml)))
                .hasMessageContainingAll("application.yml", "line 3", words);

        Files.delete(directory.resolve("application.yml"));
        String properties = "\nportcullis.schemas.s.rules.a=min:1\nportcullis." + key + "=" + value + "\n";
        assertThat(mistakeOf(with("application.properties", properties)))
                .hasMessageContainingAll("application.properties", "line 3", words);
    }

    static class Users {
        record User(String name) {}

        public void add(@Validate(schema = "s") User user) {}
    }

    @Test
    void namesBothTheMethodAndTheLineWhenASchemaDoesNotFitAType() throws IOException {
        ApplicationContextRunner runner =
                with("application.yml", "portcullis.schemas.s.rules:\n  name: string\n  nmae: string");

        assertThat(mistakeOf(runner.withBean(Users.class)))
                .hasMessageContainingAll("Users.add(User)", "line 3", "nmae");
    }

    @Test
    void takesAFieldFromAnEnvironmentVariableAndSchemasFromAnImport() throws IOException {
        with("rules.yml", "portcullis.schemas.s.rules:\n  age: min:18\n  tags.*: alpha\n");
        ApplicationContextRunner runner = with("application.yml", "spring.config.import: rules.yml\n")
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource(
                                "variables", Map.of("PORTCULLIS_SCHEMAS_S_RULES_AGE", "min:21"))));

        assertThat(violations(runner, "{'age':20,'tags':['1']}")).containsExactly("age: min", "tags.0: alpha");
    }
}
