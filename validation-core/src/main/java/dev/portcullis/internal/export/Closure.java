package dev.portcullis.internal.export;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes that a node with several descriptions refuses the members which none of them names. */
final class Closure {
    private static final Fragment UNSAID = Fragment.unsaid(List.of("unknown_fields:reject"));

    private final Node node;
    private final List<Clause> clauses;

    Closure(Node node) {
        this.node = node;
        this.clauses = node.withBranches().stream()
                .flatMap(branch -> branch.clauses().stream())
                .toList();
    }

    /**
     * Adds to the rest of the node's schema.
     *
     * @param exact whether that schema evaluates the very members that the node's clauses do
     */
    Fragment added(Fragment rest, boolean exact, Changes changes) {
        if (changes.isOpaque() || changes.purges()) {
            return rest.and(UNSAID);
        }
        boolean lists = fields(clauses).anyMatch(fields -> fields.others() == null);
        Fragment closed = lists ? closed(rest, exact) : rest;
        return leavesInnerMapsOpen() ? closed.and(UNSAID) : closed;
    }

    private Fragment closed(Fragment rest, boolean exact) {
        Set<String> all = names(fields(clauses), false);
        Set<String> always = names(fields(node.clauses()), false);
        if (clauses.stream().noneMatch(Closure::takesUnlistedMembers) && (always.equals(all) || !exact)) {
            Fragment listed = rest.and(allowing(all).with("additionalProperties", Fragment.FALSE));
            return always.equals(all) ? listed : listed.and(UNSAID);
        }
        if (!exact || clauses.stream().anyMatch(Closure::refusesUnlistedMembers)) {
            return rest.and(UNSAID);
        }
        // A member that is only required is known to the rules, but JSON Schema doesn't count it as evaluated.
        Set<String> required = names(fields(clauses), true);
        Fragment own = rest.and(allowing(required));
        own = own.has("unevaluatedProperties") ? Fragment.of("allOf", List.of(own)) : own;
        return own.with("unevaluatedProperties", Fragment.FALSE)
                .and(always.containsAll(required) ? Fragment.TRUE : UNSAID);
    }

    private static boolean takesUnlistedMembers(Clause clause) {
        if (clause instanceof Clause.Fields fields) {
            return fields.others() != null || !fields.patterns().isEmpty();
        }
        return (clause instanceof Clause.Each each && each.members()) || refusesUnlistedMembers(clause);
    }

    private static boolean refusesUnlistedMembers(Clause clause) {
        return clause instanceof Clause.Unevaluated rest && !rest.items();
    }

    /** Whether a map inside the value is closed only by this node's policy, which JSON Schema can't say from here. */
    private boolean leavesInnerMapsOpen() {
        return clauses.stream()
                .filter(clause -> clause.variants().isEmpty() && !(clause instanceof Clause.Choice))
                .flatMap(clause -> clause.nodes().stream())
                .filter(inner -> inner.clauses().stream().noneMatch(Clause.Unknown.class::isInstance))
                .flatMap(Node::nodes)
                .filter(inner -> inner.clauses().stream().noneMatch(Clause.Unknown.class::isInstance))
                .flatMap(inner -> fields(inner.clauses()))
                .anyMatch(fields -> fields.others() == null && fields.unknown() != UnknownFields.REJECT);
    }

    private static Stream<Clause.Fields> fields(List<Clause> clauses) {
        return clauses.stream().filter(Clause.Fields.class::isInstance).map(Clause.Fields.class::cast);
    }

    private static Set<String> names(Stream<Clause.Fields> clauses, boolean onlyRequired) {
        Set<String> names = new LinkedHashSet<>();
        clauses.forEach(fields -> fields.named().forEach((name, member) -> {
            if (!onlyRequired || member.onlyAsksForPresence()) {
                names.add(name);
            }
        }));
        return names;
    }

    private static Fragment allowing(Collection<String> names) {
        Map<String, Fragment> properties = new LinkedHashMap<>();
        names.forEach(name -> properties.put(name, Fragment.TRUE));
        return properties.isEmpty() ? Fragment.TRUE : Fragment.of("properties", properties);
    }
}
