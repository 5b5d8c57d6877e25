package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rules made of groups of other rules. */
public final class LogicRules {
    /** Fails wherever it applies, which turns a condition into the test of a {@link Clause.When}. */
    private static final Constraint NEVER =
            Constraint.of("when", value -> false).at(Stage.PRESENCE).exports(Keywords.of("not", Map.of()));

    private LogicRules() {}

    static void addTo(Catalogue rules) {
        for (Clause.Mode mode : Clause.Mode.values()) {
            rules.add(mode.code(), Syntax.GROUPS, site -> choice(site, mode));
        }
        rules.add("when", Syntax.GROUPS, LogicRules::when, Trait.CONDITIONAL);
    }

    private static Edit choice(Site site, Clause.Mode mode) {
        if (site.call().groups().isEmpty()
                || site.call().groups().contains(List.of())
                || !site.all().isEmpty()) {
            throw site.mistake("needs groups of rules", "Write \"" + mode.code() + ":(email),(numeric|min:1)\".");
        }
        Clause.Choice choice = new Clause.Choice(
                mode, site.call().groups().stream().map(site::node).toList());
        if (mode != Clause.Mode.NONE_OF) {
            List<Constraint> presence = isNullableUnasked(site) ? presenceOf(choice) : List.of();
            return (node, when) -> {
                presence.forEach(constraint -> node.add(constraint.onlyIf(when)));
                node.add(onlyIf(when, choice));
            };
        }
        // Null fails every group, which must not make it pass.
        Constraint notNull =
                Constraint.of(mode.code(), value -> true).exports(Keywords.of("not", Keywords.of("type", "null")));
        return (node, when) -> node.add(notNull.onlyIf(when)).add(onlyIf(when, choice));
    }

    /** Whether the field is nullable without that rule: in a query or form, or where {@code @Rules} is on a nullable type. */
    private static boolean isNullableUnasked(Site site) {
        Place place = site.place();
        boolean byType = place.declared().isEmpty()
                && place.types().stream().anyMatch(type -> type.type().nullable());
        return (site.textual() || byType) && site.beside(Trait.NULLABLE) == null;
    }

    /** A missing value of a nullable field meets only presence rules, so those in the groups must stand among them. */
    private static List<Constraint> presenceOf(Clause.Choice choice) {
        if (choice.nodes().stream().noneMatch(group -> group.clauses().stream().anyMatch(Clause::isPresence))) {
            return List.of();
        }
        Judge.InScope judge = (value, scope) -> {
            Predicate<Node> passes = group -> letsMissingPass(group, value, scope);
            return Values.exists(value)
                    || (choice.mode() == Clause.Mode.ALL_OF
                            ? choice.nodes().stream().allMatch(passes)
                            : choice.nodes().stream().anyMatch(passes));
        };
        return List.of(Constraint.inScope(choice.mode().code(), judge)
                .at(Stage.PRESENCE)
                .exports(Map.of()));
    }

    private static boolean letsMissingPass(Node group, @Nullable Object value, Scope scope) {
        if (group.excluded().holds(value, scope)
                || (value == Values.ABSENT && group.optional().holds(value, scope))) {
            return true;
        }
        return group.constraints().stream()
                .filter(constraint ->
                        constraint.isPresence() && constraint.when().holds(value, scope))
                .allMatch(constraint -> constraint.judge() instanceof Judge.ByValue alone
                        ? alone.test(value)
                        : ((Judge.InScope) constraint.judge()).test(value, scope));
    }

    /** The group's rules join the field's own, so they keep the order of evaluation and may make it nullable. */
    private static Edit when(Site site) {
        List<List<Call>> groups = site.call().groups();
        if (groups.isEmpty() || groups.size() > 2 || site.all().size() < 2) {
            throw site.mistake("needs a field, a value and a group of rules", "Write \"when:role,admin,(required)\".");
        }
        Condition condition = Conditions.is(site).condition();
        return groups(site, List.of(condition, condition.negate()));
    }

    /** Applies each group of the rule under the condition at the same position. */
    static Edit groups(Site site, List<Condition> conditions) {
        List<List<Call>> groups = site.call().groups();
        return (node, when) -> {
            for (int i = 0; i < groups.size(); i++) {
                site.include(groups.get(i), node, when.and(conditions.get(i)));
            }
        };
    }

    /** A clause that applies only under a condition. */
    static Clause onlyIf(Condition condition, Clause clause) {
        if (condition.isAlways()) {
            return clause;
        }
        return new Clause.When(Node.of(NEVER.onlyIf(condition.negate())), Node.of(clause), Node.ANYTHING);
    }

    /** The condition of a clause that {@link #onlyIf} made, or null for any other. */
    public static @Nullable Condition conditionOf(Clause.When when) {
        List<Clause> tests = when.test().clauses();
        return tests.size() == 1
                        && when.otherwise().clauses().isEmpty()
                        && tests.get(0) instanceof Constraint test
                        && test.judge().equals(NEVER.judge())
                ? test.when().negate()
                : null;
    }
}
