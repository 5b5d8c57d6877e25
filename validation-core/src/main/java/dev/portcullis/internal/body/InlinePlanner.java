package dev.portcullis.internal.body;

import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.jackson.Normalization;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the rules do to each value of a body as it passes. That is possible unless a change depends on another
 * value, or reshapes a list or object, or is at a place where Jackson offers no way to make it.
 */
final class InlinePlanner {
    /** Clauses that overlap at every level of a recursive type could give places without end. */
    private static final int MOST_PLACES = 5_000;

    /** What holds the value at a place. */
    private enum Holder {
        /** A property that can be left unset, or given a default. */
        SIMPLE_PROPERTY,
        /** A property that is set in some other way, or that has a default of its own. */
        OTHER_PROPERTY,
        /** A list, a map, an any-setter, or the request itself. */
        CONTAINER
    }

    /** Nodes go by their numbers, since they are told apart by identity. */
    private record Place(List<Integer> nodes, @Nullable Layout layout, Holder holder, boolean stripped) {}

    private final SchemaCompiler compiler;
    private final Scope scope;
    private final Map<Node, Integer> changing = new IdentityHashMap<>();
    private final Map<Place, InlineRewrites> planned = new HashMap<>();
    private boolean possible = true;

    private InlinePlanner(SchemaCompiler compiler, Node tree) {
        this.compiler = compiler;
        this.scope = compiler.program(Node.ANYTHING).emptyScope();
        Node.leadingTo(List.of(tree), InlinePlanner::changesItself)
                .forEach(node -> changing.put(node, changing.size()));
    }

    /** Null if the rules need the whole body before they can normalize it. */
    static @Nullable Normalization plan(SchemaCompiler compiler, Node tree, TypedPosition root) {
        InlinePlanner planner = new InlinePlanner(compiler, tree);
        Normalization plan = planner.place(List.of(tree), root.layout(), Holder.CONTAINER, false);
        return planner.possible ? plan : null;
    }

    private static boolean changesItself(Node node) {
        return !node.outputs().isEmpty() || changesContent(node);
    }

    static boolean changesContent(Node node) {
        return !node.rewrites().isEmpty()
                || node.outputs().stream()
                        .anyMatch(
                                each -> each.role() != Rewrite.Role.CONVERSION && each.role() != Rewrite.Role.OMISSION)
                || node.outputName() != null
                || (!node.excluded().isNever() && !isMark(node))
                || node.clauses().stream().anyMatch(Clause::strips);
    }

    private boolean changes(Clause clause) {
        return clause.strips() || clause.nodes().stream().anyMatch(changing::containsKey);
    }

    /** A null layout stands for a key that fills nothing. */
    private Normalization place(List<Node> given, @Nullable Layout layout, Holder holder, boolean stripped) {
        List<Node> entry = given.stream().filter(changing::containsKey).toList();
        if ((entry.isEmpty() && !stripped) || !require(planned.size() < MOST_PLACES)) {
            return Normalization.NONE;
        }
        Place place = new Place(entry.stream().map(changing::get).toList(), layout, holder, stripped);
        InlineRewrites known = planned.get(place);
        if (known != null) {
            return known;
        }
        List<Node> nodes = withReferences(entry);
        InlineRewrites rewrites = ofValue(entry, nodes, place);
        planned.put(place, rewrites);
        List<Clause> inner = nodes.stream()
                .flatMap(node -> node.clauses().stream())
                .filter(clause -> !(clause instanceof Ref) && changes(clause))
                .toList();
        if (!inner.isEmpty() && !rewrites.isDropped() && require(inner.stream().allMatch(InlinePlanner::isByName))) {
            planInside(rewrites, inner, layout);
        }
        return rewrites;
    }

    /** The nodes for the same value, in the order in which the evaluator prepares it. */
    private List<Node> withReferences(List<Node> nodes) {
        List<Node> all = new ArrayList<>();
        for (Node node : nodes) {
            all.add(node);
            all.addAll(withReferences(node.clauses().stream()
                    .filter(Ref.class::isInstance)
                    .flatMap(reference -> reference.nodes().stream())
                    .filter(changing::containsKey)
                    .toList()));
        }
        return all;
    }

    private InlineRewrites ofValue(List<Node> entry, List<Node> nodes, Place place) {
        List<Rewrite> transforms = new ArrayList<>();
        List<Rewrite> conversions = new ArrayList<>();
        boolean dropped = place.stripped;
        boolean omissible = false;
        for (Node node : nodes) {
            if (isMark(node)) {
                omissible = require(node.outputs().get(0).when().isAlways());
                continue;
            }
            require(node.outputName() == null
                    && isConstant(node.excluded())
                    && isConstant(node.nullable())
                    && isConstant(node.optional()));
            dropped |= node.excluded().isAlways();
            node.rewrites()
                    .forEach(each -> require(each.when().isAlways() && each.role() != Rewrite.Role.COMPUTED_DEFAULT));
            node.outputs().forEach(each -> require(each.when().isAlways() && each.role() == Rewrite.Role.CONVERSION));
            node.rewrites().stream().filter(each -> !each.isDefault()).forEach(transforms::add);
            conversions.addAll(node.outputs());
        }
        boolean single = place.layout == null
                || place.layout instanceof ScalarLayout
                || place.layout instanceof Layout.Constants;
        require(single || (transforms.isEmpty() && conversions.isEmpty()));
        require(!dropped || (place.holder == Holder.SIMPLE_PROPERTY && !hasDefault(entry)));
        require(place.holder != Holder.CONTAINER || nodes.stream().noneMatch(InlinePlanner::hasOwnDefault));
        Supplier<Program> linker = () -> compiler.program(
                Node.ANYTHING.withClauses(entry.stream().map(Ref::to).toList()));
        return new InlineRewrites(linker, scope, List.copyOf(transforms), List.copyOf(conversions), dropped, omissible);
    }

