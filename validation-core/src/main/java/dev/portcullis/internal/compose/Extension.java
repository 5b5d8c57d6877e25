package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays one tree over another. The result has the fields of both, at every level. Where both have rules for a field,
 * the extension's replace the base's, unless they only say whether the field must be there.
 */
public final class Extension {
    /** The pairs being merged. One that is met within itself is recursive in both trees. */
    private final Map<Node, Map<Node, Ref>> open = new IdentityHashMap<>();

    /** The place in the order of violations after the base's last. */
    private final int later;

    private Extension(Node base) {
        this.later = base.nodes().mapToInt(Node::order).max().orElse(-1) + 1;
    }

    public static Node of(Node base, Node extension) {
        Extension merger = new Extension(base);
        Node after = TreeCopy.of(
                extension,
                (node, copy) -> node
                        .withClauses(node.clauses().stream().map(copy::clause).toList())
                        .toBuilder()
                        .order(node.order() < 0 ? -1 : node.order() + merger.later)
                        .build());
        return merger.merge(base, after, true);
    }

    private Node merge(Node base, Node extension, boolean root) {
        Map<Node, Ref> pairs = open.computeIfAbsent(base, key -> new IdentityHashMap<>());
        Ref recursion = pairs.get(extension);
        if (recursion != null) {
            return Node.of(recursion);
        }
        recursion = new Ref("extended");
        pairs.put(extension, recursion);
        Node merged = mergeParts(Parts.of(base), Parts.of(extension), root);
        recursion.link(merged);
        pairs.remove(extension);
        return merged;
    }

    private Node mergeParts(Parts base, Parts extension, boolean root) {
        boolean replaces = !root && extension.judgesTheValue();
        if (replaces && !extension.hasContents()) {
            return base.byPath()
                    ? withContents(extension.own(), base, extension)
                    : inOrderOf(base.own(), extension.own());
        }
        Set<String> baseNames = base.names();
        Set<String> extensionNames = extension.names();
        Node own = admitting(extension.own(), baseNames, Set.of());
        Node inherited = admitting(base.own(), extensionNames, extension.redefined());
        if (root) {
            own = inherited.toBuilder().merge(own).build();
        } else if (!replaces) {
            own = withPresenceOf(own, inherited);
        } else if (own.rewrites().isEmpty() && base.fields() != null) {
            // The base's members stay, and so must the changes to their keys.
            own = own.withRewrites(
                    inherited.rewrites().stream()
                            .filter(rewrite -> !rewrite.isDefault())
                            .toList(),
                    own.outputs());
        }
        return withContents(own, base, extension);
    }

    private Node withContents(Node own, Parts base, Parts extension) {
        List<Rewrite> rewrites = own.rewrites().stream()
                .filter(rewrite -> !UnknownPolicy.stripsAtOnce(rewrite))
                .toList();
        Node.Builder node = inOrderOf(base.own(), own.withRewrites(rewrites, own.outputs())).toBuilder();
        Clause.Fields fields = fields(base.fields(), extension.fields());
        if (fields != null) {
            Set<String> names = ObjectView.declaredNames(own);
            node.add(admitting(fields, names, Set.of()));
        }
        // A patch has taken its * apart, so the other side's must meet both halves.
        boolean apart = Stream.concat(base.eaches().stream(), extension.eaches().stream())
                .anyMatch(each -> each.byPath() && each.items() != each.members());
        List<Clause.Each> eaches = new ArrayList<>(apart ? byKind(base.eaches()) : base.eaches());
        for (Clause.Each each : apart ? byKind(extension.eaches()) : extension.eaches()) {
            IntStream.range(0, eaches.size())
                    .filter(i -> overlap(eaches.get(i), each))
                    .findFirst()
                    .ifPresentOrElse(
                            i -> eaches.set(i, eaches.get(i).map(item -> merge(item, each.node(), false))),
                            () -> eaches.add(each));
        }
        eaches.forEach(node::add);
        return node.build();
    }

    private static List<Clause.Each> byKind(List<Clause.Each> eaches) {
        return eaches.stream().flatMap(each -> each.byKind().stream()).toList();
    }

    private static boolean overlap(Clause.Each one, Clause.Each other) {
        return one.from() == other.from() && ((one.items() && other.items()) || (one.members() && other.members()));
    }

    private Clause.@Nullable Fields fields(Clause.@Nullable Fields base, Clause.@Nullable Fields extension) {
        if (base == null || extension == null) {
            return base == null ? extension : base;
        }
        Map<String, Node> named = new LinkedHashMap<>(base.named());
        extension.named().forEach((name, node) -> {
            Node earlier = named.get(name);
            if (earlier != null) {
                named.put(name, merge(earlier, node, false));
            } else {
                named.put(
                        name,
                        base.byPath() && node.order() < 0
                                ? node.toBuilder().order(later).build()
                                : node);
            }
        });
        Clause.Fields policy = isClosed(extension) ? extension : base;
        List<Clause.Patterned> patterns = Stream.concat(base.patterns().stream(), extension.patterns().stream())
                .toList();
        return new Clause.Fields(named, patterns, policy.unknown(), policy.others(), base.byPath());
    }

    private static boolean isClosed(Clause.Fields fields) {
        return fields.unknown() != UnknownFields.ALLOW || fields.others() != null;
    }

    private static Node inOrderOf(Node base, Node node) {
        return base.order() < 0 ? node : node.toBuilder().order(base.order()).build();
    }

    /** The base's rules, with the extension's word on absence and null if it has one. A form's empty text is none. */
    private static Node withPresenceOf(Node extension, Node base) {
        boolean decides = !extension.clauses().isEmpty()
                || !extension.optional().isNever()
                || !extension.nullable().withoutEmptyText().isNever();
        if (!decides) {
            return base.toBuilder().merge(extension).build();
        }
        List<Clause> others =
                base.clauses().stream().filter(clause -> !clause.isPresence()).toList();
        Node rest = new Node(
                base.excluded(),
                Condition.never(),
                Condition.never(),
                base.bail(),
                base.rewrites(),
                others,
                base.outputs(),
                base.outputName(),
                base.notes(),
                base.order(),
                base.root());
        return rest.toBuilder().merge(extension).build();
    }

    /** Makes the other tree's fields known to the variants of a map, and takes from them those that it redefines. */
    private static Node admitting(Node node, Set<String> names, Set<String> redefined) {
        return ObjectView.mapClauses(
                node, clause -> clause instanceof Clause.Fields fields ? admitting(fields, names, redefined) : clause);
    }

    private static Clause.Fields admitting(Clause.Fields fields, Set<String> names, Set<String> redefined) {
        Map<String, Node> named = new LinkedHashMap<>(fields.named());
        redefined.forEach(name -> named.replace(name, Node.ANYTHING));
        if (isClosed(fields)) {
            names.forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
        }
        return fields.withNamed(named);
    }
}
