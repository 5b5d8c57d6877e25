package dev.portcullis.internal.syntax;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Splits one rule string into its rules and their arguments. */
final class RuleString {
    private static final int DEEPEST_GROUP = 32;
    private final MaskedRules masked;
    private final String text;
    private final RuleReader reader;
    private final BarDoubts bars;
    private final GroupCommas commas;

    /** The arguments of the rule being read that stand in no double quotes. */
    private List<String> unquoted = new ArrayList<>();

    private int at;

    /** Whether a comma before a rule's name ends the rules, as it does in groups that have no parentheses. */
    private boolean bareGroups;

    /** The rule whose arguments are being read. */
    private @Nullable Definition current;

    RuleString(MaskedRules masked, RuleReader reader) {
        this.bars = new BarDoubts(reader, reader.settings());
        this.masked = masked;
        this.text = masked.text();
        this.reader = reader;
        this.commas = new GroupCommas(text, reader);
    }

    List<Call> calls() {
        return rules(0);
    }

    /** Reads rules up to the end of the text or, at a level above 0, of the group. */
    private List<Call> rules(int level) {
        if (level > DEEPEST_GROUP) {
            throw reader.mistake("Groups are nested more than " + DEEPEST_GROUP + " deep.", "Nest fewer.");
        }
        List<Call> calls = new ArrayList<>();
        List<String> ofOuterRule = unquoted;
        Definition outer = current;
        current = null;
        do {
            skipSpace();
            if (!endsRule(at, level)) {
                unquoted = new ArrayList<>();
                rule(calls, level);
            }
        } while (!(bareGroups && commas.isBeforeMessage(at)) && take('|'));
        unquoted = ofOuterRule;
        current = outer;
        return calls;
    }

    private void rule(List<Call> calls, int level) {
        int start = at;
        while (!endsRule(at, level) && peek() != ':' && peek() != '[') {
            at++;
        }
        String spelled = text.substring(start, at).strip();
        String name = reader.use(spelled);
        if (!calls.isEmpty() && endsRule(at, level) && follows(calls.get(calls.size() - 1), start)) {
            bars.between(calls.get(calls.size() - 1), spelled);
        }
        PropertyPlaceholder property = masked.whole(name);
        if (property != null) {
            expectEnd(start, level, "Put the whole rule in the property, or only its arguments.");
            calls.addAll(reader.rulesIn(property));
            return;
        }
        if (reader.isRuleset(name)) {
            expectEnd(start, level, "A ruleset takes no arguments.");
            calls.addAll(reader.ruleset(name));
            return;
        }
        if (name.equalsIgnoreCase("format") && !reader.isKnown(name)) {
            attachFormat(calls, start, level);
            return;
        }
        boolean afterPattern =
                !calls.isEmpty() && calls.get(calls.size() - 1).definition().syntax() == Syntax.PATTERN;
        Definition definition = reader.definition(
                bareGroups ? unknownPart(name) : name,
                afterPattern
                        ? " A pattern ends at the first | outside brackets, so put its alternatives in parentheses."
                        : "");
        List<String> arguments = new ArrayList<>();
        List<List<Call>> groups = new ArrayList<>();
        if (take('[')) {
            if (definition.syntax() != Syntax.LIST_OR_BRACKETS) {
                throw reader.mistake(
                        "\"" + name + "\" takes nothing in brackets; only list does.",
                        "Write arguments after a colon, and rules for the values inside under a path with *.");
            }
            bracketed(arguments);
        } else if (take(':')) {
            current = definition;
            switch (definition.syntax()) {
                case LIST, LIST_OR_BRACKETS -> list(definition, arguments, level);
                case TEXT -> arguments.add(single(definition, () -> argument(level, false)));
                case PATTERN -> arguments.add(single(definition, () -> pattern(level)));
                case REST -> {
                    arguments.add(rest(level));
                    bars.inMessage(arguments.get(0), text.substring(0, start).contains(" |"));
                }
                case GROUPS -> groups(arguments, groups, level, !definition.has(Trait.CONDITIONAL));
            }
            current = null;
        }
        expectEnd(start, level, "Put a | before the next rule.");
        commas.doubtKept(start, at);
        String written = name + text.substring(start, at).strip().substring(spelled.length());
        Call call = new Call(definition, List.copyOf(arguments), List.copyOf(groups), written);
        calls.add(reader.withTypeNames(new PropertyArguments(reader, masked, call, unquoted).filled()));
    }

    /** Whether a rule's arguments stand right before a position in this text, and did not come from a ruleset. */
    private boolean follows(Call rule, int position) {
        String arguments = rule.text().substring(Math.max(0, rule.text().indexOf(':')));
        return text.startsWith(arguments + "|", position - arguments.length() - 1);
    }

    /** Between groups, a comma is part of a name only if no rule follows it, so that is the misspelled part. */
    private String unknownPart(String name) {
        return Arrays.stream(name.split(",", -1))
                .map(String::strip)
                .filter(part -> !reader.isKnown(reader.names().registered(part)))
                .findFirst()
                .orElse(name);
    }

