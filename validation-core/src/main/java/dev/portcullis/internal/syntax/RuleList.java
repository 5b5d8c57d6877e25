package dev.portcullis.internal.syntax;

import dev.portcullis.Ruleset;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a list of rules, such as {@code ["required", "email"]}, from one rule with its arguments, such as
 * {@code ["min", 3]}. A list that can be read as several rules is never read as one.
 */
public final class RuleList {
    /** A null in a configuration file. It is no rule among rules, and the word null among arguments. */
    public static final Object NULL = new Object();

    /** No rule's name starts so. Configuration gives numbers as text, to keep their spelling. */
    private static final Pattern NUMBER = Pattern.compile("\\s*+[-+]?\\.?\\d");

    private static final Pattern FIRST_RULE = Pattern.compile("[\\s|]*+([^|:\\[]*+)([:\\[])?");

    private final RuleReader reader;
    private final Definition rule;
    private final List<@Nullable Object> rest;

    private RuleList(RuleReader reader, Definition rule, List<@Nullable Object> rest) {
        this.reader = reader;
        this.rule = rule;
        this.rest = rest;
    }

    /**
     * The one rule that a list stands for, or null if each of its items is a rule.
     *
     * @param nested whether the list is itself an entry in a list of rules
     */
    static @Nullable Use asOneRule(List<@Nullable Object> items, boolean nested, RuleReader reader) {
        RuleList list = afterName(items, reader);
        if (list == null || !list.hasArguments(nested)) {
            return null;
        }
        Use use = list.use(String.valueOf(items.get(0)).strip());
        if (list.rule.syntax() == Syntax.GROUPS) {
            list.doubtSingleGroup();
        } else if (!nested || !reader.needsArguments(list.rule)) {
            list.doubtRulesAmongArguments();
        }
        return use;
    }

    /** Null unless the list has a rule's bare name and something after it. */
    private static @Nullable RuleList afterName(List<@Nullable Object> items, RuleReader reader) {
        if (items.size() < 2 || !(items.get(0) instanceof CharSequence first)) {
            return null;
        }
        Definition rule = reader.find(reader.names().registered(first.toString().strip()));
        return rule == null ? null : new RuleList(reader, rule, items.subList(1, items.size()));
    }

    /** Whether something stands for rules without being text or a list. */
    public static boolean isRuleObject(@Nullable Object item) {
        return item instanceof Step
                || item instanceof Rule
                || item instanceof Ruleset
                || item instanceof Call
                || item instanceof Use;
    }

    /**
     * Among a field's own rules, a word that is no rule is more likely misspelled than an argument: {@code url} would
     * take the {@code requird} of {@code ["url", "requird"]} for a scheme. Only a nested list is meant that way.
     */
    private boolean hasArguments(boolean nested) {
        if (rule.syntax() != Syntax.GROUPS && rest.stream().anyMatch(RuleList::isRuleObject)) {
            return false;
        }
        if (isPlainValue(rest.get(0)) || reader.needsArguments(rule)) {
            return true;
        }
        if (!nested || rest.stream().allMatch(item -> startsWithRule(item, false))) {
            return false;
        }
        if (rest.stream().anyMatch(this::isRuleWithArguments)) {
            return false;
        }
        // In ["array", "Title"] the word is a key, and in ["String", "Email"] a rule.
        return !rest.stream().allMatch(item -> startsWithRule(item, true))
                || (!rule.isCustom() && reader.alone(RuleReader.call(rule, arguments(rest), List.of())) != null);
    }

    private static boolean isPlainValue(@Nullable Object item) {
        return item instanceof CharSequence text
                ? NUMBER.matcher(text).lookingAt()
                : item != null && !NULL.equals(item) && !isRuleObject(item) && Kind.of(item) != Kind.LIST;
    }

    private boolean startsWithRule(@Nullable Object item, boolean inAnySpelling) {
        if (!(item instanceof CharSequence text)) {
            return !isPlainValue(item);
        }
        Matcher first = firstRule(text);
        String written = first.group(1).strip();
        String name = inAnySpelling ? reader.names().registered(written) : written;
        Definition found = reader.find(name);
        return found == null
                ? name.isEmpty() || reader.isRuleset(name)
                : first.group(2) != null || !reader.needsArguments(found);
    }

