package dev.portcullis.internal.syntax;

import dev.portcullis.Ruleset;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.DescribedCheck;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.TypedCheck;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads whatever stands for one field's rules (a string, a rule object, a list of these) and expands the rulesets. */
public final class RuleReader {
    private static final int MOST_RULES = 10_000;
    private static final String OWN_LIST =
            "A rule with its arguments is a list of its own: [\"required\", [\"min\", 3]].";

    private final Settings settings;
    private final RuleNames names;
    private final String location;
    private final Deque<String> openRulesets = new ArrayDeque<>();
    private int count;
    private boolean otherSpellings;

    /** How many of the open rulesets are being defined rather than used. */
    private int ownRulesets;

    private RuleReader(Settings settings, String location) {
        this.settings = settings;
        this.names = new RuleNames(settings);
        this.location = location;
    }

    public static List<Call> read(Object rules, Settings settings, String location) {
        return new RuleReader(settings, location).read(rules);
    }

    /** Reads a ruleset's own definition. Its doubts are reported here, and not again wherever it is used. */
    public static List<Call> readRuleset(String name, Settings settings) {
        RuleReader reader = new RuleReader(settings, "rulesets." + name);
        reader.ownRulesets = 1;
        return reader.ruleset(name);
    }

    /** The node for one field, for the other front ends. */
    public static Node node(Object rules, Place place, Compilation compilation) {
        return compilation.node(place, read(rules, compilation.settings(), place.location()));
    }

    private List<Call> read(@Nullable Object rules) {
        if (rules instanceof CharSequence text) {
            return new RuleString(MaskedRules.plain(text.toString()), this).calls();
        }
        if (rules instanceof MaskedRules masked) {
            return Doubts.located(masked::unmasked, () -> new RuleString(masked, this).calls());
        }
        if (rules instanceof Ruleset ruleset) {
            return entries(RulesetMethods.rulesOf(ruleset));
        }
        if (rules instanceof Call call) {
            return List.of(call);
        }
        if (rules instanceof Use use) {
            return calls(use);
        }
        if (rules instanceof Rule rule) {
            return List.of(Call.of(Definition.custom(codeOf(rule), rule)));
        }
        if (rules instanceof Step step) {
            return List.of(Call.of(Definition.custom(codeOf(step), arguments -> step)));
        }
        if (rules != null && Kind.of(rules) == Kind.LIST) {
            return list(rules, false);
        }
        if (RuleList.NULL.equals(rules)) {
            return List.of();
        }
        String found =
                rules == null ? "null" : "of the type " + rules.getClass().getSimpleName();
        throw mistake(
                "A rule cannot be " + found + ".",
                "Give a rule string, a rule object, or a list of these. " + OWN_LIST);
    }

    private List<Call> list(Object list, boolean nested) {
        List<@Nullable Object> items = new ArrayList<>(Containers.values(list));
        Use one = RuleList.asOneRule(items, nested, this);
        return one == null ? entries(items) : calls(one);
    }

    private List<Call> entries(List<? extends @Nullable Object> items) {
        List<Call> calls = new ArrayList<>();
        for (Object item : items) {
            Use pattern = item instanceof CharSequence text ? new PatternEntry(this).asOneRule(text.toString()) : null;
            if (pattern != null) {
                calls.addAll(calls(pattern));
            } else if (item != null && !RuleList.isRuleObject(item) && Kind.of(item) == Kind.LIST) {
                calls.addAll(list(item, true));
            } else {
                calls.addAll(read(item));
            }
        }
        return List.copyOf(calls);
    }

    private List<Call> calls(Use use) {
        String name = use.definition() == null ? use(use.name()) : use.name();
        if (use.definition() == null && isRuleset(name)) {
            if (!use.arguments().isEmpty()) {
                throw mistake("The ruleset \"" + name + "\" is given arguments.", "A ruleset takes no arguments.");
            }
            return ruleset(name);
        }
        Definition definition = use.definition() == null ? definition(name, "") : use.definition();
        List<List<Call>> groups = use.groups().stream().map(this::read).toList();
        return List.of(withTypeNames(call(definition, use.arguments(), groups)));
    }

    /** The arguments of {@code list} are the names of type rules, so they have the same other spellings. */
    Call withTypeNames(Call call) {
        return call.definition().syntax() == Syntax.LIST_OR_BRACKETS
                        && call.arguments().stream().anyMatch(names::isOtherSpelling)
                ? call(
                        call.definition(),
                        call.arguments().stream().map(this::use).toList(),
                        List.of())
                : call;
    }

    /** A use of a rule, with the text that a rule string would have for it. */
    static Call call(Definition definition, List<String> arguments, List<List<Call>> groups) {
        String name = definition.name();
        StringBuilder text = new StringBuilder(definition.syntax().written(name, arguments));
        for (List<Call> group : groups) {
            text.append(text.length() == name.length() ? ':' : ',')
                    .append(group.stream().map(Call::text).collect(Collectors.joining("|", "(", ")")));
        }
        return new Call(definition, arguments, groups, text.toString());
    }

