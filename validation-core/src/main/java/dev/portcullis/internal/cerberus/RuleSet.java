package dev.portcullis.internal.cerberus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for one value, with registered names and {@code schema_ref} resolved. */
final class RuleSet {
    private static final int LONGEST_CHAIN = 100;

    /** The places whose rules are merged here, which identify the set. */
    private final Set<Spec> sources = new LinkedHashSet<>();

    private final Map<String, Spec> rules = new LinkedHashMap<>();

    /** Each {@code schema}, weakest first. Unlike other rules, they add up when sets are merged. */
    private final Set<Spec> schemas = new LinkedHashSet<>();

    private final List<Registry> registries = new ArrayList<>();
    private boolean onlyRuleString;
    private String registeredAs = "";

    private RuleSet() {}

    static RuleSet read(Spec spec, Vocabulary vocabulary) {
        return read(spec, vocabulary, new HashSet<>());
    }

    /** The set that one item of a shorthand such as {@code anyof_regex} stands for. */
    static RuleSet single(String rule, Spec argument) {
        RuleSet set = new RuleSet();
        set.sources.add(argument);
        set.put(rule, argument);
        return set;
    }

    private static RuleSet read(Spec spec, Vocabulary vocabulary, Set<Spec> open) {
        Spec registered = spec.value() instanceof String name ? spec.registry().rules(name) : null;
        // A definition such as "email: email" means the rule, not itself.
        if (registered != null && !registered.equals(spec)) {
            return registered(spec, registered, vocabulary, open);
        }
        if (Vocabulary.isRuleString(spec.value())) {
            RuleSet set = single("rules", spec);
            set.onlyRuleString = true;
            return set;
        }
        if (!spec.isMap()) {
            throw spec.needs("the rules for a value", "Write a map such as {type: string}, or a rule string.");
        }
        RuleSet set = new RuleSet();
        Spec scoped = set.withRegistry(spec);
        Spec base = scoped.entries().get("schema_ref");
        if (base != null) {
            Spec target = base.registry().rules(base.text());
            if (target == null) {
                throw base.registry().unknown(base);
            }
            set.merge(registered(base, target, vocabulary, open));
        }
        set.sources.add(spec);
        scoped.entries().forEach((written, argument) -> {
            String rule = Vocabulary.canonical(written);
            if (!vocabulary.isRule(rule)) {
                throw vocabulary.unknown(rule, argument);
            }
            set.put(rule, argument);
        });
        return set;
    }

    private static RuleSet registered(Spec name, Spec definition, Vocabulary vocabulary, Set<Spec> open) {
        if (!open.add(definition) || open.size() > LONGEST_CHAIN) {
            throw name.mistake(
                    "The name \"" + name.text() + "\" leads back to itself, or through too many others.",
                    "Let a definition use itself only for an item or a member.");
        }
        RuleSet set = read(definition, vocabulary, open);
        set.registeredAs = name.text();
        return set;
    }

    private Spec withRegistry(Spec spec) {
        Spec definitions = spec.entries().get("registry");
        if (definitions == null) {
            return spec;
        }
        Registry inner = new Registry(spec.registry());
        inner.addRules(definitions);
        registries.add(inner);
        return spec.within(inner);
    }

    private void put(String rule, Spec argument) {
        rules.put(rule, argument);
        if (rule.equals("schema")) {
            schemas.add(argument);
        }
    }

    private void merge(RuleSet stronger) {
        sources.addAll(stronger.sources);
        rules.putAll(stronger.rules);
        schemas.addAll(stronger.schemas);
        registries.addAll(stronger.registries);
        registeredAs = stronger.registeredAs;
    }

    /** A variant of this map: its fields, and then the variant's own rules. */
    RuleSet variant(RuleSet own) {
        RuleSet set = new RuleSet();
        set.sources.addAll(sources);
        set.schemas.addAll(schemas);
        set.merge(own);
        return set;
    }

    Set<Spec> sources() {
        return sources;
    }

    /** Where the set is written. */
    Spec place() {
        return List.copyOf(sources).get(sources.size() - 1);
    }

    /** Where a rule is written, or where it would be, as {@code nullable} is for a null that fails. */
    Spec placeOf(String rule) {
        return rules.getOrDefault(rule, place().rule(rule));
    }

    /** The rules in the order in which they are written. */
    Map<String, Spec> all() {
        return rules;
    }

    List<Spec> schemas() {
        return List.copyOf(schemas);
    }

    List<Registry> registries() {
        return registries;
    }

    /** Whether there is no map around the rule string, so that none of Cerberus's own meanings apply. */
    boolean isRuleString() {
        return onlyRuleString;
    }

    /** The registered name that led here, or empty text. */
    String registeredAs() {
        return registeredAs;
    }

    @Nullable
    Spec get(String rule) {
        return rules.get(rule);
    }

    boolean has(String... any) {
        return Stream.of(any).anyMatch(rules::containsKey);
    }

    boolean flag(String rule, boolean otherwise) {
        Spec argument = rules.get(rule);
        return argument == null ? otherwise : argument.flag();
    }

    /** The argument of a rule that takes one thing or a list of them. */
    List<Spec> each(String rule) {
        Spec argument = rules.get(rule);
        return argument == null ? List.of() : argument.oneOrMore();
    }
}
