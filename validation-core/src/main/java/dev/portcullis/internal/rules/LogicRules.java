package dev.portcullis.internal.rules;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;

/** Rules made of groups of other rules. */
public final class LogicRules {
    private LogicRules() {}

    static void addTo(Catalogue rules) {
        for (Clause.Mode mode : Clause.Mode.values()) {
            rules.add(mode.code(), Syntax.GROUPS, site -> choice(site, mode));
        }
        rules.add("when", Syntax.GROUPS, LogicRules::when);
    }

    private static Edit choice(Site site, Clause.Mode mode) {
        if (site.call().groups().isEmpty() || !site.all().isEmpty()) {
            throw site.mistake("needs groups of rules", "Write \"" + mode.code() + ":(email),(numeric|min:1)\".");
        }
        Clause choice = new Clause.Choice(
                mode, site.call().groups().stream().map(site::node).toList());
        return (node, when) -> node.add(onlyIf(when, choice));
    }

    /** The group's rules join the field's own, so they keep the order of evaluation and may make it nullable. */
    private static Edit when(Site site) {
        List<List<Call>> groups = site.call().groups();
        if (groups.isEmpty() || groups.size() > 2 || site.all().size() < 2) {
            throw site.mistake("needs a field, a value and a group of rules", "Write \"when:role,admin,(required)\".");
        }
        Condition condition = Conditions.is(site).condition();
        return (node, when) -> {
            site.include(groups.get(0), node, when.and(condition));
            if (groups.size() == 2) {
                site.include(groups.get(1), node, when.and(condition.negate()));
            }
        };
    }

    /** A clause that applies only under a condition. */
    public static Clause onlyIf(Condition condition, Clause clause) {
        if (condition.isAlways()) {
            return clause;
        }
        Constraint fails =
                Constraint.of("when", value -> false).at(Stage.PRESENCE).exports(Keywords.of("not", Map.of()));
        return new Clause.When(Node.of(fails.onlyIf(condition.negate())), Node.of(clause), Node.ANYTHING);
    }
}
