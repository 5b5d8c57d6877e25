package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds the node for one set of rules, with the steps in the order in which Cerberus takes them. */
final class ValueNode {
    private static final Complaint READ_ONLY = Complaint.of("prohibited").as("readonly");
    private static final Constraint NOT_SENT = Constraint.of("prohibited", value -> value == Values.ABSENT)
            .at(Stage.PRESENCE)
            .saying(READ_ONLY)
            .exports(Keywords.of("not", Map.of()));
    private static final Constraint NOT_NULL = Constraint.of("filled", Objects::nonNull)
            .at(Stage.PRESENCE)
            .as("null")
            .exports(Keywords.of("not", Keywords.of("type", "null")));

    private final TreeBuilder builder;
    private final RuleSet rules;
    private final Situation situation;
    private final Node.Builder node = Node.builder();

    ValueNode(TreeBuilder builder, RuleSet rules, Situation situation) {
        this.builder = builder;
        this.rules = rules;
        this.situation = situation;
    }

    Node build() {
        boolean ignoreNulls = situation.policy().ignoreNulls();
        boolean nullable = rules.flag("nullable", false);
        if (nullable || ignoreNulls) {
            node.nullable(
                    nullable || !situation.policy().onlyForEmptyText() ? Condition.always() : Condition.emptyText());
        }
        if (rules.isRuleString()) {
            return node.merge(builder.callables.ruleString(rules.place(), situation.position()))
                    .build();
        }
        verifyRulesOfTheParent();
        Set<String> types = rules.has("type") ? builder.types.addTo(node, rules.placeOf("type")) : situation.types();
        addDefaults(types);
        rules.each("coerce").stream()
                .flatMap(name -> builder.callables.transforms(name).stream())
                .forEach(transform -> node.rewrite(SchemaPaths.mark(transform, rules.placeOf("coerce"))));
        ValueRules checks = new ValueRules(builder.compilation, types);
        Variants variants = new Variants(builder, rules, situation, types);
        rules.all().forEach((rule, argument) -> add(rule, argument, checks, variants));
        new Contents(builder, rules, situation, types).addTo(node);
        return guarded(rejectingNull(node.build(), rules), ignoreNulls && !nullable);
    }

    /** These are read where the map or list around the value is built, which a branch does not have. */
    private void verifyRulesOfTheParent() {
        rules.flag("required", false);
        situation.policy().overlaidBy(rules.all());
        Stream.of("rename", "name").map(rules::get).filter(Objects::nonNull).forEach(Spec::name);
        rules.each("rename_handler").forEach(builder.callables::transforms);
    }

    private void addDefaults(Set<String> types) {
        Spec constant = rules.get("default");
        Spec setter = rules.get("default_setter");
        if (constant != null && setter != null) {
            throw setter.mistake("A field cannot have both \"default\" and \"default_setter\".", "Remove one of them.");
        }
        if (constant != null) {
            node.rewrite(
                    Rewrite.defaultTo((rules.has("coerce") ? constant : Coercions.dated(constant, types)).value()));
        } else if (setter != null) {
            node.rewrite(SchemaPaths.mark(builder.callables.defaultSetter(setter), setter));
        }
    }

    private void add(String rule, Spec argument, ValueRules checks, Variants variants) {
        Condition unlessEmpty = rules.has("empty") ? ValueRules.NOT_EMPTY : Condition.always();
        Consumer<Constraint> add = check -> node.add(SchemaPaths.mark(check, argument));
        switch (rule) {
            case "empty", "min", "max", "contains" -> checks.of(rule, argument).forEach(add);
            case "allowed", "forbidden", "minlength", "maxlength", "regex" ->
                checks.of(rule, argument).forEach(check -> add.accept(check.onlyIf(unlessEmpty)));
            case "check_with" ->
                argument.oneOrMore().stream()
                        .flatMap(name -> builder.callables.checks(name, situation.position()).stream())
                        .forEach(check -> add.accept(check.onlyIf(unlessEmpty)));
            case "dependencies" -> relate(Relations.dependencies(argument, builder.compilation.limits()), add);
            case "excludes" -> relate(Relations.excludes(argument), add);
            case "rules" -> node.merge(builder.callables.ruleString(argument, situation.position()));
            case "when_key_is" -> node.add(variants.byValue(argument));
            case "when_key_exists" -> node.add(variants.byPresence(argument));
            default -> {
                Clause.Mode mode = Vocabulary.mode(rule);
                if (mode != null && !builder.vocabulary.isCustom(rule)) {
                    node.add(variants.choice(mode, Vocabulary.repeated(rule), argument));
                } else if (!Vocabulary.isBuiltIn(rule)) {
                    node.merge(SchemaPaths.mark(
                            builder.callables.customRule(rule, argument, situation.position()), argument));
                }
            }
        }
    }

    /** A null that is allowed is still there, so it counts in a relation to other fields. */
    private void relate(List<Constraint> relations, Consumer<Constraint> add) {
        relations.forEach(add);
        if (rules.flag("nullable", false) && !situation.policy().ignoreNulls()) {
            relations.forEach(
                    relation -> add.accept(NOT_NULL.saying(relation.complaint()).onlyIf(relation.when())));
        }
    }

    /** An empty item in a query or form is a null like any other. */
    static Node asItem(Node node, RuleSet rules) {
        return node.nullable() instanceof Condition.EmptyText empty
                ? rejectingNull(node.withNullable(empty.declared()), rules)
                : node;
    }

    /** Null fails a type rule by itself, and with that rule's code. */
    private static Node rejectingNull(Node node, RuleSet rules) {
        boolean typed = node.constraints().stream()
                .anyMatch(check -> check.stage() == Stage.TYPE
                        && check.appliesToAllKinds()
                        && check.when().isAlways());
        if (typed || node.nullable().isAlways()) {
            return node;
        }
        Constraint notNull = SchemaPaths.mark(NOT_NULL, rules.placeOf("nullable"));
        return node.toBuilder()
                .add(
                        node.nullable().isNever()
                                ? notNull
                                : notNull.onlyIf(node.nullable().negate()))
                .build();
    }

    /** Puts the defaults before the transforms, and before both what has to see the value as it was sent. */
    private Node guarded(Node unguarded, boolean nullIsMissing) {
        boolean defaulted = unguarded.rewrites().stream().anyMatch(Rewrite::isDefault);
        Node.Builder guards = Node.builder();
        if (situation.policy().refuses(rules)) {
            guards.note(notes -> notes.with("readOnly", true));
            Constraint notSent = SchemaPaths.mark(NOT_SENT, rules.placeOf("readonly"));
            if (defaulted) {
                guards.rewrite(Rewrite.of(
                        "readonly",
                        (value, scope) -> value == Values.ABSENT ? value : new Rejected(notSent.complaint(), value)));
            } else {
                guards.add(notSent);
            }
        }
        if (defaulted && nullIsMissing) {
            guards.rewrite(Rewrite.of("ignore_none_values", (value, scope) -> value == null ? Values.ABSENT : value));
        }
        List<Rewrite> ordered = unguarded.rewrites().stream()
                .sorted(Comparator.comparing(rewrite -> !rewrite.isDefault()))
                .toList();
        return guards.merge(unguarded.withRewrites(ordered, unguarded.outputs()))
                .build();
    }
}
