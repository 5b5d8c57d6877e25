package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import java.util.List;

/** Whether checking a method's arguments makes a thread wait. */
public enum Latency {
    NONE,
    /** It reads files, or runs rules of which nothing is known beforehand, such as the application's own. */
    POSSIBLE,
    /** It asks a database or a name server. */
    LOOKUPS;

    static Latency of(MethodPlan plan) {
        List<Constraint> constraints = plan.inputs().stream()
                .flatMap(input -> plan.tree(input).nodes())
                .flatMap(node -> node.constraints().stream())
                .toList();
        if (constraints.stream().anyMatch(constraint -> constraint.stage() == Stage.LOOKUP)) {
            return LOOKUPS;
        }
        boolean possible = (plan.constraints() != null && plan.constraints().mayWait())
                || plan.inputs().stream().anyMatch(input -> mayWait(plan, input))
                || constraints.stream()
                        .anyMatch(constraint -> constraint.judge() instanceof Judge.ByClass
                                || Catalogue.isCustom(constraint.complaint())
                                || Catalogue.hasTrait(constraint.complaint(), Trait.READS_FILE));
        return possible ? POSSIBLE : NONE;
    }

    private static boolean mayWait(MethodPlan plan, Input input) {
        BodyContract body = plan.body(input);
        return body != null
                ? body.checksBoundObjects()
                : Kind.ofClass(input.type().raw()) == Kind.FILE
                        || Kind.ofClass(input.type().item().raw()) == Kind.FILE;
    }
}
