package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Step;
import dev.portcullis.spi.Transform;
import java.util.Collections;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ContainerNode;

/** Turns the steps that applications write into parts of the tree. */
final class CustomSteps {
    private CustomSteps() {}

    static Step adapt(Step step, Site site) {
        if (step instanceof Check check) {
            return constraint(check, site);
        }
        if (step instanceof Transform transform) {
            return rewrite(transform, site);
        }
        return step instanceof DefaultValue supplier ? computedDefault(supplier, site) : step;
    }

    private static Constraint constraint(Check check, Site site) {
        String code = site.name();
        TypedCheck<?> typed = TypedCheck.in(check);
        Stage stage = typed != null ? Stage.TYPED : check.checksPresence() ? Stage.PRESENCE : Stage.VALUE;
        return Constraint.inScope(code, typed != null ? new TypedJudge(typed, site) : untyped(check, site))
                .saying(new Complaint(code, code, Collections.unmodifiableMap(check.params()), check::message))
                .exportsLoosely(check.jsonSchema())
                .at(stage);
    }

    private static Judge.InScope untyped(Check check, Site site) {
        UnaryOperator<Object> conversion = TypeRules.conversion(site);
        ContextPaths paths = new ContextPaths(site);
        SwallowedExceptions swallowed = SwallowedExceptions.of(site);
        return (value, scope) -> {
            Context context = new NormalizedContext(scope, paths);
            return Boolean.TRUE.equals(swallowed.orIfUnfit(
                    () -> value == null || value == Values.ABSENT
                            ? check.whenMissing(context)
                            : shownTo(given -> check.test(conversion.apply(given), context), value),
                    false));
        };
    }

    private static Rewrite rewrite(Transform transform, Site site) {
        // A transform has no message of its own, but the template marks the complaint as an application's.
        Complaint complaint = Complaint.of(site.name()).keyed("transform").worded(locale -> null);
        SwallowedExceptions swallowed = SwallowedExceptions.of(site);
        return Rewrite.of(
                site.name(),
                (value, scope) -> value == null || value == Values.ABSENT
                        ? value
                        : swallowed.orIfUnfit(() -> transformed(transform, value), new Rejected(complaint, value)));
    }

    private static Rewrite computedDefault(DefaultValue supplier, Site site) {
        Complaint complaint = Complaint.of("default").as("failed");
        ContextPaths paths = new ContextPaths(site);
        SwallowedExceptions swallowed = SwallowedExceptions.of(site);
        return Rewrite.computedDefault(
                site.name(),
                scope -> swallowed.orIfUnfit(
                        () -> supplier.get(new NormalizedContext(scope, paths)),
                        new Rejected(complaint, Values.ABSENT)));
    }

    /** Runs a step on a value. One that can't use the view of a JSON tree or a draft, since it changes it or casts it to
     * a HashMap, runs again on a copy. */
    private static @Nullable Object shownTo(Function<Object, @Nullable Object> step, Object value) {
        try {
            return step.apply(requireNonNull(Plain.forApplication(value)));
        } catch (UnsupportedOperationException | ClassCastException unfit) {
            if (!(value instanceof ContainerNode || value instanceof Draft)) {
                throw unfit;
            }
            return step.apply(requireNonNull(Plain.copy(value)));
        }
    }

    /** A map or list that comes back as it was given stays the original, which knows how it was sent. */
    private static @Nullable Object transformed(Transform transform, Object value) {
        Object result = Values.unwrap(shownTo(transform::apply, value));
        return Plain.behindView(result) == value ? value : result;
    }
}
