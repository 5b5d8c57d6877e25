package dev.portcullis.internal.input;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.KeywordFit;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.ForeignObjects;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins trees of rules into one, and fits it to the Java type that the normalized data must become. */
public final class SchemaTypeLinker {

    private final List<Node> trees;
    private final Predicate<List<String>> allKnown;
    private final @Nullable FieldClauses ofBody;
    private final Map<Node, Map<Fit, Node>> fitted = new IdentityHashMap<>();
    private final Deque<Runnable> unlinked = new ArrayDeque<>();

    /** The trees that have a {@link Clause.Unknown}, once they are needed. */
    private @Nullable List<Node> closingTrees;

    /**
     * Where a node stands.
     *
     * @param closed whether a {@link Clause.Unknown} here or above strips or rejects the unknown members
     * @param item whether the value is an item of a list
     */
    private record Place(List<String> path, Exclusions exclusions, boolean closed, boolean item) {}

    /** What decides how a node is fitted. Layouts are told apart by identity, since one may contain itself. */
    private record Fit(Layout layout, Exclusions exclusions, boolean closed, boolean item) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Fit fit
                    && layout == fit.layout
                    && exclusions.equals(fit.exclusions)
                    && closed == fit.closed
                    && item == fit.item;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(layout) * 31 + exclusions.hashCode();
        }
    }

    /** Gives the clauses that hold for an object's members: those that were written, and any that a caller adds. */
    @FunctionalInterface
    public interface FieldClauses {
        /** {@code mayBeUnknown} tells of a name that {@code written} lacks whether it may be stripped or rejected. */
        List<Clause> of(Node holder, Clause.Fields written, TypedPosition position, Predicate<String> mayBeUnknown);
    }

    private SchemaTypeLinker(List<Node> trees, Predicate<List<String>> allKnown, @Nullable FieldClauses ofBody) {
        this.trees = trees;
        this.allKnown = allKnown;
        this.ofBody = ofBody;
    }

    /**
     * The tree that says all that these do.
     *
     * @param allKnown whether, at a path, every property of the type is a known field even without a rule
     * @param ofBody present for a body, and null for a method's parameters
     */
    public static Node join(
            List<Node> trees, TypedPosition position, Predicate<List<String>> allKnown, @Nullable FieldClauses ofBody) {
        SchemaTypeLinker linker = new SchemaTypeLinker(trees, allKnown, ofBody);
        Exclusions exclusions = Exclusions.of(trees);
        Node.Builder joined = Node.builder();
        for (Node tree : trees) {
            Node fitted = linker.node(tree, position, new Place(List.of(), exclusions, false, false));
            // Merged with the other trees, it would take all their members for known.
            joined.merge(closes(tree) ? Node.of(Ref.to(fitted)) : fitted);
        }
        while (!linker.unlinked.isEmpty()) {
            linker.unlinked.pop().run();
        }
        return joined.build();
    }

    private static boolean closes(Node node) {
        return node.clauses().stream().anyMatch(Clause.Unknown.class::isInstance);
    }

    private Node node(Node given, TypedPosition position, Place outer) {
        // A node is fitted twice only if that changes it, since a cycle of objects ends where a node is met again.
        boolean item = outer.item
                // An array of primitives can't be made with an empty item, and is refused as a whole.
                && !position.type().raw().isPrimitive()
                && given.withBranches().stream().anyMatch(each -> each.nullable() instanceof Condition.EmptyText);
        Place place = new Place(outer.path, outer.exclusions, outer.closed || closes(given), item);
        Node node = place.item && given.nullable() instanceof Condition.EmptyText empty
                ? given.withNullable(empty.declared())
                : given;
        if (position.layout() instanceof Layout.Anything
                && node.clauses().stream().allMatch(Constraint.class::isInstance)) {
            return node;
        }
        Fit fit = new Fit(position.layout(), place.exclusions, place.closed, place.item);
        Map<Fit, Node> known = fitted.computeIfAbsent(given, key -> new HashMap<>());
        Node copy = known.get(fit);
        if (copy == null) {
            List<Clause> clauses = new ArrayList<>();
            KeywordFit.fit(node, position, ofBody == null, String.join(".", place.path))
                    .clauses()
                    .forEach(clause -> fit(node, clause, position, place, clauses));
            copy = node.withClauses(clauses)
                    .withRewrites(rewritesAt(position, node), TypeTreeBuilder.outputsAt(position, node));
            known.put(fit, copy);
        }
        return copy;
    }

    /** An argument's Iterable may be a bean such as a page, in which no rule would find the items. */
    private static List<Rewrite> rewritesAt(TypedPosition position, Node node) {
        boolean unread = !position.mapped()
                && position.type().raw() == Iterable.class
                && !node.equals(Node.ANYTHING)
                && !node.rewrites().contains(Rewrite.READ_ITEMS);
        return unread
                ? Stream.concat(Stream.of(Rewrite.READ_ITEMS), node.rewrites().stream())
                        .toList()
                : node.rewrites();
    }

    private void fit(Node holder, Clause clause, TypedPosition position, Place place, List<Clause> into) {
        if (clause instanceof Ref reference) {
            Ref copy = new Ref(reference.name());
            unlinked.push(() -> copy.link(node(reference.target(), position, place)));
            into.add(copy);
        } else if (RulePaths.isAboutSameValue(clause)) {
            into.add(clause.map(branch -> node(branch, position, place)));
        } else if (clause instanceof Clause.Each each && each.byPath() && ForeignObjects.hasItems(position)) {
            // A plain wildcard would go through the object's getters, and find none of its items.
            into.add(Clause.Each.item(member(each.node(), position, place, "*", true)));
        } else if (clause instanceof Clause.Each each) {
            into.add(each.map(inner -> member(inner, position, place, "*", !each.members() || isList(position))));
        } else if (clause instanceof Clause.Positions && ofBody == null) {
            into.add(clause.map(inner -> member(inner, TypedPosition.ANYTHING, place, "*", true)));
        } else if (clause instanceof Clause.Fields given) {
            Clause.Fields fields = fields(given, position, place);
            into.addAll(
                    ofBody == null
                            ? List.of(fields)
                            : ofBody.of(holder, fields, position, mayBeUnknown(fields, place)));
        } else {
            into.add(clause);
        }
    }

    private static boolean isList(TypedPosition position) {
        return position.layout() instanceof Layout.Sequence;
    }

    private Predicate<String> mayBeUnknown(Clause.Fields fields, Place place) {
        if (fields.unknown() != UnknownFields.ALLOW) {
            return name -> true;
        }
        if (!place.closed || fields.others() != null) {
            return name -> false;
        }
        if (closingTrees == null) {
            closingTrees = trees.stream()
                    .filter(tree -> tree.nodes().anyMatch(SchemaTypeLinker::closes))
                    .toList();
        }
        Set<String> alwaysKnown = RulePaths.alwaysNamed(closingTrees, place.path);
        return name -> !alwaysKnown.contains(name);
    }

    private Clause.Fields fields(Clause.Fields fields, TypedPosition position, Place place) {
        Map<String, Node> named = new LinkedHashMap<>(fields.named());
        named.replaceAll((name, node) -> renamed(member(node, position, place, name, isList(position)), position));
        if (fields.unknown() != UnknownFields.ALLOW || (place.closed && fields.others() == null)) {
            known(fields, position, place).forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
        }
        return fields.withNamed(named);
    }

    /** A new name is a property's like any other: it may be the Java one, and it must exist. */
    private static Node renamed(Node node, TypedPosition holder) {
        String target = node.outputName();
        if (target == null || holder.layout().objects().findAny().isEmpty()) {
            return node;
        }
        PathPattern written = PathPattern.ROOT.plus(PathPattern.Segment.named(target));
        PathPattern property = new TypeNaming(holder, false, Map.of()).field(written, List.of());
        return node.toBuilder().outputName(property.segments().get(0).name()).build();
    }

    /** The fields that dotted paths leave out, but that are named elsewhere. A subtype cannot do without its tag. */
    private Stream<String> known(Clause.Fields fields, TypedPosition position, Place place) {
        Stream<String> tag =
                position.layout() instanceof SubtypeLayout subtypes && subtypes.style() == SubtypeLayout.Style.TAGGED
                        ? Stream.of(subtypes.tag())
                        : Stream.of();
        boolean parameters = ofBody == null && place.path.isEmpty();
        if (!fields.byPath() && !parameters) {
            return tag;
        }
        Stream<String> ofType = position.layout()
                .objects()
                .filter(object -> parameters || allKnown.test(place.path))
                .flatMap(object -> object.properties().stream())
                .map(ObjectLayout.Property::name);
        return Stream.of(tag, ofType, RulePaths.names(RulePaths.at(trees, place.path)))
                .flatMap(Function.identity());
    }

    private Node member(Node node, TypedPosition position, Place place, String name, boolean item) {
        List<TypedPosition> positions = ForeignObjects.isAt(position)
                ? List.of(ForeignObjects.inside(
                        position, name.equals("*") ? PathPattern.Segment.ANY : PathPattern.Segment.named(name)))
                : position.inside(name);
        boolean certain = !positions.isEmpty()
                && positions.stream()
                        .allMatch(each -> each.layout().equals(positions.get(0).layout()));
        Place below = new Place(
                Stream.concat(place.path.stream(), Stream.of(name)).toList(),
                place.exclusions.inside(name),
                place.closed,
                item);
        return below.exclusions.applyTo(node(node, certain ? positions.get(0) : TypedPosition.ANYTHING, below), node);
    }
}
