package dev.portcullis.internal.engine;

import static dev.portcullis.internal.engine.Handles.FAIL;
import static dev.portcullis.internal.engine.Handles.GIVE_UP;
import static dev.portcullis.internal.engine.Handles.PASS;
import static dev.portcullis.internal.engine.Handles.all;
import static dev.portcullis.internal.engine.Handles.bound;
import static dev.portcullis.internal.engine.Handles.choose;
import static dev.portcullis.internal.engine.Handles.reading;
import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LazyLoading;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Unloaded;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Extractor;
import dev.portcullis.internal.tree.Judge;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@linkplain Shortcut#of self-contained} node into a method handle for one class of value. It follows
 * {@link NodeOp} stage by stage and calls the same judges, having settled all that the class alone decides.
 *
 * @param sample a value of that class; it must not be kept
 * @param spot where the node is, to record failures; null to give only the verdict
 */
record Specializer(@Nullable Object sample, @Nullable Spot spot) {
    /** The check of a node for values of any class. */
    static MethodHandle check(NodeOp node, @Nullable Spot spot) {
        if (spot == null) {
            return requireNonNull(node.shortcut).verdict();
        }
        return create(node, spot);
    }

    static MethodHandle create(NodeOp node, @Nullable Spot spot) {
        return ClassSwitch.of(sample -> {
            if (node.takesObjects) {
                return isPlainObject(sample) ? new Specializer(sample, null).stages(node) : GIVE_UP;
            }
            if (LazyLoading.isPersistentCollection(sample)) {
                // Its class does not say whether it is loaded.
                return choose(
                        bound(Specializer.class, "isLoaded"),
                        new Specializer(sample, spot).node(node),
                        reading(
                                Handles.find(Readers.class, "unwrapped"),
                                new Specializer(new Unloaded(null), spot).node(node)));
            }
            MethodHandle content = Readers.content(sample);
            // An Optional or a POJO node may hold anything, and unwrapping leaves no wrapper.
            return content == null
                    ? new Specializer(sample, spot).node(node)
                    : read(content, create(node, spot), node, spot);
        });
    }

    /** The class of one of JPA's proxies or collections does not say whether it is loaded. */
    private static boolean isPlainObject(@Nullable Object sample) {
        return sample == null
                || !(sample instanceof Unfinished
                        || LazyLoading.isPersistentCollection(sample)
                        || LazyLoading.resolve(sample) != sample);
    }

    /** A primitive's class is known at once. */
    private static MethodHandle read(MethodHandle reader, MethodHandle forAnyClass, NodeOp node, @Nullable Spot spot) {
        Class<?> type = reader.type().returnType();
        if (!type.isPrimitive()) {
            return reading(reader, forAnyClass);
        }
        MethodHandle boxed = new Specializer(Array.get(Array.newInstance(type, 1), 0), spot).node(node);
        return reading(reader, boxed);
    }

    private boolean absent() {
        return sample == Values.ABSENT;
    }

    private MethodHandle node(NodeOp op) {
        // Invalid data is walked twice, and a file should be read once.
        if (Kind.of(sample) == Kind.FILE && !op.takesObjects) {
            return GIVE_UP;
        }
        // A draft may know its members by other names than the client's.
        if (sample instanceof Rejected || (spot != null && sample instanceof Draft)) {
            return spot == null ? choose(holds(op.node.excluded()), PASS, FAIL) : GIVE_UP;
        }
        return (spot != null && op.noted ? new Specializer(sample, spot.notedBy(op.node)) : this).stages(op);
    }

    private MethodHandle stages(NodeOp op) {
        boolean thorough = spot != null;
        MethodHandle present = constraints(op.presence);
        if (sample instanceof Unloaded) {
            return choose(holds(op.node.excluded()), PASS, present);
        }
        MethodHandle typed = all(List.of(present, absent() ? PASS : constraints(op.types)), false);
        MethodHandle own = clauses(op.own, thorough && !op.node.bail());
        MethodHandle rest = all(List.of(own, clauses(op.inner, thorough)), thorough);
        MethodHandle check = choose(typed, rest, thorough ? all(List.of(clauses(op.paths, true), FAIL), true) : FAIL);
        if (sample == null) {
            check = choose(holds(op.node.optional()), choose(typed, own, FAIL), check);
        }
        if (!Values.exists(sample)) {
            check = choose(holds(op.node.nullable()), present, check);
        }
        if (absent()) {
            check = choose(holds(op.node.optional()), PASS, check);
        }
        return choose(holds(op.node.excluded()), PASS, check);
    }

    private MethodHandle constraints(Constraint[] constraints) {
        return all(Arrays.stream(constraints).map(this::constraint).toList(), false);
    }

    private MethodHandle clauses(Op[] ops, boolean thorough) {
        return all(Arrays.stream(ops).map(this::clause).toList(), thorough);
    }

