package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.spi.Rule;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules by name. Each Portcullis has its own copy, with its custom rules. */
public final class Catalogue {
    private static final Catalogue BUILT_IN = allFamilies();

    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    private Catalogue() {}

    private static Catalogue allFamilies() {
        Catalogue rules = new Catalogue();
        PresenceRules.addTo(rules);
        TypeRules.addTo(rules);
        SizeRules.addTo(rules);
        NumberRules.addTo(rules);
        TextRules.addTo(rules);
        FormatRules.addTo(rules);
        CodeRules.addTo(rules);
        DateRules.addTo(rules);
        DurationRules.addTo(rules);
        MembershipRules.addTo(rules);
        rules.add("sortable", SortRule::define, Trait.SORTS);
        FieldRules.addTo(rules);
        LogicRules.addTo(rules);
        FileRules.addTo(rules);
        LookupRules.addTo(rules);
        TransformRules.addTo(rules);
        return rules;
    }

    /** The built-in rules with the custom ones, which replace any of the same name, and without the disabled ones. */
    public static Catalogue of(Map<String, Rule> custom, Set<String> disabled) {
        Catalogue rules = new Catalogue();
        rules.definitions.putAll(BUILT_IN.definitions);
        custom.forEach((name, rule) -> {
            Definition own = Definition.custom(name, rule);
            rules.definitions.replaceAll((spelling, builtIn) -> builtIn.name().equals(name) ? own : builtIn);
            rules.definitions.put(name, own);
        });
        Set<String> mainNames = new HashSet<>();
        for (String name : disabled) {
            Definition definition = rules.find(name);
            if (definition == null) {
                String remedy = Spelling.didYouMean(name, rules.names(), "Name a rule.");
                throw new SchemaException("", "There is no rule \"" + name + "\" to disable.", remedy);
            }
            mainNames.add(definition.name());
        }
        rules.definitions.values().removeIf(definition -> mainNames.contains(definition.name()));
        return rules;
    }

    /** These rules without the {@linkplain #isAdded added} ones whose names the application's rulesets have. */
    public Catalogue yieldingTo(Set<String> rulesets) {
        Catalogue rules = new Catalogue();
        rules.definitions.putAll(definitions);
        rules.definitions.keySet().removeIf(name -> rulesets.contains(name) && usesAdded(name));
        return rules;
    }

    void add(String name, BuiltIn rule, Trait... traits) {
        add(name, Syntax.LIST, rule, traits);
    }

    void add(String name, Syntax syntax, BuiltIn rule, Trait... traits) {
        definitions.put(name, Definition.builtIn(name, syntax, rule, traits));
    }

    void alias(String mainName, String... spellings) {
        for (String spelling : spellings) {
            definitions.put(spelling, requireNonNull(definitions.get(mainName)));
        }
    }

    /** The definition with this name or other spelling, or null. */
    public @Nullable Definition find(String name) {
        return definitions.get(name);
    }

    /** Whether the application registered a rule under this very name. */
    public boolean isCustom(String name) {
        Definition definition = find(name);
        return definition != null && definition.isCustom() && definition.name().equals(name);
    }

    /**
     * Whether a built-in rule took this name after the first release. An application may already have a rule, a ruleset,
     * an error code or an argument of that name, so the built-in rule must make no difference to it.
     */
    public static boolean isAdded(String name) {
        return findBuiltIn(name) != null && !OriginalNames.contains(name);
    }

    /** Whether a name stands for an {@linkplain #isAdded added} rule here, and not for the application's own. */
    public boolean usesAdded(String name) {
        Definition definition = find(name);
        return definition != null && !definition.isCustom() && isAdded(name);
    }

    /** The built-in rule with this name, even where an application replaces or disables it. */
    public static Definition builtIn(String name) {
        return requireNonNull(findBuiltIn(name), name);
    }

    /** The same, or null if there is none. */
    public static @Nullable Definition findBuiltIn(String name) {
        return BUILT_IN.find(name);
    }

    /** Whether a complaint is that of an application's own check or transform. Only those have a template. */
    public static boolean isCustom(Complaint complaint) {
        return complaint.template() != null;
    }

    /**
     * Whether the rule that a complaint reports has a trait. Types, Cerberus and JSON Schema report under the codes of
     * the built-in rules that mean the same, and so share those rules' traits.
     */
    public static boolean hasTrait(Complaint complaint, Trait trait) {
        Definition reported = isCustom(complaint) ? null : findBuiltIn(complaint.code());
        return reported != null && reported.has(trait);
    }

    /** Every name and other spelling. */
    public Set<String> names() {
        return Collections.unmodifiableSet(definitions.keySet());
    }
}
