package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node taken apart for merging.
 *
 * @param own the node without its members and items
 * @param fields all that it says directly about named members
 */
record Parts(Node own, Clause.@Nullable Fields fields, List<Clause.Each> eaches) {

    static Parts of(Node node) {
        Node flat = flattened(node);
        List<Clause> own = new ArrayList<>();
        List<Clause.Each> eaches = new ArrayList<>();
        Clause.Fields fields = null;
        for (Clause clause : flat.clauses()) {
            if (clause instanceof Clause.Fields more) {
                fields = fields == null ? more : both(fields, more);
            } else if (clause instanceof Clause.Each each) {
                eaches.add(each);
            } else {
                own.add(clause);
            }
        }
        return new Parts(flat.withClauses(own), fields, eaches);
    }

    /** Writes the targets of references in place, where that keeps the meaning. */
    private static Node flattened(Node node) {
        Node flat = node.withClauses(List.of());
        for (Clause clause : node.clauses()) {
            Node part = Node.of(clause);
            if (clause instanceof Ref reference) {
                boolean onlyPresence = node.clauses().stream().allMatch(other -> other == clause || other.isPresence());
                Node target = flattened(reference.target());
                boolean unconditional =
                        target.nullable().isNever() && target.optional().isNever();
                part = unconditional || onlyPresence ? target : part;
            }
            flat = flat.toBuilder().merge(part).build();
        }
        return flat;
    }

    private static Clause.Fields both(Clause.Fields one, Clause.Fields other) {
        Map<String, Node> named = new LinkedHashMap<>(one.named());
        other.named()
                .forEach((name, node) ->
                        named.merge(name, node, (first, second) -> Node.of(Ref.to(first), Ref.to(second))));
        Clause.Fields policy = one.unknown() != UnknownFields.ALLOW || one.others() != null ? one : other;
        List<Clause.Patterned> patterns = Stream.concat(one.patterns().stream(), other.patterns().stream())
                .toList();
        return new Clause.Fields(named, patterns, policy.unknown(), policy.others(), one.byPath() && other.byPath());
    }

    /** Whether it has rules beyond presence. A step of a dotted path has none. */
    boolean judgesTheValue() {
        return !own.clauses().stream().allMatch(Clause::isPresence);
    }

    boolean hasContents() {
        return fields != null || !eaches.isEmpty();
    }

    /** Whether its contents were declared apart from it, as dotted paths are. */
    boolean byPath() {
        return (fields != null && fields.byPath()) || eaches.stream().anyMatch(Clause.Each::byPath);
    }

    Set<String> names() {
        Set<String> names = ObjectView.declaredNames(own);
        if (fields != null) {
            names.addAll(fields.named().keySet());
        }
        return names;
    }

    /** The members whose rules would replace those of a base. */
    Set<String> redefined() {
        Map<String, Node> named = fields == null ? Map.of() : fields.named();
        return named.entrySet().stream()
                .filter(member -> of(member.getValue()).judgesTheValue()
                        && !of(member.getValue()).hasContents())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