    private MethodHandle constraint(Constraint constraint) {
        if (!constraint.kinds().contains(Kind.of(sample))) {
            return PASS;
        }
        Judge.ByValue whole = (Judge.ByValue) constraint.judge();
        Judge.ByValue judge = sample == null || absent() ? whole : whole.forClass(sample.getClass());
        MethodHandle judged = sample == null && !constraint.seesNull()
                ? FAIL
                : judge == Judge.ByValue.ANY ? PASS : bound(Specializer.class, "judge", judge);
        MethodHandle failed = spot == null ? FAIL : bound(FailureSite.class, "fail", new FailureSite(constraint, spot));
        return choose(holds(constraint.when()), choose(judged, PASS, failed), PASS);
    }

    private static MethodHandle holds(Condition condition) {
        if (condition.isAlways() || condition.isNever()) {
            return condition.isAlways() ? PASS : FAIL;
        }
        if (condition instanceof Condition.Not not) {
            return choose(holds(not.condition()), FAIL, PASS);
        }
        return bound(Specializer.class, "meets", ((Condition.Own) condition).test());
    }

    private MethodHandle clause(Op op) {
        if (op instanceof ConstraintOp own) {
            return absent() ? PASS : constraint(own.constraint());
        }
        if (op instanceof FieldsOp fields) {
            return fields(fields);
        }
        if (op instanceof SubclassOp subclass) {
            // Drafts are all of one class, whatever they were copied from.
            return sample instanceof Draft || subclass.nodeFor(sample) != null ? GIVE_UP : PASS;
        }
        if (op instanceof EachOp each) {
            return each(each);
        }
        if (op instanceof ExtractedOp extracted) {
            return sample == null ? PASS : extracted(extracted.extractor(), extracted.node());
        }
        if (op instanceof CascadeOp cascade) {
            NodeOp ofClass = sample == null ? null : cascade.selfContained(sample.getClass());
            return sample == null ? PASS : ofClass == null ? GIVE_UP : stages(ofClass);
        }
        if (op instanceof WhenOp when) {
            if (spot != null && !when.deciding().of(false).isEmpty()) {
                // Only the evaluator notes which members chose the branch.
                return unexplained(new Specializer(sample, null).clause(when));
            }
            return choose(check(when.test(), null), node(when.then()), node(when.otherwise()));
        }
        if (op instanceof ChoiceOp choice) {
            List<MethodHandle> branches = choice.branches().stream()
                    .map(branch -> check(branch, null))
                    .toList();
            return unexplained(bound(Loops.class, "choice", choice, branches));
        }
        return node((NodeOp) op);
    }

    private static MethodHandle extracted(Extractor extractor, NodeOp node) {
        MethodHandle reader = extractor.reader();
        return reader == null
                ? bound(Loops.class, "extracted", check(node, null), extractor)
                : read(reader, check(node, null), node, null);
    }

    /** For a clause whose failures only the evaluator can describe. */
    private MethodHandle unexplained(MethodHandle verdict) {
        return spot == null ? verdict : choose(verdict, PASS, GIVE_UP);
    }

    private MethodHandle fields(FieldsOp op) {
        Kind kind = Kind.of(sample);
        if (kind != Kind.MAP && !op.fields.byPath()) {
            return PASS;
        }
        List<MethodHandle> checks = new ArrayList<>();
        for (int i = 0; i < op.names.length; i++) {
            int index = kind == Kind.LIST ? Containers.index(op.names[i]) : -1;
            Spot below = spot == null ? null : spot.member(op.names[i], index, op.firstRank + i, op.fields.byPath());
            checks.add(read(Readers.member(sample, op.names[i]), check(op.nodes[i], below), op.nodes[i], below));
        }
        Set<String> named = new HashSet<>(op.fields.named().keySet());
        boolean allNamed = sample != null
                && Containers.isObject(sample)
                && named.containsAll(Shape.of(sample.getClass()).names());
        boolean rejects = op.fields.unknown() == UnknownFields.REJECT;
        if (kind == Kind.MAP && !allNamed && (rejects || op.others != null)) {
            MethodHandle other = rejects || op.others == null ? FAIL : check(op.others, null);
            checks.add(unexplained(bound(Loops.class, "unnamed", other, named)));
        }
        return all(checks, spot != null);
    }

    private MethodHandle each(EachOp op) {
        int depth = spot == null ? 0 : spot.depth();
        if (sample != null && op.coversItemsOf(sample)) {
            return bound(
                    Loops.class,
                    "items",
                    check(op.node(), spot == null ? null : spot.anyItem()),
                    op.each().from(),
                    depth);
        }
        if (op.each().members() && Kind.of(sample) == Kind.MAP) {
            return bound(Loops.class, "members", check(op.node(), spot == null ? null : spot.anyMember()), depth);
        }
        return PASS;
    }

    static boolean isLoaded(Object collection) {
        return !(LazyLoading.resolve(collection) instanceof Unloaded);
    }

    static boolean judge(Judge.ByValue judge, @Nullable Object value) {
        return judge.test(value);
    }

    static boolean meets(Predicate<@Nullable Object> condition, @Nullable Object value) {
        return condition.test(value);
    }
}
