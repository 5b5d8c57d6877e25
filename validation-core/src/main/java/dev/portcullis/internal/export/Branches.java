package dev.portcullis.internal.export;

import dev.portcullis.internal.rules.LogicRules;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clauses that try a value against other nodes. A schema that lets too much pass must never be negated. */
record Branches(Exporter exporter, Changes changes) {
    /** The guards of a When whose test only asks about a condition, and which has no other branch; otherwise null. */
    static @Nullable List<Guard> guards(Clause.When when) {
        Condition condition = LogicRules.conditionOf(when);
        return condition == null ? null : Guard.allOf(condition);
    }

    List<Demand> of(Clause.When when) {
        List<Guard> guards = guards(when);
        if (guards != null) {
            return exporter.demands(when.then(), changes).stream()
                    .map(demand -> demand.onlyIf(guards))
                    .toList();
        }
        Fragment test = schema(when.test());
        if (test.equals(Fragment.FALSE)) {
            return exporter.demands(when.otherwise(), changes);
        }
        Fragment then = schema(when.then());
        Fragment otherwise = schema(when.otherwise());
        if (!exporter.isExact(test)) {
            return List.of(Demand.of(
                    Fragment.of("anyOf", List.of(test.and(then), otherwise)).and(Fragment.unsaid(List.of("when")))));
        }
        Fragment conditional = Fragment.of("if", test);
        conditional = then.isTrue() ? conditional : conditional.with("then", then);
        return List.of(Demand.of(otherwise.isTrue() ? conditional : conditional.with("else", otherwise)));
    }

    List<Demand> of(Clause.Choice choice) {
        if (choice.mode() == Clause.Mode.ALL_OF) {
            return choice.nodes().stream()
                    .flatMap(node -> exporter.demands(node, changes).stream())
                    .toList();
        }
        List<Fragment> all = choice.nodes().stream().map(this::schema).toList();
        List<Fragment> exact = all.stream().filter(exporter::isExact).toList();
        String rule = Constraints.written(choice.mode().code(), choice.nodes());
        Fragment unsaid = exact.size() == all.size() || choice.mode() == Clause.Mode.ANY_OF
                ? Fragment.TRUE
                : Fragment.unsaid(List.of(rule));
        Fragment schema = switch (choice.mode()) {
            case NONE_OF -> Fragment.of("not", any(exact));
            case ONE_OF -> unsaid.isTrue() && !all.isEmpty() ? Fragment.of("oneOf", all) : any(all);
            default -> any(all);
        };
        return List.of(Demand.of(schema.and(unsaid), rule));
    }

    private static Fragment any(List<Fragment> schemas) {
        return schemas.isEmpty()
                ? Fragment.FALSE
                : schemas.size() == 1 ? schemas.get(0) : Fragment.of("anyOf", schemas);
    }

    private Fragment schema(Node node) {
        return Demand.settled(exporter.demands(node, changes));
    }
}
