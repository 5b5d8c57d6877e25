package dev.portcullis.internal.engine;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Description.Applied;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Clause.Unknown}. It walks the value apart from the other clauses, with all the nodes that apply at each
 * place, so an unknown member has no say in which branch holds.
 */
final class UnknownOp implements Op {
    private final NodeOp owner;
    private final UnknownFields policy;

    /** The nodes that list members, themselves or anywhere below. */
    private final Set<Node> listing;

    private final Map<NodeOp, Boolean> listsOwnMembers = new ConcurrentHashMap<>();

    UnknownOp(NodeOp owner, UnknownFields policy, Set<Node> listing) {
        this.owner = owner;
        this.policy = policy;
        this.listing = listing;
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (policy != UnknownFields.REJECT) {
            return true;
        }
        Walk walk = new Walk(run);
        walk.visit(List.of(new Applied(owner, false)), value, true);
        return walk.passed;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        boolean strips = phase == Phase.FINISH && policy == UnknownFields.STRIP;
        return strips ? new Walk(run).visit(List.of(new Applied(owner, false)), value, true) : value;
    }

    /** A branch that doesn't apply counts too: the map is described by its members, though none of these is known. */
    private boolean listsOwnMembers(NodeOp op) {
        return listsOwnMembers.computeIfAbsent(
                op, same -> op.node.withBranches().stream().anyMatch(Node::listsMembers));
    }

    /** One pass over a value, which reports its unknown members or gives a copy without them. */
    private final class Walk {
        private final Run run;
        private boolean passed = true;

        /** What became of each record or bean under some nodes, since it may be met again, even within itself. */
        private @Nullable Map<Object, Map<List<Applied>, @Nullable Object>> objects;

        Walk(Run run) {
            this.run = run;
        }

        @Nullable
        Object visit(List<Applied> nodes, @Nullable Object value, boolean top) {
            if (value == null || !Containers.isContainer(value)) {
                return value;
            }
            if (!Containers.isObject(value)) {
                return visitContents(nodes, value, top);
            }
            objects = objects == null ? new IdentityHashMap<>() : objects;
            Map<List<Applied>, @Nullable Object> results = objects.computeIfAbsent(value, same -> new HashMap<>());
            if (results.putIfAbsent(nodes, value) == null) {
                results.put(nodes, visitContents(nodes, value, top));
            }
            return results.get(nodes);
        }

        private @Nullable Object visitContents(List<Applied> nodes, Object value, boolean top) {
            Description description = new Description(nodes, value, run);
            if (description.isSettled && !top) {
                return value;
            }
            Revision revision = new Revision(value, run, Phase.FINISH);
            if (Kind.of(value) == Kind.LIST) {
                List<?> items = Containers.items(value);
                for (int i = 0; i < items.size() && goesOn(); i++) {
                    descend(description.ofItem(i), Containers.item(items, i), null, i, revision);
                }
                return revision.result();
            }
            boolean closed = !description.coversUnnamed
                    && nodes.stream().anyMatch(each -> !each.test() && listsOwnMembers(each.node()));
            for (Map.Entry<?, ?> entry : Containers.members(value)) {
                String name = Containers.name(entry.getKey());
                Object member = Values.unwrap(entry.getValue());
                if (closed && member != Values.ABSENT && !description.names(name)) {
                    refuse(member, name, revision);
                } else {
                    descend(description.ofMember(name), member, name, 0, revision);
                }
                if (!goesOn()) {
                    break;
                }
            }
            return revision.result();
        }

        private boolean goesOn() {
            return passed || !run.enough();
        }

        private void descend(
                List<Applied> nodes, @Nullable Object value, @Nullable String name, int index, Revision revision) {
            if (!Containers.isContainer(value)
                    || nodes.stream().noneMatch(each -> listing.contains(each.node().node))) {
                return;
            }
            run.enter(value, name, index, Frame.AFTER_THE_NAMED);
            Object result = visit(nodes.stream().distinct().toList(), value, false);
            run.leave();
            if (result != value) {
                revision.set(name == null ? Integer.toString(index) : name, result);
            }
        }

        private void refuse(@Nullable Object member, String name, Revision revision) {
            if (policy == UnknownFields.STRIP) {
                revision.set(name, Values.ABSENT);
            } else {
                passed &= FieldsOp.reject(name, member, run);
            }
        }
    }
}
