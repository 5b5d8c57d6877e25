package dev.portcullis.internal.engine;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Fields}. */
final class FieldsOp implements Op {
    private static final Complaint UNKNOWN = Complaint.of("prohibited").as("unknown");
    private static final Complaint CIRCULAR = Complaint.of("default").as("circular");

    final Clause.Fields fields;
    final String[] names;
    final NodeOp[] nodes;
    private final List<NodeOp> patterned;
    final @Nullable NodeOp others;
    final int firstRank;

    FieldsOp(Clause.Fields fields, Linker linker) {
        this.fields = fields;
        this.names = fields.named().keySet().toArray(String[]::new);
        this.firstRank = linker.ranks(names.length);
        this.nodes = fields.named().values().stream().map(linker::link).toArray(NodeOp[]::new);
        this.patterned = fields.patterns().stream()
                .map(entry -> linker.link(entry.node()))
                .toList();
        this.others = fields.others() == null ? null : linker.link(fields.others());
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        Kind kind = Kind.of(value);
        if (kind != Kind.MAP && !fields.byPath()) {
            return true;
        }
        boolean passed = true;
        for (int i = 0; i < names.length && (passed || !run.enough()); i++) {
            Object member = Containers.get(value, names[i]);
            int index = kind == Kind.LIST ? Containers.index(names[i]) : -1;
            run.enter(member, index < 0 ? names[i] : null, index, firstRank + i).byPath = fields.byPath();
            passed &= nodes[i].check(member, run);
            run.leave();
        }
        boolean looksFurther = others != null || !patterned.isEmpty() || fields.unknown() == UnknownFields.REJECT;
        if (value != null && kind == Kind.MAP && looksFurther) {
            for (Map.Entry<?, ?> member : Containers.members(value)) {
                if (!passed && run.enough()) {
                    break;
                }
                passed &= checkUnnamed(Containers.name(member.getKey()), Values.unwrap(member.getValue()), run);
            }
        }
        return passed;
    }

    private boolean checkUnnamed(String name, @Nullable Object member, Run run) {
        boolean known = fields.named().containsKey(name);
        boolean passed = true;
        for (NodeOp node : matching(name, run)) {
            known = true;
            passed &= node.checkInside(member, name, 0, Frame.UNNAMED, run);
        }
        if (known || member == Values.ABSENT) {
            return passed;
        }
        if (fields.unknown() == UnknownFields.REJECT) {
            return reject(name, member, run);
        }
        return others == null || others.checkInside(member, name, 0, Frame.AFTER_THE_NAMED, run);
    }

    /** Reports a member of the current value as unknown, and returns false. */
    static boolean reject(String name, @Nullable Object member, Run run) {
        run.enter(member, name, 0, Frame.AFTER_THE_NAMED);
        run.fail(UNKNOWN, Stage.PRESENCE, member);
        run.leave();
        return false;
    }

    /** The nodes that a member must meet. */
    List<NodeOp> nodesOf(String name, Run run) {
        List<NodeOp> found = new ArrayList<>(matching(name, run));
        if (fields.named().containsKey(name)) {
            found.add(nodes[Arrays.asList(names).indexOf(name)]);
        }
        return found.isEmpty() && others != null ? List.of(others) : found;
    }

