package dev.portcullis.internal.body;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Fits the rules to a view that advice or a converter has chosen. A property outside it is never bound, so it needs no
 * value and no condition may count on one. All that still holds is a rule that forbids sending it.
 */
final class HiddenProperties {
    final Set<Property> refusedIfSent = Collections.newSetFromMap(new IdentityHashMap<>());

    Clause.Fields withoutTheirRules(Clause.Fields fields, TypedPosition position) {
        Map<String, Node> named = new LinkedHashMap<>(fields.named());
        List<Property> hidden = position.layout()
                .objects()
                .flatMap(object -> object.properties().stream())
                .filter(property -> property.presence() == Presence.HIDDEN)
                .toList();
        for (Property property : hidden) {
            Node node = fields.named().get(property.name());
            List<Constraint> forbidding = node == null ? List.of() : forbidding(node);
            if (node == null ? fields.unknown() == UnknownFields.REJECT : !forbidding.isEmpty()) {
                refusedIfSent.add(property);
            }
            if (node != null && isHiddenInEverySubtype(property.name(), position)) {
                named.put(property.name(), Node.ANYTHING.withClauses(List.copyOf(forbidding)));
            }
        }
        return hidden.isEmpty() ? fields : fields.withNamed(named);
    }

    private static List<Constraint> forbidding(Node node) {
        return node.constraints().stream()
                .filter(constraint -> Catalogue.hasTrait(constraint.complaint(), Trait.FORBIDS))
                .toList();
    }

    private static boolean isHiddenInEverySubtype(String name, TypedPosition position) {
        return position.layout()
                .objects()
                .map(object -> object.named(name))
                .filter(Objects::nonNull)
                .allMatch(property -> property.presence() == Presence.HIDDEN);
    }
}
