package dev.portcullis.internal.rules;

import java.util.List;

/**
 * One use of a rule, as a front end read it.
 *
 * @param groups the rules in parentheses, for the rules that take those
 * @param text the use as written, for error messages and exports
 */
public record Call(Definition definition, List<String> arguments, List<List<Call>> groups, String text) {
    public static Call of(Definition definition, String... arguments) {
        List<String> all = List.of(arguments);
        return new Call(definition, all, List.of(), definition.syntax().written(definition.name(), all));
    }

    public boolean has(Trait trait) {
        return definition.has(trait);
    }

    /** Whether any of these rules has a trait. Rules inside their groups do not count. */
    public static boolean anyHas(List<Call> calls, Trait trait) {
        return calls.stream().anyMatch(call -> call.has(trait));
    }
}
