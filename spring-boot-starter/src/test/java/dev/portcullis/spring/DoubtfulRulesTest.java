package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.configuredBy;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

@ExtendWith(OutputCaptureExtension.class)
class DoubtfulRulesTest {
    private static final String FAIL = "portcullis.doubtful-rules=fail";

    @TempDir
    Path directory;

    record Note(@Rules("in:'note'") String kind) {}

    static class Notes {
        @Validate
        public void add(Note note) {}

        @Validate
        public void edit(Note note) {}

        @Validate("name=required|msg:Name needed|max:3")
        public void rename(String name) {}
    }

    static class Beans {
        @Bean
        Schema contact() {
            return Schema.rules("via=regex:phone|email");
        }

        @Bean
        Validator compiled(Portcullis portcullis) {
            return portcullis.compile(Schema.rules("**=trim"));
        }
    }

    private static List<String> warnings(CapturedOutput output) {
        return output.getAll()
                .lines()
                .filter(line -> line.contains("Doubtful rule: "))
                .toList();
    }

    private ApplicationContextRunner withYaml(String text) throws IOException {
        Files.writeString(directory.resolve("application.yml"), text);
        return configuredBy(directory);
    }

    private ApplicationContextRunner withEveryKind() throws IOException {
        return withYaml("""
                        portcullis:
                          rulesets:
                            fit: in:[s,m]
                          schemas:
                            order:
                              rules:
                                - size=fit
                                - a*=trim
                        """).withUserConfiguration(Notes.class, Beans.class);
    }

