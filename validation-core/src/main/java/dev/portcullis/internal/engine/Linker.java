package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a tree into operations. A node that is reached twice is linked once. */
final class Linker {
    private static final int AFTER_THE_DECLARED = 1 << 24;
    private final Map<Node, NodeOp> linked = new IdentityHashMap<>();
    private final Set<NodeOp> open = new HashSet<>();
    /** For each node, those whose clauses lead to it. */
    private final Map<NodeOp, List<NodeOp>> parents = new HashMap<>();

    /** Each node after those below it, unless they lead back to it. */
    private final List<NodeOp> finished = new ArrayList<>();

    private int nextRank;

    /**
     * The nodes that were linked while the program ran. Sharing them is what ends a cycle of objects. They are held
     * weakly, since each refers to a class that may be unloaded; {@link SubclassOp} keeps those that it may.
     */
    private final Set<NodeOp> late;

    private final Node root;

    /** The nodes that list members, themselves or anywhere below. Few trees need it. */
    private @Nullable Set<Node> listing;

    /** Present for trees that judge Java objects as they are. */
    private @Nullable ObjectEvaluator objects;

    Linker(ObjectEvaluator objects) {
        this(Node.ANYTHING, Set.of(), 0);
        this.objects = objects;
    }

    private Linker(Node root, Set<NodeOp> late, int firstRank) {
        this.root = root;
        this.late = late;
        this.nextRank = firstRank;
    }

    static NodeOp linkAll(Node root, boolean fastPath) {
        return linkAll(new Linker(root, Collections.newSetFromMap(new WeakHashMap<>()), 0), fastPath);
    }

    @SuppressWarnings("ReferenceEquality") // Nodes are shared by identity.
    private static NodeOp linkLate(Node root, Set<NodeOp> late) {
        synchronized (late) {
            for (NodeOp known : late) {
                if (known.node == root) {
                    return known;
                }
            }
            NodeOp op = linkAll(new Linker(root, late, AFTER_THE_DECLARED), false);
            op.recursive = true;
            late.add(op);
            return op;
        }
    }

    private static NodeOp linkAll(Linker linker, boolean fastPath) {
        NodeOp op = linker.link(linker.root);
        linker.linked.values().forEach(each -> ownTraits(each.node).forEach(trait -> linker.spread(trait, each)));
        if (fastPath) {
            linker.finished.forEach(each -> each.shortcut = Shortcut.of(each));
        }
        return op;
    }

    /** Links one more tree that changes no value, sharing the nodes of the earlier ones. */
    NodeOp linkMore(Node tree, boolean fastPath) {
        NodeOp op = link(tree);
        if (fastPath) {
            finished.forEach(each -> each.shortcut = Shortcut.of(each));
        }
        finished.clear();
        parents.clear();
        return op;
    }

    /** Reserves positions in the order of declaration, and returns the first. */
    int ranks(int count) {
        nextRank += count;
        return nextRank - count;
    }

    NodeOp link(Node node) {
        NodeOp known = linked.get(node);
        if (known != null) {
            known.recursive |= open.contains(known);
            return known;
        }
        NodeOp op = new NodeOp(node, objects != null);
        linked.put(node, op);
        open.add(op);
        List<Op> own = new ArrayList<>();
        List<Op> inner = new ArrayList<>();
        List<Op> paths = new ArrayList<>();
        for (Clause clause : node.clauses()) {
            if (clause instanceof Constraint constraint) {
                if (constraint.judge() instanceof Judge.ByClass judge) {
                    Set<NodeOp> shared = late;
                    inner.add(new SubclassOp(judge, added -> linkLate(added, shared)));
                } else if (constraint.stage() == Stage.VALUE) {
                    own.add(new ConstraintOp(constraint));
                }
                continue;
            }
            if (clause instanceof Clause.Unknown unknown) {
                // Of two schemas that were merged, the later one decides.
                own.removeIf(UnknownOp.class::isInstance);
                listing = listing == null ? Node.leadingTo(List.of(root), Node::listsMembers) : listing;
                // Stripping comes first, while the value is still the one that was checked.
                own.add(
                        unknown.policy() == UnknownFields.STRIP ? 0 : own.size(),
                        new UnknownOp(op, unknown.policy(), listing));
                continue;
            }
            Op linkedClause = link(clause, op);
            (clause instanceof Ref || clause instanceof Clause.Choice || clause instanceof Clause.When ? own : inner)
                    .add(linkedClause);
            if ((clause instanceof Clause.Fields fields && fields.byPath())
                    || (clause instanceof Clause.Each each && each.byPath())) {
                paths.add(linkedClause);
            }
            clause.nodes()
                    .forEach(below -> parents.computeIfAbsent(
                                    requireNonNull(linked.get(below)), key -> new ArrayList<>())
                            .add(op));
        }
        op.link(own, inner, paths);
        open.remove(op);
        finished.add(op);
        return op;
    }

