package dev.portcullis.internal.engine;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.When}. */
record WhenOp(NodeOp test, NodeOp then, NodeOp otherwise) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        boolean holds = run.passesPrepared(test, run.here().value);
        int earlierFailures = run.failures();
        boolean passed = (holds ? then : otherwise).check(value, run);
        if (run.failures() > earlierFailures) {
            run.blameOn(deciding(holds), earlierFailures);
        }
        return passed;
    }

    /** The fields that may have given the test this outcome only because their values are unreadable. */
    List<FieldRef> deciding(boolean outcome) {
        List<FieldRef> fields = new ArrayList<>(0);
        for (Clause clause : test.node.clauses()) {
            if (clause instanceof Constraint constraint) {
                fields.addAll(constraint.when().unmatchedFields(!outcome));
            } else if (clause instanceof Clause.Fields members) {
                members.named().forEach((name, member) -> {
                    if (!member.clauses().stream().allMatch(Clause::isPresence)) {
                        fields.add(new FieldRef(0, List.of(new FieldRef.Named(name)), name));
                    }
                });
            }
        }
        return fields;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        return then.rewrites(phase) || otherwise.rewrites(phase) ? branch(run).rewrite(value, run, phase) : value;
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        if (run.passesPrepared(test, value)) {
            test.evaluated(value, run, into);
            then.evaluated(value, run, into);
        } else {
            otherwise.evaluated(value, run, into);
        }
    }

    private NodeOp branch(Run run) {
        return run.passesPrepared(test, run.here().value) ? then : otherwise;
    }
}