    private void planInside(InlineRewrites rewrites, List<Clause> clauses, @Nullable Layout layout) {
        Set<String> names = new LinkedHashSet<>();
        clauses.forEach(clause -> names.addAll(
                clause instanceof Clause.Fields fields ? fields.named().keySet() : Set.of()));
        if (layout instanceof ObjectLayout object && !object.reading().positional()) {
            // A default under a wildcard is only for members that were sent.
            require(!hasDefault(nodesFor(clauses, null, false)));
            object.properties().forEach(property -> names.add(property.name()));
            for (String name : names) {
                rewrites.named.put(name, member(clauses, name, object));
                if (hasDefault(nodesFor(clauses, name, false))
                        && require(object.reading().sequential())) {
                    rewrites.defaulted.add(name);
                }
            }
            rewrites.unnamed = member(clauses, null, object);
            return;
        }
        boolean list = layout instanceof Layout.Sequence;
        TypedPosition content = layout instanceof Layout.Sequence sequence
                ? sequence.item()
                : layout instanceof Layout.Dictionary map ? map.value() : null;
        // Jackson fills an array of primitives without a deserializer for each item.
        if (content == null
                || content.type().raw().isPrimitive()
                || (!list && clauses.stream().anyMatch(Clause::strips))) {
            possible = false;
            return;
        }
        for (String name : names) {
            require(!hasDefault(nodesFor(clauses, name, list)));
            rewrites.named.put(name, place(nodesFor(clauses, name, list), content.layout(), Holder.CONTAINER, false));
        }
        rewrites.unnamed = place(nodesFor(clauses, null, list), content.layout(), Holder.CONTAINER, false);
    }

    /** A null name stands for any member that no clause names. */
    private Normalization member(List<Clause> clauses, @Nullable String name, ObjectLayout object) {
        ObjectLayout.Property property = name == null ? null : object.named(name);
        TypedPosition position = property == null ? object.others() : property.position();
        boolean simple = object.reading().sequential()
                && (property == null
                        ? position == null
                        : property.presence() != ObjectLayout.Presence.OPTIONAL
                                && property.presence() != ObjectLayout.Presence.HIDDEN);
        Holder holder = simple
                ? Holder.SIMPLE_PROPERTY
                : property == null && name == null ? Holder.CONTAINER : Holder.OTHER_PROPERTY;
        boolean stripped = clauses.stream()
                .anyMatch(clause ->
                        clause.strips() && !((Clause.Fields) clause).named().containsKey(name));
        return place(nodesFor(clauses, name, false), position == null ? null : position.layout(), holder, stripped);
    }

    private static List<Node> nodesFor(List<Clause> clauses, @Nullable String name, boolean item) {
        List<Node> nodes = new ArrayList<>();
        for (Clause clause : clauses) {
            if (clause instanceof Clause.Each each && (item ? each.items() : each.members())) {
                nodes.add(each.node());
            } else if (clause instanceof Clause.Fields fields && (!item || fields.byPath())) {
                Stream.ofNullable(fields.named().getOrDefault(name, item ? null : fields.others()))
                        .forEach(nodes::add);
            }
        }
        return nodes;
    }

    /** Whether preparing an absent value may give it one, also by a default for a path inside it. */
    private boolean hasDefault(List<Node> nodes) {
        return withReferences(nodes).stream()
                .anyMatch(node -> hasOwnDefault(node)
                        || (!node.nullable().isAlways()
                                && node.clauses().stream()
                                        .anyMatch(clause -> clause instanceof Clause.Fields fields
                                                && fields.byPath()
                                                && hasDefault(List.copyOf(
                                                        fields.named().values())))));
    }

    private static boolean hasOwnDefault(Node node) {
        return node.rewrites().stream().anyMatch(Rewrite::isDefault);
    }

    private static boolean isByName(Clause clause) {
        return clause instanceof Clause.Fields fields
                ? fields.patterns().isEmpty()
                : clause instanceof Clause.Each each && each.from() == 0;
    }

    private static boolean isMark(Node node) {
        return node.outputs().stream().anyMatch(output -> output.role() == Rewrite.Role.OMISSION);
    }

    private static boolean isConstant(Condition condition) {
        return condition.isAlways() || condition.isNever();
    }

    private boolean require(boolean condition) {
        possible &= condition;
        return condition;
    }
}
