package dev.portcullis.internal.rules;

import java.util.List;
import java.util.stream.Collectors;

/** How the text after a rule's colon is read. */
public enum Syntax {
    /** Arguments between commas, each with optional double quotes. */
    LIST,
    /** The same, or names between commas in brackets, as in {@code list[string,integer]}. */
    LIST_OR_BRACKETS,
    /** One argument, commas included, up to the next {@code |}; or in double quotes. */
    TEXT,
    /** One regular expression, with or without slashes. */
    PATTERN,
    /** The rest of the string. */
    REST,
    /** Plain arguments, then groups of rules in parentheses. */
    GROUPS;

    /** A use of a rule with this syntax, as a rule string would have it. */
    public String written(String name, List<String> arguments) {
        boolean unquoted = this == PATTERN || this == REST;
        return arguments.isEmpty()
                ? name
                : arguments.stream()
                        .map(text -> unquoted || !(text.contains(",") || text.contains("|"))
                                ? text
                                : '"' + text.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(",", name + ":", ""));
    }
}
