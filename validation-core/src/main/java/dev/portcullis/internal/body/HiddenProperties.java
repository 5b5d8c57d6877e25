package dev.portcullis.internal.body;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.TypedPosition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Fits the rules to a view that advice or a converter has chosen. A property outside it is never bound, so it needs no
 * value and no condition may count on one. All that still holds is a rule that always forbids sending it.
 */
final class HiddenProperties {
    final Map<Class<?>, Set<String>> refusedIfSent = new HashMap<>();

    Clause.Fields withoutTheirRules(Clause.Fields fields, TypedPosition position) {
        Clause.Fields fitted = fields;
        for (ObjectLayout object : position.layout().objects().toList()) {
            for (Property property : object.properties()) {
                if (property.presence() == Presence.HIDDEN) {
                    noteIfRefused(object, property.name(), fields);
                    fitted = isHiddenInEverySubtype(property.name(), position)
                            ? without(property.name(), fitted)
                            : fitted;
                }
            }
        }
        return fitted;
    }

    private void noteIfRefused(ObjectLayout object, String name, Clause.Fields fields) {
        Node node = fields.named().get(name);
        if (node == null
                ? fields.unknown() == UnknownFields.REJECT
                : !forbidding(node).isEmpty()) {
            refusedIfSent
                    .computeIfAbsent(object.type().raw(), type -> new HashSet<>())
                    .add(name);
        }
    }

    private static Clause.Fields without(String name, Clause.Fields fields) {
        Map<String, Node> named = new LinkedHashMap<>(fields.named());
        named.computeIfPresent(name, (same, node) -> Node.ANYTHING.withClauses(List.copyOf(forbidding(node))));
        return fields.withNamed(named);
    }

    private static List<Constraint> forbidding(Node node) {
        return node.constraints().stream()
                .filter(constraint ->
                        constraint.when().isAlways() && Catalogue.hasTrait(constraint.complaint(), Trait.FORBIDS))
                .toList();
    }

    private static boolean isHiddenInEverySubtype(String name, TypedPosition position) {
        return position.layout().objects().allMatch(object -> {
            Property property = object.named(name);
            return property == null ? object.others() == null : property.presence() == Presence.HIDDEN;
        });
    }
}