    private boolean isRuleWithArguments(@Nullable Object item) {
        return item instanceof CharSequence text && firstRule(text).group(2) != null && startsWithRule(item, true);
    }

    private static Matcher firstRule(CharSequence text) {
        Matcher first = FIRST_RULE.matcher(text);
        first.lookingAt();
        return first;
    }

    /** Reports an argument that was probably meant as the next rule, as in {@code ["in", "a", "b", "required"]}. */
    private void doubtRulesAmongArguments() {
        if (rule.syntax() != Syntax.LIST && rule.syntax() != Syntax.LIST_OR_BRACKETS) {
            return;
        }
        rest.stream()
                .filter(item ->
                        isUsualRule(item) || isRuleWithArguments(item) || (rest.size() > 1 && isNestedRule(item)))
                .findFirst()
                .ifPresent(item -> reader.doubt(
                        "In the list that starts with \"" + rule.name() + "\", \"" + item
                                + "\" is part of the arguments, so that rule is never checked.",
                        "Give \"" + rule.name()
                                + "\" and its arguments a list of their own. If the argument is meant, write "
                                + rule.syntax().written(rule.name(), arguments(rest)) + "."));
    }

    /** A rule such as {@code required} or {@code nullable}, which may stand beside any other. */
    private boolean isUsualRule(@Nullable Object item) {
        Definition found = item instanceof CharSequence text
                ? reader.find(reader.names().registered(text.toString().strip()))
                : null;
        return found != null
                && Stream.of(Trait.REQUIRES, Trait.NULLABLE, Trait.OPTIONAL).anyMatch(found::has);
    }

    private boolean isNestedRule(@Nullable Object item) {
        RuleList list = item != null && Kind.of(item) == Kind.LIST
                ? afterName(new ArrayList<>(Containers.values(item)), reader)
                : null;
        return list != null && list.hasArguments(false);
    }

    /** Laravel's {@code Rule::anyOf} takes its alternatives in one list, which here is one alternative. */
    private void doubtSingleGroup() {
        Object only = rest.get(0);
        if (rest.size() == 1
                && only != null
                && Kind.of(only) == Kind.LIST
                && Containers.values(only).size() > 1
                && !isNestedRule(only)) {
            reader.doubt(
                    "The list after \"" + rule.name() + "\" is a single group, whose rules count only together.",
                    "Give each alternative an item of its own, as in [\"" + rule.name()
                            + "\", \"email\", \"uuid\"]. If one group is meant, write it as a rule string.");
        }
    }

    /** Each item of a choice is a group. The groups of {@code when} follow its values, so they must be no plain text. */
    private Use use(String name) {
        if (rule.syntax() != Syntax.GROUPS) {
            return new Use(name, arguments(rest), List.of(), null);
        }
        List<@Nullable Object> values = new ArrayList<>();
        List<Object> groups = new ArrayList<>();
        for (Object item : rest) {
            boolean value = rule.has(Trait.CONDITIONAL)
                    && groups.isEmpty()
                    && !isRuleObject(item)
                    && Kind.of(item) != Kind.LIST;
            if (value || item == null) {
                values.add(item);
            } else {
                groups.add(item);
            }
        }
        return new Use(name, arguments(values), groups, null);
    }

    /** A list among the arguments stands for its items. */
    private List<String> arguments(List<@Nullable Object> items) {
        return items.stream()
                .flatMap(item -> item != null && Kind.of(item) == Kind.LIST
                        ? Containers.values(item).stream().map(this::argument)
                        : Stream.of(argument(item)))
                .toList();
    }

    private String argument(@Nullable Object item) {
        if (item == null || NULL.equals(item)) {
            return "null";
        }
        if (isRuleObject(item) || Containers.isContainer(item)) {
            throw reader.mistake(
                    "An argument of \"" + rule.name() + "\" cannot be of the type "
                            + item.getClass().getSimpleName() + ".",
                    "Give text, numbers or booleans, and start each rule with a list of its own.");
        }
        return Containers.name(item);
    }
}
