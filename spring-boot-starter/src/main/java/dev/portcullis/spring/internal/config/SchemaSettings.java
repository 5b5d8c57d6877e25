package dev.portcullis.spring.internal.config;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.springframework.core.io.ResourceLoader;

/** What the property sources say of one named schema. */
final class SchemaSettings {

    private static final String RULES = "rules";
    private static final String LABELS = "labels";
    private static final String MESSAGES = "messages";
    private static final String UNKNOWN_FIELDS = "unknown-fields";
    static final List<String> KEYS = List.of(RULES, LABELS, MESSAGES, UNKNOWN_FIELDS);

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

    Schema toSchema(Function<String, Schema> named, ResourceLoader resources) {
        if (rules.isEmpty()) {
            throw new SchemaException(origin, "The schema \"" + name + "\" has no rules.", "Add \"rules:\".");
        }
        Schema schema = ruleStrings();
        Setting unknown = others.get(UNKNOWN_FIELDS);
        if (unknown != null) {
            schema = schema.unknownFields(policy(unknown));
        }
        return schema.labels(labels.texts()).messages(messages.texts());
    }

    private Schema ruleStrings() {
        Function<SchemaException, String> line = mistake -> rules.origin(mistake.location(), mistake, origin);
        return placed(Mistakes.within(line, () -> Schema.rules(rules.rules())), line);
    }

    /** A tree is built for each use, so a mistake may come to light only then. */
    private static Schema placed(Schema schema, Function<SchemaException, String> place) {
        SchemaDefinition definition = SchemaDefinition.of(schema);
        return new SchemaDefinition(
                compilation -> Mistakes.within(place, () -> definition.tree(compilation)),
                definition.ownLabels(),
                definition.ownMessages());
    }

    /** The line of the label or message that a mistake is about, or empty text. */
    String originOfText(SchemaException mistake) {
        String key = mistake.location().replaceFirst("^(labels|messages)\\.", "");
        return messages.origin(key, mistake, labels.origin(key, mistake, ""));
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
