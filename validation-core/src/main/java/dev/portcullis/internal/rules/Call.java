package dev.portcullis.internal.rules;

import dev.portcullis.spi.Rule;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One use of a rule, as a front end read it.
 *
 * @param name the rule's main name
 * @param groups the rules in parentheses, for the rules that take those
 * @param text the use as written, for error messages and exports
 * @param rule the definition, if this is a rule object that the catalogue does not hold
 */
public record Call(
        String name,
        List<String> arguments,
        List<List<Call>> groups,
        String text,
        @Nullable Rule rule) {
    public static Call of(String name, String... arguments) {
        return new Call(name, List.of(arguments), List.of(), written(name, List.of(arguments)), null);
    }

    /** A use as a rule string would have it. */
    public static String written(String name, List<String> arguments) {
        boolean unquoted = List.of("regex", "not_regex", "msg").contains(name);
        return arguments.isEmpty()
                ? name
                : arguments.stream()
                        .map(text -> unquoted || !(text.contains(",") || text.contains("|"))
                                ? text
                                : '"' + text.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",", name + ":", ""));
    }

    /** A use of a rule object. */
    public static Call of(String name, Rule rule) {
        return new Call(name, List.of(), List.of(), name, rule);
    }
}
