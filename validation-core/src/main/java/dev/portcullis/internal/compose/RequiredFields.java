package dev.portcullis.internal.compose;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Stage;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Requires each member that has rules, unless those rules say themselves whether it must be there. */
public final class RequiredFields {
    private static final Map<String, Object> NOT_NULL = Map.of("not", Map.of("type", "null"));
    private static final Constraint PRESENT = Constraint.of("required", value -> value != Values.ABSENT)
            .at(Stage.PRESENCE)
            .exports(Map.of());
    private static final Constraint EXISTS =
            Constraint.of("required", Values::exists).at(Stage.PRESENCE).exports(NOT_NULL);

    /** Dotted paths are also checked below a missing parent, which is either reported itself or may be left out. */
    private static final Condition HAS_PARENT =
            new Condition.Other(new FieldRef(1, List.of(), ""), Values::exists, NOT_NULL);

    private RequiredFields() {}

    public static Node of(Node root) {
        // Nothing requires an item, so a null one is reported only through its members.
        Set<Node> items = Collections.newSetFromMap(new IdentityHashMap<>());
        root.nodes()
                .flatMap(node -> node.clauses().stream())
                .filter(Clause.Each.class::isInstance)
                .forEach(each -> items.addAll(each.nodes()));
        return TreeCopy.of(
                root,
                (node, copy) -> node.withClauses(node.clauses().stream()
                        .map(clause -> requiring(clause, !node.root() && !items.contains(node), copy))
                        .toList()));
    }

    /** Tests and negations stay as they are: a stricter one would change which rules apply, or forbid less. */
    private static Clause requiring(Clause clause, boolean inMember, TreeCopy copy) {
        if (clause instanceof Clause.When when) {
            return new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()));
        }
        if (clause instanceof Clause.Contains
                || (clause instanceof Clause.Choice choice && choice.mode() == Clause.Mode.NONE_OF)) {
            return clause;
        }
        if (!(clause instanceof Clause.Fields fields)) {
            return copy.clause(clause);
        }
        Clause.Fields copied = fields.map(copy::node);
        Condition when = fields.byPath() && inMember ? HAS_PARENT : Condition.always();
        Map<String, Node> named = new LinkedHashMap<>(copied.named());
        fields.named().forEach((name, member) -> {
            boolean standsInForAnother = member.outputName() != null
                    && !name.equals(member.outputName())
                    && named.containsKey(member.outputName());
            if (hasRules(member) && !standsInForAnother) {
                named.computeIfPresent(name, (same, node) -> required(member, node, when));
            }
        });
        return copied.withNamed(named);
    }

    /** A member without any is only known, as the sibling that {@code confirmed} reads is. */
    private static boolean hasRules(Node member) {
        return member.clauses().stream()
                        .anyMatch(clause ->
                                !isPath(clause) || clause.nodes().stream().anyMatch(RequiredFields::hasRules))
                || !member.rewrites().isEmpty()
                || member.outputName() != null
                || !member.notes().equals(Notes.NONE);
    }

    /** Only the original can be searched, since the references in the copy are not linked yet. */
    private static Node required(Node original, Node copy, Condition when) {
        List<Node> parts = withTargets(original).toList();
        if (parts.stream().anyMatch(RequiredFields::decidesPresence)) {
            return copy;
        }
        Condition optional = parts.stream()
                .map(part -> part.optional().or(part.nullable().withoutEmptyText()))
                .reduce(Condition.never(), Condition::or);
        if (optional.isAlways()) {
            return copy;
        }
        // A field's own rules judge null, unless it has none or an empty value of a form gets past them.
        boolean judgesNull = !(original.nullable() instanceof Condition.EmptyText)
                && original.clauses().stream().anyMatch(clause -> !isPath(clause));
        Constraint required = (judgesNull ? PRESENT : EXISTS).onlyIf(when);
        return copy.toBuilder()
                .add(optional.isNever() ? required : required.onlyIf(optional.negate()))
                .build();
    }

    private static boolean isPath(Clause clause) {
        return (clause instanceof Clause.Fields fields && fields.byPath())
                || (clause instanceof Clause.Each each && each.byPath());
    }

    private static Stream<Node> withTargets(Node node) {
        return Stream.concat(
                Stream.of(node),
                node.clauses().stream()
                        .flatMap(clause ->
                                clause instanceof Ref reference ? withTargets(reference.target()) : Stream.empty()));
    }

    /** A default among the rewrites needs no look: it is filled in before anything is checked. JSON Schema's is not. */
    private static boolean decidesPresence(Node node) {
        return node.outputs().stream().anyMatch(output -> output.isDefault() && !Filling.fills(output))
                || node.constraints().stream().anyMatch(RequiredFields::decidesPresence);
    }

    /** True of {@code required_if}, {@code prohibited} and their like, but not of {@code filled}. */
    private static boolean decidesPresence(Constraint constraint) {
        Complaint complaint = constraint.complaint();
        if (Catalogue.isCustom(complaint)) {
            return constraint.isPresence();
        }
        if (!constraint.when().isAlways()) {
            return Catalogue.hasTrait(complaint, Trait.PRESENCE) || Catalogue.hasTrait(complaint, Trait.SENT_ONLY);
        }
        return Catalogue.hasTrait(complaint, Trait.FORBIDS)
                || (constraint.isPresence()
                        && constraint.judge() instanceof Judge.ByValue judge
                        && !judge.test(Values.ABSENT));
    }
}
