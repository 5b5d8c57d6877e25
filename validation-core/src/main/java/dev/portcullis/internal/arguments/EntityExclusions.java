package dev.portcullis.internal.arguments;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports the rules that would drop a field of an entity argument. They are not applied, as that would erase stored data. */
final class EntityExclusions {
    private final Map<Layout, Set<Node>> visited = new IdentityHashMap<>();

    private EntityExclusions() {}

    /** {@code rules} is the tree over all parameters. */
    static void report(String parameter, TypedPosition position, Node rules) {
        if (position.anywhere(each -> Entities.isEntityClass(each.type().raw()))) {
            new EntityExclusions().visit(parameter, position, RulePaths.at(List.of(rules), List.of(parameter)), false);
        }
    }

    private void visit(String path, TypedPosition position, List<Node> all, boolean inEntity) {
        if (inEntity && all.stream().anyMatch(node -> !node.excluded().isNever())) {
            doubt(path);
        }
        Set<Node> seen =
                visited.computeIfAbsent(position.layout(), same -> Collections.newSetFromMap(new IdentityHashMap<>()));
        List<Node> nodes = all.stream().filter(seen::add).toList();
        if (nodes.isEmpty()) {
            return;
        }
        boolean inside = inEntity || Entities.isEntityClass(position.type().raw());
        position.layout()
                .objects()
                .flatMap(object -> object.properties().stream())
                .forEach(property -> {
                    String below = path + "." + property.name();
                    if (inside && nodes.stream().anyMatch(node -> strips(node, property))) {
                        doubt(below);
                    }
                    visit(below, property.position(), RulePaths.at(nodes, List.of(property.name())), inside);
                });
        if (position.layout() instanceof Layout.Sequence || position.layout() instanceof Layout.Dictionary) {
            visit(path + ".*", position.inside("0").get(0), RulePaths.at(nodes, List.of("0")), inside);
        }
    }

    private static boolean strips(Node node, ObjectLayout.Property property) {
        return node.clauses().stream()
                .anyMatch(clause -> clause instanceof Clause.Fields fields
                        && fields.unknown() == UnknownFields.STRIP
                        && !fields.named().containsKey(property.name()));
    }

    private static void doubt(String path) {
        Doubts.report(
                path,
                "This field is in a JPA entity, so it is not excluded or stripped: that would erase it in the database.",
                "Drop it where the request is read, take a DTO here, or refuse it with \"prohibited\".");
    }
}
