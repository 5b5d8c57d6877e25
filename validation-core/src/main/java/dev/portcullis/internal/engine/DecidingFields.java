package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the fields that may have given a condition its outcome only because their values are unreadable. */
final class DecidingFields {
    private final NodeOp test;

    // It is made at the first failure. Threads may race, and make equal ones.
    private volatile @Nullable List<BranchOutline> outlines;

    DecidingFields(NodeOp test) {
        this.test = test;
    }

    /** Those that may do so for any value. */
    List<FieldRef> of(boolean outcome) {
        List<FieldRef> fields = new ArrayList<>(0);
        for (Clause clause : test.node.clauses()) {
            if (clause instanceof Constraint constraint) {
                fields.addAll(constraint.when().unmatchedFields(!outcome));
            } else if (clause instanceof Clause.Fields members) {
                members.named().forEach((name, member) -> {
                    if (!member.clauses().stream().allMatch(Clause::isPresence)) {
                        fields.add(reference(List.of(name)));
                    }
                });
            }
        }
        return fields;
    }

    /** Those for one value. A member that is not the test's constant fails the test, whatever the others hold. */
    List<FieldRef> of(boolean outcome, @Nullable Object value) {
        List<FieldRef> fields = of(outcome);
        if (outcome || fields.isEmpty() || outlines().size() > 1) {
            return fields;
        }
        List<FieldRef> unmatched = new ArrayList<>(1);
        outlines().get(0).constants().forEach((names, allowed) -> {
            Object member = Tag.memberOf(value, names);
            if (!names.isEmpty() && member != Values.ABSENT && !allowed.allows(member)) {
                unmatched.add(reference(names));
            }
        });
        return unmatched.isEmpty() ? fields : unmatched.size() == 1 ? unmatched : List.of();
    }

    private List<BranchOutline> outlines() {
        List<BranchOutline> known = outlines;
        if (known == null) {
            known = BranchOutline.of(0, test);
            outlines = known;
        }
        return known;
    }

    private static FieldRef reference(List<String> names) {
        return new FieldRef(
                0, names.stream().<FieldRef.Hop>map(FieldRef.Named::new).toList(), String.join(".", names));
    }
}
