package dev.portcullis.spring.internal.config;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.TextCleanup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the property sources say of one named schema. */
final class SchemaSettings {

    private static final String RULES = "rules";
    private static final String LABELS = "labels";
    private static final String MESSAGES = "messages";
    private static final String UNKNOWN_FIELDS = "unknown-fields";
    private static final String REQUIRE_ALL = "require-all";
    private static final String TRIM_TEXT = "trim-text";
    private static final String BLANK_AS_NULL = "blank-as-null";
    private static final String CERBERUS = "cerberus";
    private static final String JSON_SCHEMA = "json-schema";
    private static final String OPTIONS = "options";
    private static final String EXTENDS = "extends";
    static final List<String> KEYS = List.of(
            RULES,
            LABELS,
            MESSAGES,
            UNKNOWN_FIELDS,
            REQUIRE_ALL,
            TRIM_TEXT,
            BLANK_AS_NULL,
            CERBERUS,
            JSON_SCHEMA,
            OPTIONS,
            EXTENDS);

    private final String name;
    private final String origin;
    private final FieldSettings rules = new FieldSettings(RULES);
    private final FieldSettings labels = new FieldSettings(LABELS);
    private final FieldSettings messages = new FieldSettings(MESSAGES);
    private final Map<String, Setting> others = new HashMap<>();

    SchemaSettings(String name, String origin) {
        this.name = name;
        this.origin = origin;
    }

    /** Lays a stronger source over what is here. */
    void overlay(Setting setting) {
        if (!(setting instanceof Setting.Group group)) {
            throw mistake(setting, "must be a map", "Put its rules under \"rules:\".");
        }
        group.entries().forEach((key, entry) -> {
            switch (key) {
                case RULES -> rules.overlay(entry);
                case LABELS -> labels.overlay(entry);
                case MESSAGES -> messages.overlay(entry);
                default -> others.merge(known(key, entry), entry, Setting::overlay);
            }
        });
    }

    private String known(String key, Setting entry) {
        if (!KEYS.contains(key)) {
            String remedy = "Use " + String.join(", ", KEYS) + ". A field goes under \"rules:\".";
            throw mistake(entry, "can't have the key \"" + key + "\"", Spelling.didYouMean(key, KEYS, remedy));
        }
        return key;
    }

    /** The schemas that it extends, then its structured schema, then its rules; a later one's field replaces an earlier one's. */
    Schema toSchema(Function<String, Schema> named, StructuredSchemas structured) {
        List<Schema> parts = new ArrayList<>(parents(named));
        Setting cerberus = others.get(CERBERUS);
        Setting jsonSchema = others.get(JSON_SCHEMA);
        Setting options = others.get(OPTIONS);
        if (cerberus != null && jsonSchema != null) {
            throw mistake(jsonSchema, "has both cerberus and json-schema", "Keep one, or let one extend the other.");
        } else if (cerberus != null) {
            parts.add(structured.cerberus(cerberus, options));
        } else if (jsonSchema != null) {
            parts.add(structured.jsonSchema(jsonSchema, options));
        } else if (options != null) {
            throw mistake(options, "has options but neither cerberus nor json-schema", "Remove them.");
        }
        if (!rules.isEmpty()) {
            parts.add(ruleStrings());
        }
        Schema schema = parts.stream()
                .reduce(Schema::extend)
                .orElseThrow(() -> new SchemaException(
                        origin,
                        "The schema \"" + name + "\" is empty.",
                        "Add rules, cerberus, json-schema or extends."));
        Setting unknown = others.get(UNKNOWN_FIELDS);
        if (unknown != null) {
            schema = schema.unknownFields(policy(unknown));
        }
        if (flag(REQUIRE_ALL).orElse(false)) {
            schema = schema.requireAll();
        }
        return withCleanup(schema).labels(labels.texts()).messages(messages.texts());
    }

    /** A switch that is not set stays as the extended schemas have it. */
    private Schema withCleanup(Schema schema) {
        Optional<Boolean> trim = flag(TRIM_TEXT);
        Optional<Boolean> blank = flag(BLANK_AS_NULL);
        return trim.isEmpty() && blank.isEmpty()
                ? schema
                : SchemaDefinition.of(schema)
                        .cleaning(inherited -> new TextCleanup(
                                trim.orElse(inherited.trim()),
                                blank.orElse(inherited.blankAsNull()),
                                inherited.verbatim()));
    }

    private Optional<Boolean> flag(String key) {
        return Optional.ofNullable(others.get(key)).map(setting -> {
            String word =
                    setting instanceof Setting.Scalar scalar ? scalar.text().strip() : "";
            if (!word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
                throw mistake(setting, "has \"" + word + "\" for " + key, "Use true or false.");
            }
            return Boolean.valueOf(word);
        });
    }

    private List<Schema> parents(Function<String, Schema> named) {
        Setting written = others.get(EXTENDS);
        if (written == null) {
            return List.of();
        }
        List<String> names = written.texts();
        if (names == null) {
            throw mistake(written, "extends something that is no name", "Give a schema's name, or a list of them.");
        }
        return Mistakes.within(
                written.origin(),
                () -> names.stream()
                        .flatMap(list -> Stream.of(list.split(",")))
                        .map(String::strip)
                        .map(named)
                        .toList());
    }

    private Schema ruleStrings() {
        Function<SchemaException, String> line = mistake -> rules.origin(mistake.location(), mistake, origin);
        return Mistakes.placed(Mistakes.within(line, () -> Schema.rules(rules.rules())), line);
    }

    /** The line of the rule, label or message that a mistake is about, or empty text. */
    String originOf(SchemaException mistake) {
        String key = mistake.location().replaceFirst("^(labels|messages)\\.", "");
        return messages.origin(key, mistake, labels.origin(key, mistake, rules.origin(key, mistake, "")));
    }

    private UnknownFields policy(Setting setting) {
        String word = setting instanceof Setting.Scalar scalar ? scalar.text().strip() : "";
        for (UnknownFields policy : UnknownFields.values()) {
            if (policy.name().equals(word.toUpperCase(Locale.ROOT))) {
                return policy;
            }
        }
        throw mistake(
                setting,
                "has \"" + word + "\" for " + UNKNOWN_FIELDS,
                Spelling.didYouMean(word, List.of("allow", "strip", "reject"), "Use allow, strip or reject."));
    }

    private SchemaException mistake(Setting at, String problem, String remedy) {
        return new SchemaException(at.origin(), "The schema \"" + name + "\" " + problem + ".", remedy);
    }
}
