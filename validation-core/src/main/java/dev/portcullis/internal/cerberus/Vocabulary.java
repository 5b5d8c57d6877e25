package dev.portcullis.internal.cerberus;

import dev.portcullis.Ruleset;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of the rules, and what tells a value's rules from a map of fields. Cerberus leaves that to the data, and a
 * field may have a rule's name, such as {@code type}.
 */
final class Vocabulary {
    private static final Map<String, String> OLDER =
            Map.of("keyschema", "keysrules", "valueschema", "valuesrules", "validator", "check_with");

    private static final Set<String> TAKE_MAPS = Set.of(
            "schema",
            "keysrules",
            "valuesrules",
            "allow_unknown",
            "dependencies",
            "default",
            "meta",
            "registry",
            "when_key_is",
            "when_key_exists");

    private static final Set<String> TAKE_NO_MAPS = Set.of(
            "type",
            "required",
            "require_all",
            "nullable",
            "empty",
            "readonly",
            "allowed",
            "forbidden",
            "contains",
            "min",
            "max",
            "minlength",
            "maxlength",
            "regex",
            "excludes",
            "items",
            "check_with",
            "allof",
            "anyof",
            "oneof",
            "noneof",
            "rename",
            "rename_handler",
            "purge_unknown",
            "purge_readonly",
            "default_setter",
            "coerce",
            "rules",
            "schema_ref",
            "name",
            "allow_list_missing");

    private static final Map<String, Clause.Mode> MODES = Map.of(
            "allof",
            Clause.Mode.ALL_OF,
            "anyof",
            Clause.Mode.ANY_OF,
            "oneof",
            Clause.Mode.ONE_OF,
            "noneof",
            Clause.Mode.NONE_OF);

    private final Settings settings;

    Vocabulary(Settings settings) {
        this.settings = settings;
    }

    /** A rule's present name. Cerberus lets a space stand for an underscore. */
    static String canonical(String written) {
        String name = written.replace(' ', '_');
        return OLDER.getOrDefault(name, name);
    }

    /** The mode of {@code anyof}, {@code anyof_type} and their like, or null for another rule. */
    static Clause.@Nullable Mode mode(String rule) {
        return MODES.get(rule.split("_", 2)[0]);
    }

    /** The {@code type} of {@code anyof_type}, or null if the rule is no shorthand. */
    static @Nullable String repeated(String rule) {
        return mode(rule) != null && rule.contains("_") ? canonical(rule.split("_", 2)[1]) : null;
    }

    static boolean isBuiltIn(String rule) {
        return TAKE_MAPS.contains(rule) || TAKE_NO_MAPS.contains(rule);
    }

    /** Whether the application registered a rule or ruleset with this name. */
    boolean isCustom(String name) {
        Definition definition = settings.catalogue().find(name);
        return definition == null ? settings.rulesets().containsKey(name) : definition.isCustom();
    }

    Stream<String> customNames() {
        return Stream.concat(settings.catalogue().names().stream(), settings.rulesets().keySet().stream())
                .filter(this::isCustom);
    }

    boolean isRule(String rule) {
        String repeated = repeated(rule);
        return isBuiltIn(rule) || isCustom(rule) || (repeated != null && (isBuiltIn(repeated) || isCustom(repeated)));
    }

    SchemaException unknown(String rule, Spec argument) {
        List<String> names = Stream.of(TAKE_MAPS.stream(), TAKE_NO_MAPS.stream(), customNames())
                .flatMap(Function.identity())
                .flatMap(name -> mode(rule) == null ? Stream.of(name) : Stream.of(rule.split("_", 2)[0] + "_" + name))
                .toList();
        String remedy;
        if (argument.isMap()) {
            remedy = "If it is a field, put it under \"schema\" beside \"type: dict\".";
        } else if (settings.catalogue().find(rule) != null) {
            remedy = "Write it in a rule string, as \"rules: " + rule + "\".";
        } else {
            remedy = "Use a rule of Cerberus, or register a rule with this name.";
        }
        return argument.mistake("There is no rule \"" + rule + "\".", Spelling.didYouMean(rule, names, remedy));
    }

    /** Whether this can stand for a value's rules without being a map: a string, a rule object or a list of these. */
    static boolean isRuleString(@Nullable Object value) {
        return value instanceof List<?> list
                ? !list.isEmpty() && isRuleString(list.get(0)) && list.stream().noneMatch(Map.class::isInstance)
                : isTextOrRuleObject(value);
    }

    /** A list such as {@code ["a", 1]} may be a rule with an argument, but is more likely the values of {@code allowed}. */
    private static boolean mayBeField(Spec spec) {
        return spec.value() instanceof List<?> list
                ? !list.isEmpty() && list.stream().allMatch(Vocabulary::isTextOrRuleObject)
                : spec.isMap() || isTextOrRuleObject(spec.value());
    }

    private static boolean isTextOrRuleObject(@Nullable Object value) {
        return value instanceof CharSequence
                || value instanceof Step
                || value instanceof Rule
                || value instanceof Ruleset;
    }

    /** Whether each key is a rule, with a map only where the rule takes one. */
    boolean mayBeRules(Spec spec) {
        return spec.entries().entrySet().stream().allMatch(entry -> {
            String rule = canonical(entry.getKey());
            return isRule(rule)
                    && (TAKE_MAPS.contains(rule) || !entry.getValue().isMap());
        });
    }

    /** Whether each value is a map of rules. */
    boolean isSurelyFields(Spec spec) {
        return spec.entries().values().stream().allMatch(field -> field.isMap() && mayBeRules(field));
    }

    /** Whether a map that is usually one of fields is the rules for the value itself, such as a list at the root. */
    boolean isSurelyRules(Spec spec) {
        Map<String, Spec> entries = spec.entries();
        Spec type = entries.get("type");
        boolean container = type != null && ("list".equals(type.value()) || "dict".equals(type.value()));
        boolean noFields = !entries.values().stream().allMatch(Vocabulary::mayBeField);
        if (!mayBeRules(spec)) {
            return container && noFields;
        }
        return container
                || (noFields
                        && !entries.keySet().equals(Set.of("name"))
                        && !entries.keySet().equals(Set.of("type")))
                || Stream.of("schema_ref", "when_key_is", "when_key_exists").anyMatch(entries::containsKey);
    }
}
