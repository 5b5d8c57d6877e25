package dev.portcullis.internal.engine;

import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of one node. Once the node has run often, its checks become one method handle; until then, and for
 * whatever the handle gives up on, the evaluator does the work.
 */
final class Shortcut {
    /** Making handles costs about as much as this many checks. Tests set it to 0, to run every case through them. */
    private static final int HOT = Integer.getInteger("portcullis.fast-path.after", 2000);

    /** A native image can only interpret method handles. */
    private static final boolean AVAILABLE = System.getProperty("org.graalvm.nativeimage.imagecode") == null;

    /** Shared nodes are written out at each use, so a small schema can stand for a huge one. */
    private static final int MOST_NODES = 1000;

    /** What the fast path found. */
    enum Answer {
        PASSED,
        FAILED,
        UNKNOWN
    }

    private final NodeOp node;

    /** How many levels below the node's value it reads. */
    final int height;

    /**
     * Whether it has a {@link Judge.ByContent}. The handle remembers no hashes, so below a recursive node it would read the
     * same data again at every level.
     */
    private final boolean comparesContent;

    /** Whether it loops over the containers of Java objects, and so counts what it reads. */
    private final boolean counts;

    private final int size;

    // Threads race on these without harm: a lost count delays the handles, and a second handle equals the first.
    private int verdicts;
    private int reports;
    private @Nullable MethodHandle verdict;
    private @Nullable MethodHandle report;

    private Shortcut(NodeOp node, int height, int size, boolean comparesContent, boolean counts) {
        this.counts = counts;
        this.comparesContent = comparesContent;
        this.node = node;
        this.height = height;
        this.size = size;
    }

    /**
     * The shortcut of a node that is self-contained: its verdict follows from its value alone, with no other field,
     * look-up or recursion. The nodes below must have been given theirs. Null for any other node.
     */
    static @Nullable Shortcut of(NodeOp op) {
        Node node = op.node;
        if (!AVAILABLE
                || !Stream.of(node.excluded(), node.optional(), node.nullable()).allMatch(Shortcut::isOwn)) {
            return null;
        }
        if (!node.constraints().stream()
                .allMatch(each ->
                        each.judge() instanceof Judge.ByValue && each.stage() != Stage.LOOKUP && isOwn(each.when()))) {
            return null;
        }
        int height = 0;
        int size = 1;
        boolean counts = false;
        boolean comparesContent = node.constraints().stream().anyMatch(each -> each.judge() instanceof Judge.ByContent);
        for (Op clause :
                Stream.concat(Arrays.stream(op.own), Arrays.stream(op.inner)).toList()) {
            List<NodeOp> below = nodesOf(clause);
            if (below == null) {
                return null;
            }
            for (NodeOp each : below) {
                if (each.shortcut == null) {
                    return null;
                }
                boolean inside =
                        clause instanceof FieldsOp || clause instanceof EachOp || clause instanceof ExtractedOp;
                height = Math.max(height, each.shortcut.height + (inside ? 1 : 0));
                size += each.shortcut.size;
                comparesContent |= each.shortcut.comparesContent;
                counts |= each.shortcut.counts;
            }
            counts |= clause instanceof ExtractedOp extracted
                    && extracted.extractor().reader() == null;
            height = Math.max(height, clause instanceof FieldsOp ? 1 : 0);
        }
        return size > MOST_NODES || height >= Long.SIZE
                ? null
                : new Shortcut(op, height, size, comparesContent, counts);
    }

    /** Null for a clause that the specializer does not know. */
    private static @Nullable List<NodeOp> nodesOf(Op clause) {
        if (clause instanceof FieldsOp fields) {
            return fields.fields.patterns().isEmpty()
                    ? Stream.concat(Arrays.stream(fields.nodes), Stream.ofNullable(fields.others))
                            .toList()
                    : null;
        }
        if (clause instanceof ChoiceOp choice) {
            return choice.prepares() ? null : choice.branches();
        }
        if (clause instanceof WhenOp when) {
            return when.test().rewrites(Phase.PREPARE) ? null : List.of(when.test(), when.then(), when.otherwise());
        }
        if (clause instanceof SubclassOp) {
            return List.of();
        }
        if (clause instanceof ExtractedOp extracted) {
            return List.of(extracted.node());
        }
        if (clause instanceof CascadeOp cascade) {
            return cascade.declared == null ? null : List.of(cascade.declared);
        }
        if (clause instanceof EachOp each) {
            return List.of(each.node());
        }
        return clause instanceof NodeOp target ? List.of(target) : clause instanceof ConstraintOp ? List.of() : null;
    }

    private static boolean isOwn(Condition condition) {
        return condition.isAlways()
                || condition.isNever()
                || condition instanceof Condition.Own
                || (condition instanceof Condition.Not not && isOwn(not.condition()));
    }

    MethodHandle verdict() {
        MethodHandle known = verdict;
        if (known == null) {
            known = Specializer.create(node, null);
            verdict = known;
        }
        return known;
    }

    /** Whether it may judge a run's current value. A {@link CauseBudget} could not count what it reads inside. */
    boolean suits(Run run) {
        return !run.hasConverted
                && run.coverage == Coverage.ALL
                && run.hasRoomFor(height)
                && !(comparesContent && run.recursions > 0)
                && !(counts && run.cascades().isLong())
                && (run.causeBudget.reading == CauseBudget.Reading.NONE);
    }

    /** Judges a whole input, which is prepared. */
    Answer judge(@Nullable Object value) {
        return judge(value, counts ? new Findings(0) : null);
    }

    /** Judges a run's current value. */
    Answer judgeIn(Run run, @Nullable Object value) {
        return judge(value, counts ? run.cascades().tally : null);
    }

    private Answer judge(@Nullable Object value, @Nullable Findings tally) {
        if (verdicts < HOT) {
            verdicts++;
            return Answer.UNKNOWN;
        }
        try {
            return Handles.call(verdict(), value, tally) ? Answer.PASSED : Answer.FAILED;
        } catch (RuntimeException | StackOverflowError unusual) {
            // A limit, a getter that throws or a value of a rare class: the evaluator knows what each means.
            return Answer.UNKNOWN;
        } catch (LinkageError | InternalError noClassesHere) {
            verdicts = Integer.MIN_VALUE;
            return Answer.UNKNOWN;
        }
    }

    /** All the failures of a whole input, or null if the evaluator has to find them. */
    @Nullable
    Verdict report(@Nullable Object value, int limit) {
        if (reports < HOT) {
            reports++;
            return null;
        }
        try {
            MethodHandle known = report;
            if (known == null) {
                known = Specializer.create(node, Spot.ROOT);
                report = known;
            }
            Findings findings = new Findings(limit);
            Handles.call(known, value, findings);
            return findings.verdict();
        } catch (RuntimeException | StackOverflowError unusual) {
            return null;
        } catch (LinkageError | InternalError noClassesHere) {
            reports = Integer.MIN_VALUE;
            return null;
        }
    }
}