    /** {@code color|format:hex} means {@code color:hex}. */
    private void attachFormat(List<Call> calls, int start, int level) {
        int target = calls.size() - 1;
        while (target >= 0 && calls.get(target).has(Trait.MODIFIER)) {
            target--;
        }
        if (target < 0 || !take(':')) {
            throw reader.mistake(
                    "\"format\" gives arguments to the rule before it.", "Write it as in color|format:hex.");
        }
        Call rule = calls.get(target);
        List<String> arguments = new ArrayList<>(rule.arguments());
        current = rule.definition();
        if (rule.definition().syntax() == Syntax.TEXT) {
            arguments.add(single(rule.definition(), () -> argument(level, false)));
        } else {
            list(rule.definition(), arguments, level);
        }
        current = null;
        expectEnd(start, level, "Put a | before the next rule.");
        commas.doubtKept(start, at);
        Call written = new Call(
                rule.definition(),
                arguments,
                List.of(),
                text.substring(start, at).strip());
        Call filled = new PropertyArguments(reader, masked, written, unquoted).filled();
        calls.set(target, Call.of(rule.definition(), filled.arguments().toArray(String[]::new)));
    }

    private void bracketed(List<String> arguments) {
        int end = text.indexOf(']', at);
        if (end < 0) {
            throw unclosed("[", "]");
        }
        Arrays.stream(text.substring(at, end).split(",", -1)).map(String::strip).forEach(arguments::add);
        at = end + 1;
    }

    private void list(Definition rule, List<String> arguments, int level) {
        skipSpace();
        if (endsRule(at, level)) {
            return;
        }
        do {
            arguments.add(argument(level, true));
        } while (!endsRule(at, level) && !(bareGroups && commas.completes(at, rule, arguments)) && take(','));
    }

    /** Reads a rule's only argument, and again up to an added rule's name if the rule cannot take that as part of it. */
    private String single(Definition rule, Supplier<String> read) {
        int start = at;
        String argument = read.get();
        if (!commas.overran(start, rule, argument)) {
            return argument;
        }
        at = start;
        current = null;
        unquoted.clear();
        return read.get();
    }

    private String argument(int level, boolean endsAtComma) {
        skipSpace();
        if (take('"')) {
            return quoted();
        }
        int start = at;
        int open = 0;
        while (at < text.length()
                && !(endsAtComma && peek() == ',')
                && (!endsRule(at, level) || (open > 0 && peek() == ')'))) {
            open += peek() == '(' ? 1 : peek() == ')' ? -1 : 0;
            at++;
        }
        return unquoted(text.substring(start, at).strip());
    }

    private String unquoted(String argument) {
        unquoted.add(argument);
        return argument;
    }

    /** Two double quotes stand for one, as in CSV. */
    private String quoted() {
        StringBuilder argument = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"' && !take('"')) {
                skipSpace();
                return argument.toString();
            }
            argument.append(c);
        }
        throw unclosed("\"", "\"");
    }

    private String rest(int level) {
        int start = at;
        for (int open = 0; at < text.length() && (level == 0 || bareGroups || open > 0 || peek() != ')'); at++) {
            open += peek() == '(' ? 1 : peek() == ')' ? -1 : 0;
        }
        return text.substring(start, at).strip();
    }

    private String pattern(int level) {
        skipSpace();
        int start = at;
        int end = PatternEnd.delimited(text, start, position -> endsRule(position, level));
        int afterQuotes = PatternEnd.quoted(text, start, position -> endsRule(position, level));
        if (afterQuotes >= 0) {
            at = afterQuotes;
            return text.substring(start + 1, at - 1);
        }
        at = end >= 0 ? end : PatternEnd.bare(text, start, position -> endsRule(position, level));
        String pattern = text.substring(start, at);
        return unquoted(pattern.endsWith("\\ ") ? pattern : pattern.strip());
    }

    private void groups(List<String> arguments, List<List<Call>> groups, int level, boolean mayBeBare) {
        skipSpace();
        boolean wasBare = bareGroups;
        if (mayBeBare && level == 0 && peek() != '(' && !hasParentheses() && !endsRule(at, level)) {
            bareGroups = true;
            do {
                groups.add(rules(level + 1));
            } while (take(','));
        } else {
            bareGroups = false;
            do {
                skipSpace();
                if (take('(')) {
                    groups.add(rules(level + 1));
                    if (!take(')')) {
                        throw unclosed("(", ")");
                    }
                    skipSpace();
                } else {
                    arguments.add(argument(level, true));
                }
            } while (!(wasBare && commas.separates(at, current)) && take(','));
        }
        bareGroups = wasBare;
    }

    /** Whether the rule being read has a group after plain arguments, as {@code when} has. */
    private boolean hasParentheses() {
        int bar = text.indexOf('|', at);
        return text.substring(at, bar < 0 ? text.length() : bar).matches("(?s)[^:]*,\\s*\\(.*");
    }

    private boolean endsRule(int position, int level) {
        if (position >= text.length() || text.charAt(position) == '|') {
            return true;
        }
        char c = text.charAt(position);
        return bareGroups ? commas.separates(position, current) : c == ')' && level > 0;
    }

    private void expectEnd(int start, int level, String remedy) {
        skipSpace();
        if (!endsRule(at, level)) {
            String problem = "\"" + text.substring(at) + "\" cannot follow \""
                    + text.substring(start, at).strip() + "\".";
            throw reader.mistake(problem, remedy);
        }
    }

    private SchemaException unclosed(String opening, String closing) {
        return reader.mistake(
                "\"" + text + "\" has a " + opening + " that is never closed.", "Add the " + closing + ".");
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : '\0';
    }

    private boolean take(char c) {
        boolean found = at < text.length() && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (Character.isWhitespace(peek())) {
            at++;
        }
    }
}
