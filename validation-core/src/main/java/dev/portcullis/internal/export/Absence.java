package dev.portcullis.internal.export;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds when it is wrong for a value to be absent. Each demand is {@code false}, or only names rules left unsaid. */
final class Absence {
    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private final @Nullable Predicate<Node> defaultPasses;

    /** The test tells whether a node's constant default is known to pass it. With none, no default is filled. */
    Absence(@Nullable Predicate<Node> defaultPasses) {
        this.defaultPasses = defaultPasses;
    }

    List<Demand> of(Node node, Changes outer) {
        Changes changes = outer.with(node);
        if (defaultPasses == null) {
            return unfilled(node, changes);
        }
        boolean skipped = node.optional().isAlways() || node.nullable().isAlways();
        if (!changes.maySupply() && Supplied.byDefault(node)) {
            return List.of();
        }
        if (changes.maySupply()) {
            return changes.defaults().size() == 1 && defaultPasses.test(node)
                    ? List.of()
                    : List.of(Demand.of(Fragment.unsaid(changes.defaults().stream()
                            .map(Rewrite::source)
                            .sorted()
                            .toList())));
        }
        if (!skipped && changes.mayCreate()) {
            boolean asksNothing = node.clauses().stream().allMatch(Clause.Fields.class::isInstance)
                    && unfilled(node, changes).isEmpty();
            return asksNothing ? byPath(node, changes) : List.of(Demand.unsaid("default"));
        }
        return unfilled(node, changes);
    }

    /** The demands if no default fills the value itself. */
    private List<Demand> unfilled(Node node, Changes changes) {
        if (node.optional().isAlways() || node.excluded().isAlways() || !open.add(node)) {
            return List.of();
        }
        List<Demand> demands = new ArrayList<>();
        node.constraints().stream()
                .filter(each -> each.stage() == Stage.PRESENCE)
                .map(Constraints::onAbsent)
                .forEach(demands::add);
        if (!node.nullable().isAlways()) {
            List<Demand> inner = byPath(node, changes);
            node.clauses().forEach(clause -> inner.addAll(sameValue(clause, changes)));
            inner.forEach(demand ->
                    demands.add(demand.onlyIf(Guard.allOf(node.nullable().negate()))));
        }
        open.remove(node);
        return demands.stream()
                .map(demand -> demand.onlyIf(Guard.allOf(node.excluded().negate()))
                        .onlyIf(Guard.allOf(node.optional().negate())))
                .map(demand -> (node.root() ? demand.rooted() : demand).resolvedWhenAbsent(changes))
                .filter(demand -> !demand.schema().isTrue())
                .toList();
    }

    private List<Demand> byPath(Node node, Changes changes) {
        List<Demand> demands = new ArrayList<>();
        for (Clause clause : node.clauses()) {
            if (clause instanceof Clause.Fields fields && fields.byPath()) {
                fields.named()
                        .forEach((name, member) -> of(member, changes.inside(name))
                                .forEach(demand -> {
                                    UnaryOperator<Fragment> step = schema -> Steps.member(name, schema, true);
                                    demands.add(demand.lifted(
                                            name,
                                            demand.schema().isFalse()
                                                            || demand.schema().isTrue()
                                                    ? demand.schema()
                                                    : step.apply(demand.schema()),
                                            step));
                                }));
            }
        }
        return demands;
    }

    private List<Demand> sameValue(Clause clause, Changes changes) {
        if (clause instanceof Clause.When when) {
            List<Guard> guards = Branches.guards(when);
            if (guards != null) {
                return of(when.then(), changes).stream()
                        .map(demand -> demand.onlyIf(guards))
                        .toList();
            }
            List<Demand> test = of(when.test(), changes);
            if (test.isEmpty() || fails(test)) {
                return of(test.isEmpty() ? when.then() : when.otherwise(), changes);
            }
            return of(when.then(), changes).isEmpty()
                            && of(when.otherwise(), changes).isEmpty()
                    ? List.of()
                    : List.of(Demand.unsaid("when"));
        }
        if (clause instanceof Ref || (clause instanceof Clause.Choice choice && choice.mode() == Clause.Mode.ALL_OF)) {
            return clause.nodes().stream()
                    .flatMap(other -> of(other, changes).stream())
                    .toList();
        }
        if (!(clause instanceof Clause.Choice choice) || choice.mode() == Clause.Mode.NONE_OF) {
            return List.of();
        }
        List<List<Demand>> branches =
                choice.nodes().stream().map(branch -> of(branch, changes)).toList();
        String rule = Constraints.written(choice.mode().code(), choice.nodes());
        if (branches.contains(List.<Demand>of())) {
            return List.of();
        }
        return List.of(
                branches.stream().allMatch(Absence::fails) ? Demand.of(Fragment.FALSE, rule) : Demand.unsaid(rule));
    }

    private static boolean fails(List<Demand> demands) {
        return demands.stream()
                .anyMatch(demand -> !demand.isPending() && demand.schema().isFalse());
    }
}
