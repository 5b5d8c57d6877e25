package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compose.ObjectView;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.tree.TagPresence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that give one value several forms: the *of rules, {@code when_key_is} and {@code when_key_exists}. */
final class Variants {
    private static final List<String> KEYS = List.of("key", "choices", "default_choice");
    private static final Constraint PRESENT = Constraint.of("required", value -> value != Values.ABSENT)
            .at(Stage.PRESENCE)
            .exports(Map.of());

    private final TreeBuilder builder;
    private final RuleSet rules;
    private final Situation situation;
    private final Set<String> types;

    Variants(TreeBuilder builder, RuleSet rules, Situation situation, Set<String> types) {
        this.builder = builder;
        this.rules = rules;
        this.situation = situation;
        this.types = types;
    }

    /** @param repeated the rule that each item is an argument of, if this is a shorthand such as {@code anyof_type} */
    Clause choice(Clause.Mode mode, @Nullable String repeated, Spec argument) {
        Situation inside = new Situation(situation.policy().inBranchesOf(rules), situation.position(), types, Set.of());
        List<Node> branches = new ArrayList<>();
        for (Spec branch : argument.items()) {
            Node node =
                    builder.node(repeated == null ? builder.read(branch) : RuleSet.single(repeated, branch), inside);
            branches.add(optional(node));
        }
        if (branches.isEmpty() && (mode == Clause.Mode.ANY_OF || mode == Clause.Mode.ONE_OF)) {
            branches.add(Node.of(Constraint.of(mode.code(), value -> false).exports(Keywords.of("not", Map.of()))));
        }
        return new Clause.Choice(mode, branches, argument.location());
    }

    /** Whether a field must be there is not for one of its forms to say. */
    private static Node optional(Node branch) {
        return branch.toBuilder().optional(Condition.always()).build();
    }

    /** The rule {@code when_key_is}. */
    Clause byValue(Spec argument) {
        Map<String, Spec> parts = argument.entries();
        parts.forEach((name, part) -> {
            if (!KEYS.contains(name)) {
                throw part.mistake(
                        "\"when_key_is\" has no \"" + name + "\".",
                        Spelling.didYouMean(name, KEYS, "Use key and choices."));
            }
        });
        Spec keySpec = parts.get("key");
        Spec choicesSpec = parts.get("choices");
        if (keySpec == null || choicesSpec == null) {
            throw argument.mistake(
                    "\"when_key_is\" needs a key and choices.", "Write {key: type, choices: {a: {schema: …}}}.");
        }
        String key = keySpec.name();
        Map<String, Spec> choices = choices(choicesSpec);
        List<Rewrite> rewrites = new ArrayList<>(fallback(parts.get("default_choice"), choices.keySet()));
        Node defaulted = Node.ANYTHING.withRewrites(List.copyOf(rewrites), List.of());
        Spec declared = new Contents(builder, rules, situation, types).fields().get(key);
        if (declared != null) {
            Position position = situation.position().member(key, Set.of());
            rewrites.addAll(builder.node(builder.read(declared), Situation.of(situation.policy(), position))
                    .rewrites());
        }
        Node prepared = Node.ANYTHING.withRewrites(rewrites, List.of());
        Node otherwise =
                member(
                                key,
                                prepared.toBuilder()
                                        .add(SchemaPaths.mark(oneOf(choices.keySet()), argument))
                                        .build())
                        .toBuilder()
                        .add(needs(key, argument))
                        .build();
        return chain(
                choices,
                otherwise,
                choice -> new Option(
                        member(
                                key,
                                prepared.toBuilder()
                                        .add(PRESENT)
                                        .add(oneOf(Set.of(choice)))
                                        .build()),
                        withMember(variant(requireNonNull(choices.get(choice)), key), key, defaulted)));
    }

