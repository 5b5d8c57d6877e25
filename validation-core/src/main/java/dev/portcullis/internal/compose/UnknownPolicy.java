package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets what becomes of unknown fields throughout a tree. */
public final class UnknownPolicy {
    private UnknownPolicy() {}

    /** Strips unknown members before the map is checked, where the policy alone does so only afterwards. */
    public static Rewrite stripAtOnce(Set<String> known) {
        return Rewrite.of("purge_unknown", new Strip(Set.copyOf(known))).as(Rewrite.Role.PURGE);
    }

    static boolean stripsAtOnce(Rewrite rewrite) {
        return rewrite.change() instanceof Strip;
    }

    private record Strip(Set<String> known) implements Rewrite.Change {
        @Override
        public @Nullable Object apply(@Nullable Object value, Scope scope) {
            if (Kind.of(value) != Kind.MAP) {
                return value;
            }
            Draft stripped = Draft.of(value);
            return stripped.keySet().removeIf(key -> !known.contains(Containers.name(key))) ? stripped : value;
        }
    }

    /** It applies to each map that has members listed, unless a wildcard or the like takes all the others. */
    public static Node apply(Node root, UnknownFields policy) {
        Node overridden = override(root, policy);
        if (policy == UnknownFields.ALLOW) {
            return overridden;
        }
        Set<Node> listing = Node.leadingTo(List.of(overridden), Node::listsMembers);
        return TreeCopy.of(
                overridden,
                (node, copy) -> isShared(node, listing) ? closeShared(node, policy, copy) : close(node, policy, copy));
    }

    /** The tree with some more names among those of its own value's members, if it lists any. */
    public static Node knowing(Node root, Set<String> names) {
        return ObjectView.mapClauses(root, clause -> {
            if (!(clause instanceof Clause.Fields fields)) {
                return clause;
            }
            Map<String, Node> named = new LinkedHashMap<>(fields.named());
            names.forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
            return fields.withNamed(named);
        });
    }

    /** Whether a node refuses the unknown members of its own value. */
    public static boolean rejects(Node node) {
        return node.clauses().stream()
                .anyMatch(clause -> clause instanceof Clause.Fields fields
                        ? fields.unknown() == UnknownFields.REJECT || forbids(fields.others())
                        : clause.equals(new Clause.Unknown(UnknownFields.REJECT)));
    }

    /** A structured schema refuses unknown members by a rule where it lets the empty ones pass. */
    private static boolean forbids(@Nullable Node others) {
        return others != null
                && others.constraints().stream().anyMatch(each -> Catalogue.hasTrait(each.complaint(), Trait.FORBIDS));
    }

    /** Replaces the tree's own policies, except in a test or a choice, where they help to decide which branch holds. */
    private static Node override(Node root, UnknownFields policy) {
        return TreeCopy.of(
                root,
                (node, copy) -> node.withClauses(node.clauses().stream()
                        .filter(clause -> !(clause instanceof Clause.Unknown))
                        .map(clause -> {
                            if (clause instanceof Clause.When when) {
                                return new Clause.When(
                                        when.test(), copy.node(when.then()), copy.node(when.otherwise()));
                            }
                            if (clause instanceof Clause.Fields fields && fields.unknown() != UnknownFields.ALLOW) {
                                return copy.clause(with(policy, fields));
                            }
                            boolean decides =
                                    clause instanceof Clause.Choice choice && choice.mode() != Clause.Mode.ALL_OF;
                            return decides ? clause : copy.clause(clause);
                        })
                        .toList()));
    }

    private static Clause.Fields with(UnknownFields policy, Clause.Fields fields) {
        return new Clause.Fields(fields.named(), fields.patterns(), policy, null, fields.byPath());
    }

    /** Whether more than one clause, or a branch, may list the members of the value or of one inside it. */
    private static boolean isShared(Node node, Set<Node> listing) {
        int onMembers = 0;
        int onItems = 0;
        boolean positions = false;
        for (Clause clause : node.clauses()) {
            boolean lists = clause.nodes().stream().anyMatch(listing::contains);
            if (clause instanceof Clause.Fields) {
                onMembers++;
            } else if (clause instanceof Clause.Each each && lists) {
                onMembers += each.members() ? 1 : 0;
                onItems += each.items() && each.from() == 0 ? 1 : 0;
                positions |= each.from() > 0;
            } else if (clause instanceof Clause.Positions) {
                positions |= lists;
            } else if (clause instanceof Ref && lists) {
                onMembers += hasWildcard(node) ? 2 : 1;
                onItems++;
            } else if (lists && !clause.variants().isEmpty()) {
                return true;
            }
        }
        return onMembers > 1 || onItems + (positions ? 1 : 0) > 1;
    }

    private static boolean hasWildcard(Node node) {
        return node.clauses().stream().anyMatch(clause -> clause instanceof Clause.Each each && each.members());
    }

    private static Node close(Node node, UnknownFields policy, TreeCopy copy) {
        return node.withClauses(node.clauses().stream()
                .map(clause -> {
                    if (clause instanceof Clause.Fields fields && fields.others() == null && !hasWildcard(node)) {
                        return copy.clause(with(policy, fields));
                    }
                    return clause instanceof Clause.When || clause instanceof Clause.Choice
                            ? clause
                            : copy.clause(clause);
                })
                .toList());
    }

    /** A member that one clause describes alone gets its own policy, which is faster to check and exports exactly. */
    private static Node closeShared(Node node, UnknownFields policy, TreeCopy copy) {
        List<Clause> all = node.withBranches().stream()
                .flatMap(branch -> branch.clauses().stream())
                .toList();
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : node.clauses()) {
            if (clause instanceof Clause.Fields fields) {
                Map<String, Node> named = new LinkedHashMap<>(fields.named());
                named.replaceAll((name, member) ->
                        hasContents(member) && descriptions(all, name) == 1 ? copy.node(member) : member);
                clauses.add(fields.withNamed(named));
            } else {
                clauses.add(clause);
            }
        }
        clauses.add(new Clause.Unknown(policy));
        return node.withClauses(clauses);
    }

    /** How many nodes may describe what is inside a member. */
    private static long descriptions(List<Clause> clauses, String name) {
        return clauses.stream()
                .flatMap(clause -> {
                    if (clause instanceof Clause.Fields fields) {
                        return Stream.concat(
                                Stream.ofNullable(fields.named().getOrDefault(name, fields.others())),
                                fields.patterns().stream().map(Clause.Patterned::node));
                    }
                    return clause instanceof Clause.Each each ? Stream.of(each.node()) : Stream.empty();
                })
                .filter(UnknownPolicy::hasContents)
                .count();
    }

    private static boolean hasContents(Node node) {
        return !node.clauses().stream().allMatch(Constraint.class::isInstance);
    }
}
