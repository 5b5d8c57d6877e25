package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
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
    private static final Catalogue BUILT_IN = builtIn();

    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    /** A rule under its main name. */
    public record Definition(String name, Syntax syntax, Rule rule) {}

    private Catalogue() {}

    private static Catalogue builtIn() {
        Catalogue rules = new Catalogue();
        PresenceRules.addTo(rules);
        TypeRules.addTo(rules);
        SizeRules.addTo(rules);
        NumberRules.addTo(rules);
        TextRules.addTo(rules);
        FormatRules.addTo(rules);
        DateRules.addTo(rules);
        MembershipRules.addTo(rules);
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
            Definition own = new Definition(name, Syntax.LIST, rule);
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

    void add(String name, BuiltIn rule) {
        add(name, Syntax.LIST, rule);
    }

    void add(String name, Syntax syntax, BuiltIn rule) {
        definitions.put(name, new Definition(name, syntax, rule));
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

    /** Whether a name stands for one of the application's own rules. */
    public boolean isCustom(String name) {
        return definitions.containsKey(name) && !BUILT_IN.definitions.containsKey(name);
    }

    /** Every name and other spelling. */
    public Set<String> names() {
        return Collections.unmodifiableSet(definitions.keySet());
    }
}
