package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.NamedPositions;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rule {@code items}: a list's positions. If any has a name, the list becomes a map in the normalized data. */
final class Items {
    private final TreeBuilder builder;
    private final Situation situation;
    private final Spec argument;
    private final List<RuleSet> positions;
    private final boolean mayBeShort;
    private final boolean exemptIfEmpty;

    Items(TreeBuilder builder, RuleSet list, Situation situation, Spec argument) {
        this.builder = builder;
        this.situation = situation;
        this.argument = argument;
        this.positions = argument.items().stream().map(builder::read).toList();
        this.mayBeShort = list.flag("allow_list_missing", situation.policy().shortLists());
        this.exemptIfEmpty = list.has("empty");
    }

    void addTo(Node.Builder node) {
        List<Node> nodes = new ArrayList<>();
        for (RuleSet rules : positions) {
            Node value = builder.node(
                    rules, Situation.of(situation.policy(), situation.position().item()));
            nodes.add(
                    ValueNode.asItem(mayBeShort ? Requirement.alone(rules, value, situation.policy()) : value, rules));
        }
        Constraint length = SchemaPaths.mark(length(), argument);
        node.add(exemptIfEmpty ? length.onlyIf(ValueRules.NOT_EMPTY) : length);
        if (!mayBeShort
                && nodes.stream().flatMap(each -> each.rewrites().stream()).anyMatch(Rewrite::isDefault)) {
            // The length is checked after the defaults, which would make up for what is missing.
            node.rewrite(Rewrite.of(
                    "items", (value, scope) -> isShort(value) ? new Rejected(length.complaint(), value) : value));
        }
        node.add(new Clause.Positions(List.copyOf(nodes)));
        if (positions.stream().anyMatch(rules -> rules.has("name"))) {
            node.output(Rewrite.of("name", new NamedPositions(names())));
        }
    }

    private boolean isShort(@Nullable Object value) {
        return value != null
                && Kind.of(value) == Kind.LIST
                && Containers.size(value) < positions.size()
                && !(exemptIfEmpty && ValueRules.isEmpty(value));
    }

    /** In a list of the wrong length nothing is where it belongs, so the items are not checked. */
    private Constraint length() {
        int count = positions.size();
        Constraint length = builder.compilation.constraint(
                argument.location(), mayBeShort ? "max" : "size", Integer.toString(count));
        return length.as("list")
                .on(Kind.LIST)
                .at(Stage.TYPE)
                .exports(
                        mayBeShort
                                ? Keywords.of("maxItems", count)
                                : Keywords.of("minItems", count, "maxItems", count));
    }

    private List<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (RuleSet rules : positions) {
            Spec written = rules.get("name");
            String name = written == null ? Integer.toString(names.size()) : written.name();
            if (!names.add(name)) {
                throw (written == null ? rules.place() : written)
                        .mistake("The name \"" + name + "\" is taken by another position.", "Choose another.");
            }
        }
        return List.copyOf(names);
    }
}
