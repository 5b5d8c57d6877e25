package dev.portcullis.internal.cerberus;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The named parts of a schema that are visible at one place. An inner registry hides the names of an outer one. */
final class Registry {
    private final @Nullable Registry outer;
    private final Map<String, Spec> rules = new LinkedHashMap<>();
    private final Map<String, Spec> fields = new LinkedHashMap<>();

    Registry(@Nullable Registry outer) {
        this.outer = outer;
    }

    void addRules(Spec definitions) {
        rules.putAll(definitions.within(this).entries());
    }

    void addFields(Spec definitions) {
        fields.putAll(definitions.within(this).entries());
    }

    /** The rules for one value with this name, or null. */
    @Nullable
    Spec rules(String name) {
        return rules.containsKey(name) || outer == null ? rules.get(name) : outer.rules(name);
    }

    /** The map of fields with this name, or null. */
    @Nullable
    Spec fields(String name) {
        return fields.containsKey(name) || outer == null ? fields.get(name) : outer.fields(name);
    }

    Collection<Spec> ownRules() {
        return rules.values();
    }

    Collection<Spec> ownFields() {
        return fields.values();
    }

    Set<String> names() {
        Set<String> names = outer == null ? new TreeSet<>() : outer.names();
        names.addAll(rules.keySet());
        names.addAll(fields.keySet());
        return names;
    }

    SchemaException unknown(Spec name) {
        return name.mistake(
                "Nothing is registered as \"" + name.text() + "\".",
                Spelling.didYouMean(name.text(), names(), "Add it to a registry, or write the rules here."));
    }
}
