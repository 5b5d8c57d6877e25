package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Result;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.message.Template;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the fuzzer tries on each of our parsers. An input's first line is for the parser, and the rest is a value to
 * validate. Any exception but a SchemaException from compiling is a finding.
 */
enum FuzzTarget {
    RULES {
        @Override
        void attempt(String head, String value) {
            exercise(() -> Examples.schema(head), value);
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            return rows.stream()
                    .map(row -> row.schema() + "\n"
                            + row.values().split(", ", -1)[0].replace("'", ""));
        }
    },

    PATHS {
        @Override
        void attempt(String head, String value) {
            PathPattern pattern = PathPattern.parse(head);
            assertThat(PathPattern.parse(pattern.toString())).isEqualTo(pattern);
            assertThat(URI.create(Path.parse(head).pointer()).getRawFragment()).isNotNull();
            exercise(
                    () -> Schema.rules(Map.of(head, Ruleset.of().required().same(value)))
                            .labels(Map.of(head, value)),
                    value);
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            return Stream.of("f.*.a\nf.*.b", "v1\\.0.\\*\no", "*.0.é~/\n*.1", "a\\\\.b\na");
        }
    },

    DATES {
        @Override
        void attempt(String head, String value) {
            exercise(() -> field(Ruleset.of().dateFormat(head).after("today")), value);
            exercise(() -> field(Ruleset.of().date().before(head)), value);
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            return Stream.of(
                    "yyyy-MM-dd'T'HH:mm:ss.SSSXXX\n2024-02-29T10:15:30.123+02:00",
                    "D, d M Y g:i A \\a\\t e\nThu, 29 Feb 2024 1:05 PM at UTC",
                    "%Y-%j %-d %H:%M:%S.%f %z %%\n2024-060 29 10:15:30.5 +0200 %",
                    "YYYY-'W'ww[-e]\n2024-W09-4",
                    "U\n1700000000",
                    "today +2 weeks 1 day ago\n2024-02-29T10:15+01:00[Europe/Paris]");
        }
    },

    PATTERNS {
        @Override
        void attempt(String head, String value) {
            exercise(() -> Schema.rules("f=regex:" + head), value);
            exercise(() -> field(Ruleset.of().notRegex("/" + head + "/iu")), value);
            exercise(() -> Schema.cerberus(Map.of("f", Map.of("regex", head))), value);
            exercise(() -> Schema.jsonSchema(Map.of("properties", Map.of("f", Map.of("pattern", head)))), value);
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            return Stream.of(
                    "^(a+)+$\naaaaaaaaaaaaaaaaaaaaaaaab",
                    "/(?<n>[[:alpha:]\\d-]{2,3}?)\\k<n>|\\Qa|\\E # c/x\nabab",
                    "(?P<n>\\w+)(?P=n)(?i:x)*+\\Z\naax",
                    "(?<![^\\s\\p{Lu}])\\u{1F600}\\x41\\b(?=.)\\1\nA");
        }
    },

    FORMATS {
        @Override
        void attempt(String head, String value) {
            String whole = head + "\n" + value;
            for (Object each : List.of(head, whole, whole.getBytes(StandardCharsets.ISO_8859_1))) {
                judge(Formats.ALL, each);
            }
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            Stream<String> texts = rows.stream()
                    .filter(row -> Formats.RULES.contains(row.schema()))
                    .flatMap(row -> Examples.values(row.values(), true).stream())
                    .map(String::valueOf);
            Stream<String> images = Stream.of("png", "jpg", "gif", "bmp", "webp", "docx")
                    .map(kind -> new String(SampleFile.content(kind), StandardCharsets.ISO_8859_1));
            return Stream.concat(texts, images);
        }
    },

    MESSAGES {
        @Override
        void attempt(String head, String value) {
            Template template = Template.of(head);
            assertThat(template.fill(name -> null)).isEqualTo(head);
            assertThat(template.fill(name -> value)).isNotNull();
            exercise(
                    () -> Schema.rules("f=between:50,60|required_with:o", "o=in:a")
                            .messages(Map.of("between", head)),
                    value);
        }

        @Override
        Stream<String> seeds(List<RuleCasesTest.Row> rows) {
            return Stream.of(
                    ":Attribute isn't {0} :min-:max, mailto:x :input:index :position :values :others\n:max $1");
        }
    };

    private static final class Formats {
        static final List<String> RULES = List.of(
                "email",
                "email:strict",
                "email:spoof",
                "email:filter",
                "email:filter_unicode",
                "email:rfc,dns",
                "url",
                "active_url",
                "uri",
                "hostname",
                "ip",
                "mac_address",
                "uuid:4",
                "ulid",
                "json",
                "base64",
                "hex",
                "color",
                "slug",
                "semver",
                "phone",
                "phone:GB",
                "id_card:cn",
                "timezone",
                "after:now",
                "multiple_of:0.1",
                "max_digits:3",
                "dimensions:ratio=3/2",
                "mimes:docx");

        /** None of them is a type rule, so every one sees every value. */
        static final Validator ALL = Examples.PORTCULLIS.compile(Schema.rules(String.join("|", RULES)));
    }

    abstract void attempt(String head, String value);

    abstract Stream<String> seeds(List<RuleCasesTest.Row> rows);

    void attempt(String input) {
        String[] lines = input.split("\n", 2);
        attempt(lines[0], lines.length > 1 ? lines[1] : "");
    }

    private static Schema field(Ruleset rules) {
        return Schema.rules(Map.of("f", rules));
    }

    private static void exercise(Supplier<Schema> source, String text) {
        Schema schema;
        Validator validator;
        try {
            schema = source.get();
            validator = Examples.PORTCULLIS.compile(schema);
        } catch (SchemaException refused) {
            assertThat(refused.remedy()).isNotBlank();
            return;
        }
        assertThat(Examples.PORTCULLIS.toJsonSchema(schema)).isNotNull();
        for (Object value : Arrays.asList(text, text.length(), null, List.of(text, text), Map.of("a", text))) {
            Map<String, Object> data = new HashMap<>(Map.of("o", text));
            data.put("f", value);
            judge(validator, data);
        }
    }

    private static void judge(Validator validator, Object data) {
        Result result = validator.validate(data);
        assertThat(validator.isValid(data)).isEqualTo(result.isValid());
        result.data();
        result.violations().forEach(Violation::message);
    }
}
