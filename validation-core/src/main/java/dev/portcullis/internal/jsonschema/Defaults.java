package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.pattern.SpareSteps;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code default} keyword. It fills the normalized data only, after checking, so it changes no verdict. */
final class Defaults {
    /** Defaults that each hold several others can multiply at every level. */
    private static final int MOST_FILLED = 10_000;

    /** The members whose defaults are being filled; a recursive schema would otherwise fill them for ever. */
    private final Set<Node> filling = Collections.newSetFromMap(new IdentityHashMap<>());

    private int count;

    private Defaults() {}

    /** The output that gives a missing value its default, with the defaults inside that filled in turn. */
    static Rewrite of(@Nullable Object constant, Ref schema) {
        Rewrite.Change change = constant instanceof Map || constant instanceof List
                ? (value, scope) -> new Defaults().completed(constant, schema.target())
                : (value, scope) -> constant;
        return new Rewrite(Rewrite.Role.DEFAULT, "default", constant, Condition.always(), change);
    }

    /** A node's default, or ABSENT. */
    static @Nullable Object constantOf(Node node) {
        return node.outputs().isEmpty() ? Values.ABSENT : node.outputs().get(0).constant();
    }

    private @Nullable Object completed(@Nullable Object constant, Node node) {
        Object copy = Plain.copy(constant);
        fill(copy, node);
        return copy;
    }

    @SuppressWarnings("unchecked") // Plain makes maps of any keys and values.
    private void fill(@Nullable Object value, Node node) {
        for (Clause clause : node.clauses()) {
            if (clause instanceof Ref reference) {
                fill(value, reference.target());
            } else if (clause instanceof Clause.Fields fields && value instanceof Map<?, ?> map) {
                map.forEach((name, member) -> fillUnnamed(name.toString(), member, fields));
                fields.named().forEach((name, member) -> fillMember((Map<String, @Nullable Object>) map, name, member));
            } else if (clause instanceof Clause.Positions positions && value instanceof List<?> items) {
                for (int i = 0; i < Math.min(items.size(), positions.nodes().size()); i++) {
                    fill(items.get(i), positions.nodes().get(i));
                }
            } else if (clause instanceof Clause.Each each && value instanceof List<?> items) {
                items.stream().skip(each.from()).forEach(item -> fill(item, each.node()));
            }
        }
    }

    private void fillUnnamed(String name, @Nullable Object member, Clause.Fields fields) {
        List<Clause.Patterned> matching;
        try {
            matching = fields.patterns().stream()
                    .filter(each -> each.pattern().matches(name, SpareSteps.NONE))
                    .toList();
        } catch (LimitReached unknown) {
            // A default changes no verdict, so it stays as it was written.
            return;
        }
        matching.forEach(each -> fill(member, each.node()));
        if (matching.isEmpty() && !fields.named().containsKey(name) && fields.others() != null) {
            fill(member, fields.others());
        }
    }

    private void fillMember(Map<String, @Nullable Object> map, String name, Node member) {
        if (map.containsKey(name)) {
            fill(map.get(name), member);
        } else if (constantOf(member) != Values.ABSENT && ++count <= MOST_FILLED && filling.add(member)) {
            map.put(name, completed(constantOf(member), member));
            filling.remove(member);
        }
    }
}
