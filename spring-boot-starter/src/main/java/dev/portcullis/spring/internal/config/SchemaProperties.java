package dev.portcullis.spring.internal.config;

import dev.portcullis.Portcullis;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.springframework.core.env.ConfigurableEnvironment;

/** All that the property sources say under {@code portcullis.schemas} and {@code portcullis.rulesets}. */
public final class SchemaProperties {

    private static final String RULESETS = "rulesets";
    private static final String SCHEMAS = "schemas";

    private final Map<String, SchemaSettings> schemas = new LinkedHashMap<>();
    private final Map<String, Setting> rulesets = new LinkedHashMap<>();

    public SchemaProperties(ConfigurableEnvironment environment) {
        for (Map<String, Setting> layer : SettingLayers.of(environment)) {
            layer.forEach((section, setting) -> {
                switch (section) {
                    case RULESETS -> forEachNamed(section, setting, rulesets::put);
                    case SCHEMAS -> forEachNamed(section, setting, this::overlay);
                    default ->
                        throw new SchemaException(
                                setting.origin(),
                                "There is no property \"portcullis." + section + "\".",
                                Spelling.didYouMean(section, List.of(SCHEMAS, RULESETS), "Remove it."));
                }
            });
        }
    }

    private static void forEachNamed(String section, Setting setting, BiConsumer<String, Setting> action) {
        if (setting instanceof Setting.Group group) {
            group.entries().forEach(action);
        } else if (!setting.isBlank()) {
            throw new SchemaException(
                    setting.origin(),
                    "\"portcullis." + section + "\" must be a map.",
                    "Put each entry under a name of its own.");
        }
    }

    private void overlay(String name, Setting setting) {
        schemas.computeIfAbsent(name, unused -> new SchemaSettings(name, setting.origin()))
                .overlay(setting);
    }

    Map<String, SchemaSettings> schemas() {
        return schemas;
    }

    public void addRulesetsTo(Portcullis.Builder builder) {
        rulesets.forEach((name, rules) ->
                Mistakes.within(rules.origin(), () -> builder.ruleset(name, ruleStrings(name, rules))));
    }

    private static Object ruleStrings(String name, Setting rules) {
        if (rules.isBlank() || rules.leaves().anyMatch(Setting.Group.class::isInstance)) {
            throw new SchemaException(
                    "",
                    "The ruleset \"" + name + "\" must be a rule string or a list of them.",
                    "Write, for instance, \"" + name + ": string|max:40\". Rules for several fields are a schema.");
        }
        return rules.asRules();
    }

    /** Builds, with the file and line in what is reported about a ruleset. */
    public Portcullis build(Portcullis.Builder builder) {
        return Mistakes.within(this::originOf, builder::build);
    }

    /** A doubt with the file and line, if it is about a ruleset. */
    public SchemaException placed(SchemaException doubt) {
        return Mistakes.at(doubt.location().startsWith(RULESETS + ".") ? originOf(doubt) : "", doubt);
    }

    private String originOf(SchemaException mistake) {
        Setting ruleset = rulesets.get(mistake.location().replaceFirst("^rulesets\\.", ""));
        return ruleset == null ? "" : ruleset.origin();
    }
}