    /** The rules in a property that stands in the place of a rule. */
    List<Call> rulesIn(PropertyPlaceholder placeholder) {
        if (placeholder.value() == null && placeholder.fallback() == null) {
            throw mistake(
                    "There is no property \"" + placeholder.name() + "\".", "Define it, or write the rules here.");
        }
        placeholder.doubt(true, location);
        return read(placeholder.text(true));
    }

    /** A rule object's code is its class's name in snake case, or "custom" for a lambda. */
    private static String codeOf(Object rule) {
        Class<?> type = (rule instanceof DescribedCheck described ? described.check() : rule).getClass();
        boolean named = !type.isHidden() && !type.isAnonymousClass() && type != TypedCheck.class;
        return named ? Spelling.snakeCase(type.getSimpleName()) : "custom";
    }

    String location() {
        return location;
    }

    Settings settings() {
        return settings;
    }

    boolean isKnown(String name) {
        return names.isRegistered(name);
    }

    RuleNames names() {
        return names;
    }

    Set<String> knownNames() {
        Set<String> known = new HashSet<>(settings.catalogue().names());
        known.addAll(settings.rulesets().keySet());
        return known;
    }

    /** The registered name for one that stands in the place of a rule. */
    String use(String written) {
        String name = names.registered(written);
        otherSpellings |= !name.equals(written) && openRulesets.size() == ownRulesets;
        return name;
    }

    /** Whether any of the field's rules so far was written in another spelling, such as {@code Required}. */
    boolean usesOtherSpellings() {
        return otherSpellings;
    }

    /** The rule with a registered name, or null if there is none or a ruleset has the name. */
    @Nullable
    Definition find(String name) {
        return isRuleset(name) ? null : settings.catalogue().find(name);
    }

    /**
     * Whether a rule is a mistake wherever it has no arguments. An application's own is not run to find that out, and
     * {@code strict} only lacks a type rule beside it.
     */
    boolean needsArguments(Definition rule) {
        return !rule.isCustom()
                && alone(Call.of(rule)) == null
                && alone(Call.of(Catalogue.builtIn("integer")), Call.of(rule)) == null;
    }

    /** Whether a name is that of a built-in rule which older rule strings may have as plain text. */
    boolean isAdded(String name) {
        return settings.catalogue().usesAdded(name);
    }

    /** Uses of built-in rules on a field of their own, or null if that is a mistake. */
    @Nullable
    Node alone(Call... calls) {
        try {
            Place place = new Place("", PathPattern.parse("field"), List.of());
            return Doubts.unheard(() -> Compilation.of(settings).node(place, List.of(calls)));
        } catch (SchemaException wrongArguments) {
            return null;
        }
    }

    boolean isRuleset(String name) {
        return settings.rulesets().containsKey(name);
    }

    /** The hint goes after the remedy, if there is no such rule. */
    Definition definition(String name, String hint) {
        countRule();
        Definition definition = settings.catalogue().find(name);
        if (definition == null && (name.equals("where") || name.equals("ignore"))) {
            throw mistake(
                    "There is no rule \"" + name + "\".",
                    "It is an argument of a look-up, so put a comma before it and no bar.");
        }
        if (definition == null) {
            String remedy = isKnown(names.registered(name.split("[\\s,;=(]", 2)[0]))
                    ? "Put a | between rules and a : before arguments, as in required|max:3."
                    : Spelling.didYouMean(
                            name,
                            knownNames(),
                            Comparator.comparing(this::isAdded).thenComparing(Comparator.naturalOrder()),
                            "Use a rule from the reference, or register a rule or ruleset with this name.");
            throw mistake("There is no rule \"" + name + "\".", remedy + hint);
        }
        return definition;
    }

    List<Call> ruleset(String name) {
        countRule();
        if (openRulesets.contains(name)) {
            String cycle = String.join(" -> ", openRulesets) + " -> " + name;
            throw mistake("The ruleset \"" + name + "\" contains itself: " + cycle + ".", "Remove one of these uses.");
        }
        openRulesets.addLast(name);
        List<Call> calls = read(settings.rulesets().get(name));
        openRulesets.removeLast();
        return calls;
    }

    private void countRule() {
        if (++count > MOST_RULES) {
            throw mistake("The field has more than " + MOST_RULES + " rules.", "Use fewer nested rulesets.");
        }
    }

    void doubt(String problem, String remedy) {
        if (openRulesets.size() == ownRulesets) {
            Doubts.report(location, problem, remedy);
        }
    }

    SchemaException mistake(String problem, String remedy) {
        return new SchemaException(location, problem, remedy);
    }
}
