package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.beanvalidation.ConstraintFailure.Subject;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.engine.ObjectEvaluator;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A check that runs a tree. */
final class TreeCheck implements ConstraintCheck {
    private final BeanValidator validator;
    private final Node tree;
    private final BiFunction<Object, Coverage, Verdict> checker;
    private final @Nullable Method method;

    TreeCheck(BeanValidator validator, ObjectEvaluator evaluator, Node tree, @Nullable Method method) {
        this.validator = validator;
        this.tree = tree;
        this.checker = evaluator.checker(tree);
        this.method = method;
    }

    @Override
    public Result check(@Nullable Object owner, Object subject, Coverage coverage) {
        Verdict verdict = checker.apply(subject, coverage);
        if (verdict.failures().isEmpty()) {
            return Result.VALID;
        }
        Subject checked;
        if (method != null) {
            Class<?> type = owner == null ? method.getDeclaringClass() : owner.getClass();
            checked = new Subject(owner, type, method, (Object[]) subject);
        } else if (subject instanceof Unfinished unfinished) {
            checked = new Subject(null, unfinished.type(), null, null);
        } else {
            checked = new Subject(subject, subject.getClass(), null, null);
        }
        Set<ConstraintFailure> failures = new LinkedHashSet<>();
        verdict.failures().forEach(failure -> failures.add(new ConstraintFailure(checked, failure, validator)));
        return new Result(List.copyOf(failures), verdict.truncated());
    }

    @Override
    public boolean mayWait() {
        return mayWait(tree, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static boolean mayWait(Node tree, Set<Node> seen) {
        return seen.add(tree)
                && tree.nodes().flatMap(node -> node.clauses().stream()).anyMatch(clause -> {
                    if (clause instanceof Clause.Cascade cascade) {
                        Class<?> declared = cascade.declared();
                        return declared != null && mayWait(cascade.byClass().nodeFor(declared, List.of()), seen);
                    }
                    return clause instanceof Constraint constraint && constraint.judge() instanceof Judge.InScope;
                });
    }
}
