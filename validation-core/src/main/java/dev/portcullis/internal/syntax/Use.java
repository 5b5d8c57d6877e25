package dev.portcullis.internal.syntax;

import dev.portcullis.spi.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a rule that Java code wrote. Its name is looked up, and its groups are read, when a schema is compiled.
 *
 * @param groups whatever may stand for a field's rules, for the rules that take those
 * @param rule the definition, or null for the one that has this name in the catalogue
 */
record Use(
        String name,
        List<String> arguments,
        List<Object> groups,
        @Nullable Rule rule) {}