    @Test
    void eachDoubtIsLoggedOnceWithItsPlaceAndTheApplicationStarts(CapturedOutput output) throws IOException {
        withEveryKind().run(context -> {
            assertThat(violationsOf(() -> context.getBean(Notes.class).add(new Note("note"))))
                    .containsExactly("note.kind: in");
            context.getBean(Portcullis.class)
                    .compile(context.getBean(NamedSchemas.class).get("order"));
        });

        assertThat(warnings(output))
                .allMatch(line -> line.contains("WARN"))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("Notes.add(Note) and ", "Notes.edit(Note), Note.kind: "),
                        line -> assertThat(line).contains("Notes.rename(String), name: ", "Put msg: last."),
                        line -> assertThat(line).contains("application.yml], line 3, rulesets.fit: The brackets"),
                        line -> assertThat(line).contains("application.yml], line 8, a*: The path"),
                        line -> assertThat(line).contains("via: The bar"),
                        line -> assertThat(line).contains("**: The path"));
    }

    @Test
    void failStopsStartUpAndNamesThemAll() throws IOException {
        SchemaException failure = mistakeOf(withEveryKind().withPropertyValues(FAIL));

        assertThat(failure.problem())
                .startsWith("6 rules are doubtful:")
                .contains("Note.kind", "Put msg: last.", "rulesets.fit", "line 8, a*", "via: ", "**: ");
        assertThat(failure.remedy()).contains("portcullis.doubtful-rules");
    }

    @Test
    void anApplicationsOwnPortcullisIsHeardToo(CapturedOutput output) {
        ApplicationContextRunner own = PLAIN.withUserConfiguration(Beans.class)
                .withBean(
                        Portcullis.class,
                        () -> Portcullis.builder().ruleset("fit", "in:[s,m]").build());

        // The builder logs by itself, through the JDK's logger, which only a real application joins to its own.
        List<String> ofBuilder = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.portcullis.DoubtfulRules");
        logger.setFilter(entry -> !ofBuilder.add(entry.getMessage()));
        try {
            own.run(context -> assertThat(context).hasNotFailed());
        } finally {
            logger.setFilter(null);
        }

        assertThat(ofBuilder).singleElement().asString().contains("rulesets.fit");
        assertThat(warnings(output)).hasSize(2).noneMatch(line -> line.contains("rulesets.fit"));
        assertThat(mistakeOf(own.withPropertyValues(FAIL)).problem()).contains("rulesets.fit", "via: ", "**: ");
    }

    @Test
    void whatIsCompiledAfterStartUpIsLoggedOnceAndNeverThrows(CapturedOutput output) {
        PLAIN.withPropertyValues(FAIL).run(context -> {
            for (int i = 0; i < 2; i++) {
                Validator late = context.getBean(Portcullis.class).compile(Schema.rules("kind=in:'a'"));
                assertThat(late.isValid(Map.of("kind", "'a'"))).isTrue();
            }
        });

        assertThat(warnings(output)).singleElement().asString().contains("kind: The quotes");
    }

    private ApplicationContextRunner withSchema(String schema) throws IOException {
        return withYaml("portcullis:\n  doubtful-rules: fail\n  schemas:\n    s:\n      " + schema);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "cerberus: {land: {type: string, allowed: [SE, NO]}} => NO as the boolean false",
                "cerberus: {mode: {default: on}} => on as the boolean true",
                "cerberus: {code: {forbidden: [010]}} => 010 as the number 8",
                "cerberus: {code: {type: integer, min: 010}} => 010 as the number 8",
                "cerberus: {code: {type: integer, allowed: [0755]}} => 0755 as the number 493",
                "cerberus: {at: {max: 1:30}} => 1:30 as the number 90",
                "cerberus: {a: {dependencies: {b: [off]}}, b: {type: string}} => off as the boolean false",
                "cerberus: {default: {allowed: [1_000]}} => 1_000 as the number 1000",
                "json-schema: {properties: {version: {enum: [1.10]}}} => 1.10 as the number 1.1",
                "json-schema: {properties: {zip: {type: string, const: 1234}}} => 1234 as the number 1234",
                "cerberus: {zips: {type: list, schema: {type: string}, allowed: [1234]}} => 1234 as the number 1234",
                "cerberus: {zip: {type: string, anyof: [{allowed: [1234]}]}} => 1234 as the number 1234",
                "json-schema: {properties: {zip: {type: string, not: {enum: [1234]}}}} => 1234 as the number 1234",
                "json-schema: {properties: {z: {type: string}}, if: {properties: {z: {const: 12}}}} => 12 as the number 12",
                "json-schema: {items: {type: string}, contains: {const: 12}} => 12 as the number 12",
                "json-schema: {properties: {rate: {enum: [0.5, 1.0]}}} => 1.0 as the number 1",
                "json-schema: {anyOf: [{const: +47}]} => +47 as the number 47"
            })
    void aValueThatYamlTurnedIntoSomethingElseIsNamedWithItsLine(String schema, String words) throws IOException {
        SchemaException doubt = mistakeOf(withSchema(schema));

        assertThat(doubt.problem()).isEqualTo("YAML reads " + words + ".");
        assertThat(doubt.location()).endsWith("application.yml], line 5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cerberus: {a: {required: yes, nullable: on, empty: no, max: 1_000, min: 0.10}}",
                "cerberus: {a: {type: string, allowed: ['NO', \"010\", !!str 1.10]}}",
                "cerberus: {a: {type: boolean, default: no}, b: {dependencies: {a: yes}}}",
                "cerberus: {a: {type: number, allowed: [1.10, 1_000, 0x10, 01]}, b: {allowed: [1, 2.5, True]}}",
                "cerberus: {default: {required: yes}, NO: {type: string}, 010: {type: string}}",
                "json-schema: {properties: {a: {type: boolean}}, if: {properties: {a: {const: yes}}}, uniqueItems: yes}",
                "cerberus: {rate: {min: 0, default: 1.0}, rates: {type: list, schema: {type: number}, default: [1.0]}}",
                "cerberus: {a: {type: dict, default: {land: NO}}}",
                "json-schema: {properties: {r: {type: array, items: {type: number}, default: [1.0]}}}",
                "json-schema: {$defs: {n: {type: number}}, properties: {a: {$ref: '#/$defs/n', default: 0.0}}}",
                "json-schema: {type: number, not: {const: 1.0}}",
                "json-schema: {properties: {a: {type: string}, b: {properties: {a: {const: 12}}}}}",
                "rules: {NO: 'in:NO,010', on: required, 1.10: max:1}"
            })
    void flagsAmountsKeysAndQuotedTextAreFine(String schema) throws IOException {
        withSchema(schema).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void keysAndRuleStringsKeepTheirSpelling() throws IOException {
        withSchema("rules: {NO: required, 010: required, 1.10: required}").run(context -> {
            Validator validator = context.getBean(NamedSchemas.class).get("s").compile();

            assertThat(violationsOf(() -> validator.validate(Map.of()).orThrow()))
                    .containsExactly("NO: required", "010: required", "1.10: required");
        });
    }

    @Test
    void aYamlFileBehindAReferenceIsSearchedAndJsonIsNot() throws IOException {
        Files.writeString(directory.resolve("land.yml"), "enum:\n  - SE\n  - NO\n");
        Path json = Files.writeString(directory.resolve("s.json"), """
                {"properties": {"land": {"$ref": "land.yml"}, "rate": {"enum": [1.10]}}}""");

        SchemaException doubt = mistakeOf(withSchema("json-schema: file:" + json));

        assertThat(doubt.location()).endsWith("land.yml], line 3");
        assertThat(doubt.problem()).isEqualTo("YAML reads NO as the boolean false.");
    }
}