    List<NodeOp> matching(String name, Run run) {
        if (patterned.isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, patterned.size())
                .filter(i -> fields.patterns().get(i).pattern().matches(name, run))
                .mapToObj(patterned::get)
                .toList();
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        Kind kind = Kind.of(value);
        if (kind != Kind.MAP && !(fields.byPath() && (kind == Kind.LIST || kind == Kind.ABSENT))) {
            return value;
        }
        Revision revision = new Revision(value, run, phase);
        Map<String, NodeOp> dependent = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            if (!nodes[i].rewrites(phase)) {
                continue;
            }
            if (phase == Phase.PREPARE && nodes[i].traits.contains(NodeOp.Trait.DEPENDS)) {
                dependent.put(names[i], nodes[i]);
            } else {
                revision.apply(nodes[i], revision.get(names[i]), names[i], 0, 0);
            }
        }
        if (!dependent.isEmpty()) {
            prepareInTurn(dependent, revision, run);
        }
        if (value != null && kind == Kind.MAP) {
            rewriteUnnamed(value, revision, run, phase);
            if (phase == Phase.FINISH) {
                rename(revision);
            }
        }
        return revision.result();
    }

    /** Prepares each member once those that it reads are prepared. */
    private static void prepareInTurn(Map<String, NodeOp> waiting, Revision revision, Run run) {
        Frame frame = run.here();
        frame.unprepared = waiting.keySet();
        try {
            while (!waiting.isEmpty()) {
                if (!waiting.entrySet().removeIf(member -> tryToPrepare(member, revision, run))) {
                    breakCycle(waiting, revision, run);
                }
            }
        } finally {
            frame.unprepared = null;
        }
    }

    private static boolean tryToPrepare(Map.Entry<String, NodeOp> member, Revision revision, Run run) {
        int level = run.depth();
        try {
            revision.apply(member.getValue(), revision.get(member.getKey()), member.getKey(), 0, 0);
            return true;
        } catch (Unprepared early) {
            if (early.depth != level) {
                throw early;
            }
            run.unwind(level);
            return false;
        }
    }

    /** Defaults that wait for each other have no value. Mere conditions go on with the values as they were sent. */
    private static void breakCycle(Map<String, NodeOp> waiting, Revision revision, Run run) {
        run.here().unprepared = null;
        waiting.forEach((name, node) -> {
            Object value = revision.get(name);
            if (!Values.exists(value)
                    && node.node.rewrites().stream()
                            .anyMatch(rewrite -> rewrite.role() == Rewrite.Role.COMPUTED_DEFAULT)) {
                revision.set(name, new Rejected(CIRCULAR, value));
            } else {
                revision.apply(node, value, name, 0, 0);
            }
        });
        waiting.clear();
    }

    private void rewriteUnnamed(Object map, Revision revision, Run run, Phase phase) {
        boolean strips = phase == Phase.FINISH && fields.unknown() == UnknownFields.STRIP;
        if (!strips && patterned.isEmpty() && (others == null || !others.rewrites(phase))) {
            return;
        }
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            String name = Containers.name(member.getKey());
            List<NodeOp> matched = matching(name, run);
            matched.forEach(node -> revision.apply(node, revision.get(name), name, 0, Frame.UNNAMED));
            if (!matched.isEmpty() || fields.named().containsKey(name)) {
                continue;
            }
            if (strips) {
                revision.set(name, Values.ABSENT);
            } else if (others != null) {
                revision.apply(others, Values.unwrap(member.getValue()), name, 0, Frame.UNNAMED);
            }
        }
    }

    /** A member that was sent under a new name had none of its rules, so it gives way even if the old is absent. */
    private void rename(Revision revision) {
        Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            String name = nodes[i].node.outputName();
            if (name == null) {
                continue;
            }
            Object member = revision.get(names[i]);
            if (member != Values.ABSENT) {
                renamed.put(name, member);
                revision.set(names[i], Values.ABSENT);
            } else if (!fields.named().containsKey(name) && !renamed.containsKey(name)) {
                renamed.put(name, Values.ABSENT);
            }
        }
        renamed.forEach(revision::set);
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        if (Kind.of(value) != Kind.MAP) {
            return;
        }
        into.all |= others != null || fields.unknown() != UnknownFields.ALLOW;
        int place = 0;
        for (Map.Entry<?, ?> member : Containers.members(value)) {
            String name = Containers.name(member.getKey());
            Node named = fields.named().get(name);
            if ((named != null && !named.onlyAsksForPresence())
                    || !matching(name, run).isEmpty()) {
                into.places.set(place);
            }
            place++;
        }
    }
}
