package dev.portcullis.internal.syntax;

import dev.portcullis.internal.rules.Definition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a rule that Java code wrote. Its name is looked up, and its groups are read, when a schema is compiled.
 *
 * @param groups whatever may stand for a field's rules, for the rules that take those
 * @param definition the rule, or null for the one that has this name in the catalogue
 */
record Use(
        String name,
        List<String> arguments,
        List<Object> groups,
        @Nullable Definition definition) {
    /** A use of a rule that no catalogue holds. */
    Use(Definition definition, List<String> arguments, List<Object> groups) {
        this(definition.name(), arguments, groups, definition);
    }
}
