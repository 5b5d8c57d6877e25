package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which fields of one map must be there. A required field that is present excuses those that it excludes, so two that
 * exclude each other make a choice of exactly one.
 */
final class Requirement {
    private static final Map<String, Object> NOT_NULL = Keywords.of("not", Keywords.of("type", "null"));
    private static final Constraint PRESENT = Constraint.of("required", value -> value != Values.ABSENT)
            .at(Stage.PRESENCE)
            .exports(Map.of());
    private static final Constraint EXISTS =
            Constraint.of("required", Values::exists).at(Stage.PRESENCE).exports(NOT_NULL);

    private final Policy policy;

    /** For each field that takes part in such a choice, when it does. */
    private final Map<String, Condition> excused = new LinkedHashMap<>();

    Requirement(Map<String, RuleSet> fields, Policy policy, Types types) {
        this.policy = policy;
        fields.forEach((name, rules) -> {
            if (!rules.has("excludes") || !rules.flag("required", policy.requireAll()) || policy.refuses(rules)) {
                return;
            }
            // Cerberus never reaches "excludes" on a value of the wrong type.
            Judge.ByValue typed = types.test(rules.each("type"));
            Condition excludes = new Condition.Other(
                    FieldRef.sibling(name),
                    value -> value == null ? !policy.ignoreNulls() : value != Values.ABSENT && typed.test(value),
                    Map.of());
            Stream.concat(Stream.of(name), rules.each("excludes").stream().map(Spec::name))
                    .filter(fields::containsKey)
                    .forEach(member -> excused.merge(member, excludes, Condition::or));
        });
    }

    /** A value that has no siblings to excuse it: the root, or a position of a list. */
    static Node alone(RuleSet rules, Node value, Policy policy) {
        return rules.flag("required", false)
                ? Node.builder().add(required(rules, policy)).merge(value).build()
                : value;
    }

    Node apply(String name, RuleSet rules, Node value) {
        boolean required = rules.flag("required", policy.requireAll());
        Condition inChoice = excused.get(name);
        if (!required && inChoice == null) {
            // A member that is renamed is gone before anything is checked, so composing must not require it either.
            return rules.has("rename")
                    ? value.toBuilder().optional(Condition.always()).build()
                    : value;
        }
        Node.Builder node = Node.builder();
        if (required) {
            node.add(
                    inChoice == null
                            ? required(rules, policy)
                            : required(rules, policy).onlyIf(inChoice.negate()));
        }
        if (inChoice != null) {
            node.add(SchemaPaths.mark(EXISTS.onlyIf(inChoice.and(anyChosen().negate())), rules.placeOf("required")));
        }
        return node.merge(value).build();
    }

    private Condition anyChosen() {
        return new Condition.Any(excused.entrySet().stream()
                .map(field -> field.getValue()
                        .and(new Condition.Other(FieldRef.sibling(field.getKey()), Values::exists, NOT_NULL)))
                .toList());
    }

    private static Constraint required(RuleSet rules, Policy policy) {
        boolean takesNull = !policy.ignoreNulls() && (rules.flag("nullable", false) || rules.has("rules"));
        return SchemaPaths.mark(takesNull ? PRESENT : EXISTS, rules.placeOf("required"));
    }
}