    /** The rule {@code when_key_exists}. The first of the keys that is there chooses, and excludes the others. */
    Clause byPresence(Spec argument) {
        Map<String, Spec> choices = choices(argument);
        Constraint hasKey = builder.compilation.constraint(
                argument.location(), "in_array_keys", choices.keySet().toArray(String[]::new));
        Node otherwise = Node.of(SchemaPaths.mark(hasKey, argument));
        return chain(choices, otherwise, key -> {
            Node variant = variant(requireNonNull(choices.get(key)), key);
            for (String other : choices.keySet()) {
                if (!other.equals(key)
                        && ObjectView.declaredNames(variant).stream().noneMatch(other::equals)) {
                    variant = withMember(
                            variant, other, Node.of(SchemaPaths.mark(Relations.excludes(List.of(key)), argument)));
                }
            }
            return new Option(member(key, Node.of(PRESENT)), variant);
        });
    }

    private record Option(Node test, Node variant) {}

    private static Clause chain(Map<String, Spec> choices, Node last, Function<String, Option> option) {
        List<Option> options = choices.keySet().stream().map(option).toList();
        Node rest = last;
        for (int i = options.size() - 1; i >= 0; i--) {
            rest = Node.of(new Clause.When(
                    options.get(i).test(), optional(options.get(i).variant()), rest));
        }
        return rest.clauses().get(0);
    }

    private Map<String, Spec> choices(Spec written) {
        if (rules.has("when_key_is") && rules.has("when_key_exists")) {
            throw written.mistake(
                    "A map cannot have both \"when_key_is\" and \"when_key_exists\".",
                    "Put one inside the other's choices.");
        }
        if (written.entries().isEmpty()) {
            throw written.mistake("There is nothing to choose from.", "Add at least one choice with its rules.");
        }
        return written.entries();
    }

    private static List<Rewrite> fallback(@Nullable Spec choice, Set<String> choices) {
        if (choice != null && !choices.contains(Containers.name(choice.value()))) {
            throw choice.needs("one of the choices", "Use " + String.join(", ", choices) + ".");
        }
        return choice == null ? List.of() : List.of(Rewrite.defaultTo(choice.value()));
    }

    private Node variant(Spec choice, String key) {
        Set<String> implied = new HashSet<>(situation.implied());
        implied.add(key);
        Policy policy = situation.policy().overlaidBy(rules.all());
        return builder.node(
                rules.variant(builder.read(choice)),
                new Situation(policy, situation.position(), Set.of("dict"), implied));
    }

    private static Node member(String key, Node node) {
        return Node.of(Clause.Fields.of(Map.of(key, node), UnknownFields.ALLOW));
    }

    /** A variant with more rules for one member, which run before its own. */
    private static Node withMember(Node variant, String key, Node more) {
        if (more.rewrites().isEmpty() && more.clauses().isEmpty()) {
            return variant;
        }
        return variant.withClauses(Stream.concat(member(key, more).clauses().stream(), variant.clauses().stream())
                .toList());
    }

    /** Choices are a map's keys, which JSON can only write as text, so a number or boolean matches by its spelling. */
    private static Constraint oneOf(Set<String> choices) {
        List<String> listed = List.copyOf(choices);
        List<Object> json = new ArrayList<>(listed);
        listed.stream()
                .filter(choice -> choice.matches("true|false"))
                .map(Boolean::valueOf)
                .forEach(json::add);
        listed.stream()
                .filter(choice -> choice.matches("0|-?[1-9]\\d{0,17}"))
                .map(Long::valueOf)
                .forEach(json::add);
        return Constraint.of(
                        "in",
                        value -> (Kind.of(value) == Kind.TEXT || value instanceof Boolean || Numbers.isSmall(value))
                                && choices.contains(Containers.name(value)))
                .with("values", listed)
                .exports(Keywords.of("enum", json));
    }

    private static Constraint needs(String key, Spec rule) {
        return TagPresence.of(key, SchemaPaths.mark(PRESENT, rule).complaint());
    }
}