    private Op link(Clause clause, NodeOp owner) {
        if (clause instanceof Clause.Fields fields) {
            return new FieldsOp(fields, this);
        }
        if (clause instanceof Clause.Cascade cascade) {
            Class<?> declared = cascade.declared();
            NodeOp node = declared == null ? null : link(cascade.byClass().nodeFor(declared, List.of()));
            return new CascadeOp(cascade, node, requireNonNull(objects));
        }
        List<NodeOp> nodes = new ArrayList<>();
        clause.nodes().forEach(node -> nodes.add(link(node)));
        if (clause instanceof Clause.Each each) {
            return new EachOp(each, nodes.get(0));
        }
        if (clause instanceof Clause.Extracted extracted) {
            return new ExtractedOp(extracted.extractor(), nodes.get(0));
        }
        if (clause instanceof Clause.Positions) {
            return new PositionsOp(nodes);
        }
        if (clause instanceof Clause.Keys) {
            return new KeysOp(nodes.get(0));
        }
        if (clause instanceof Clause.Contains contains) {
            return new ContainsOp(contains, nodes.get(0));
        }
        if (clause instanceof Clause.Unevaluated unevaluated) {
            return new UnevaluatedOp(owner, nodes.get(0), unevaluated.items() ? Kind.LIST : Kind.MAP);
        }
        if (clause instanceof Clause.Choice choice) {
            return new ChoiceOp(choice.mode(), nodes, choice.schemaPath());
        }
        // What is left of the sealed kinds is Ref, which is its target.
        return clause instanceof Clause.When ? new WhenOp(nodes.get(0), nodes.get(1), nodes.get(2)) : nodes.get(0);
    }

    private static Set<NodeOp.Trait> ownTraits(Node node) {
        Set<NodeOp.Trait> traits = EnumSet.noneOf(NodeOp.Trait.class);
        for (Rewrite rewrite : node.rewrites()) {
            traits.add(NodeOp.Trait.PREPARES);
            if (!rewrite.when().isAlways() || rewrite.role() == Rewrite.Role.COMPUTED_DEFAULT) {
                traits.add(NodeOp.Trait.DEPENDS);
            }
        }
        for (Clause clause : node.clauses()) {
            if (clause instanceof Constraint constraint && constraint.judge() instanceof Judge.ByClass) {
                traits.addAll(List.of(NodeOp.Trait.PREPARES, NodeOp.Trait.FINISHES));
            }
            if (clause instanceof Clause.Choice || clause instanceof Clause.When) {
                traits.add(NodeOp.Trait.DEPENDS);
            }
            if (clause.strips()) {
                traits.add(NodeOp.Trait.FINISHES);
            }
        }
        if (!node.outputs().isEmpty()
                || node.outputName() != null
                || !node.excluded().isNever()) {
            traits.add(NodeOp.Trait.FINISHES);
        }
        return traits;
    }

    private void spread(NodeOp.Trait trait, NodeOp from) {
        if (from.traits.add(trait)) {
            parents.getOrDefault(from, List.of()).forEach(parent -> spread(trait, parent));
        }
    }
}
