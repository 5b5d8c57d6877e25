package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.tree.Node;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Runs trees that judge Java objects as they are, through {@link Clause.Extracted} and {@link Clause.Cascade}. Such a
 * tree changes nothing, and its failures' paths are made of {@link ObjectStep}s. The trees of one evaluator share their
 * linked nodes, so a class reaches the fast path once for all its uses. It is thread-safe.
 */
public final class ObjectEvaluator {
    private final Limits limits;
    private final Clock clock;
    private final boolean fastPath;
    private final Linker linker = new Linker(this);

    public ObjectEvaluator(Limits limits, Clock clock, boolean fastPath) {
        this.limits = limits;
        this.clock = clock;
        this.fastPath = fastPath;
    }

    /** The check of objects against a tree. */
    public BiFunction<Object, Coverage, Verdict> checker(Node tree) {
        NodeOp root = link(tree);
        Shortcut direct = root.shortcut != null && root.shortcut.height <= limits.depth() ? root.shortcut : null;
        return (object, coverage) ->
                coverage == Coverage.ALL && direct != null && direct.judge(object) == Shortcut.Answer.PASSED
                        ? Verdict.VALID
                        : walk(root, object, coverage);
    }

    NodeOp link(Node node) {
        // Linking asks for the nodes of declared classes, whose builder has a lock of its own and never links.
        synchronized (linker) {
            return linker.linkMore(node, fastPath);
        }
    }

    private Verdict walk(NodeOp root, Object object, Coverage coverage) {
        Findings findings = Findings.countingAll(limits.errors());
        Run run = new Run(null, Map.of(), limits, clock);
        run.here().value = object;
        run.recordInto(findings);
        run.coverage = coverage;
        try {
            run.check(root, object);
        } catch (StackOverflowError tooDeep) {
            Complaint complaint = Complaint.past(LimitReached.nesting(run.depth()), "limit");
            return new Verdict(List.of(Failure.at(Path.ROOT, complaint)), false);
        }
        // The tree has the order of declaration, so the failures are found in it.
        return findings.size() == 0
                ? Verdict.VALID
                : new Verdict(
                        findings.ranked().stream().map(each -> each.failure).toList(), findings.truncated());
    }
}
