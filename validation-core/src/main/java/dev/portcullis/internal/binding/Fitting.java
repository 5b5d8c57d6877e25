package dev.portcullis.internal.binding;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.Layout;
import dev.portcullis.internal.types.Scalar;
import dev.portcullis.internal.types.Slot;
import dev.portcullis.internal.types.TypeNaming;
import dev.portcullis.internal.types.Variants;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Joins trees of rules into one, and fits it to the Java type that the normalized data must become. */
final class Fitting {

    /** A deserializer may fill fields from one text, where the rules for those fields would find nothing to judge. */
    private static final Node HAS_FIELDS = Node.builder()
            .add(Constraint.of("map", value -> Kind.of(value) == Kind.MAP).at(Stage.TYPE))
            .nullable(Condition.always())
            .build();

    private final List<Node> trees;
    private final Predicate<List<String>> allKnown;
    private final boolean body;
    private final Map<Node, Map<Layout, Node>> fitted = new IdentityHashMap<>();
    private final Deque<Runnable> unlinked = new ArrayDeque<>();

    private Fitting(List<Node> trees, Predicate<List<String>> allKnown, boolean body) {
        this.trees = trees;
        this.allKnown = allKnown;
        this.body = body;
    }

    /**
     * The tree that says all that these do.
     *
     * @param allKnown whether, at a path, every property of the type is a known field even without a rule
     * @param body whether a mapper binds the data
     */
    static Node join(List<Node> trees, Slot slot, Predicate<List<String>> allKnown, boolean body) {
        Fitting fitting = new Fitting(trees, allKnown, body);
        Node.Builder joined = Node.builder();
        trees.forEach(tree -> joined.merge(fitting.node(tree, slot, List.of())));
        while (!fitting.unlinked.isEmpty()) {
            fitting.unlinked.pop().run();
        }
        return joined.build();
    }

    private Node node(Node node, Slot slot, List<String> path) {
        if (slot.layout() instanceof Layout.Anything
                && node.clauses().stream().allMatch(Constraint.class::isInstance)) {
            return node;
        }
        Map<Layout, Node> known = fitted.computeIfAbsent(node, key -> new IdentityHashMap<>());
        Node copy = known.get(slot.layout());
        if (copy == null) {
            List<Clause> clauses = new ArrayList<>();
            node.clauses().forEach(clause -> fit(clause, slot, path, clauses));
            copy = node.withClauses(clauses).withRewrites(rewrites(node, slot), slot.fitting(node.outputs()));
            known.put(slot.layout(), copy);
        }
        return copy;
    }

    /** What a transform or default makes may be another spelling of a value, so it is conformed before it is judged. */
    private List<Rewrite> rewrites(Node node, Slot slot) {
        boolean single = slot.layout() instanceof Scalar || slot.layout() instanceof Layout.Constants;
        if (!body || !single || node.rewrites().isEmpty()) {
            return node.rewrites();
        }
        Rewrite conform = Rewrite.of(
                "conform",
                (value, scope) -> Values.exists(value) && scope.read(Outer.TO_CONFORMER) instanceof Conformer conformer
                        ? conformer.conformAlone(value, slot)
                        : value);
        return Stream.concat(node.rewrites().stream(), Stream.of(conform)).toList();
    }

    private void fit(Clause clause, Slot slot, List<String> path, List<Clause> into) {
        if (clause instanceof Ref reference) {
            Ref copy = new Ref(reference.name());
            unlinked.push(() -> copy.link(node(reference.target(), slot, path)));
            into.add(copy);
        } else if (RulePaths.isAboutSameValue(clause)) {
            into.add(clause.map(branch -> node(branch, slot, path)));
        } else if (clause instanceof Clause.Each) {
            into.add(clause.map(each -> member(each, slot, path, "*")));
        } else if (clause instanceof Clause.Fields given) {
            Clause.Fields fields = fields(given, slot, path);
            if (body && slot.layout() instanceof Layout.Opaque && namesProperties(fields)) {
                into.add(Ref.to(HAS_FIELDS));
            }
            into.add(fields);
            Stream.ofNullable(body ? Omissions.marking(fields, slot, allKnown.test(path)) : null)
                    .forEach(into::add);
        } else {
            into.add(clause);
        }
    }

    private static boolean namesProperties(Clause.Fields fields) {
        return fields.byPath() && fields.named().keySet().stream().anyMatch(name -> Containers.index(name) < 0);
    }

    private Clause.Fields fields(Clause.Fields fields, Slot slot, List<String> path) {
        Map<String, Node> named = new LinkedHashMap<>(fields.named());
        named.replaceAll((name, node) -> renamed(member(node, slot, path, name), slot));
        if (fields.unknown() != UnknownFields.ALLOW) {
            known(fields, slot, path).forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
        }
        return fields.withNamed(named);
    }

    /** A new name is a property's like any other: it may be the Java one, and it must exist. */
    private static Node renamed(Node node, Slot holder) {
        String target = node.outputName();
        if (target == null || holder.layout().composites().findAny().isEmpty()) {
            return node;
        }
        PathPattern written = PathPattern.ROOT.plus(PathPattern.Segment.named(target));
        PathPattern property = new TypeNaming(holder, false, Set.of()).field(written, List.of());
        return node.toBuilder().outputName(property.segments().get(0).name()).build();
    }

    /** The fields that dotted paths leave out, but that are named elsewhere. A subtype cannot do without its tag. */
    private Stream<String> known(Clause.Fields fields, Slot slot, List<String> path) {
        Stream<String> tag = slot.layout() instanceof Variants variants && variants.style() == Variants.Style.TAGGED
                ? Stream.of(variants.tag())
                : Stream.of();
        boolean parameters = !body && path.isEmpty();
        if (!fields.byPath() && !parameters) {
            return tag;
        }
        Stream<String> ofType = slot.layout()
                .composites()
                .filter(composite -> parameters || allKnown.test(path))
                .flatMap(composite -> composite.properties().stream())
                .map(Composite.Property::name);
        return Stream.of(tag, ofType, RulePaths.names(RulePaths.at(trees, path)))
                .flatMap(Function.identity());
    }

    private Node member(Node node, Slot slot, List<String> path, String name) {
        List<Slot> slots = slot.inside(name);
        boolean certain = !slots.isEmpty()
                && slots.stream()
                        .allMatch(each -> each.layout().equals(slots.get(0).layout()));
        List<String> below = Stream.concat(path.stream(), Stream.of(name)).toList();
        return node(node, certain ? slots.get(0) : Slot.ANYTHING, below);
    }
}
