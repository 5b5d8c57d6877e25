package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Step;
import dev.portcullis.spi.Transform;
import java.time.DateTimeException;
import java.util.Collections;
import java.util.function.Function;
import java.util.function.Supplier;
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

    /** Runs an application's code. The exceptions that wrong data causes give the other answer, and the rest escape. */
    static @Nullable Object orIfUnfit(Supplier<@Nullable Object> code, @Nullable Object otherwise) {
        try {
            return code.get();
        } catch (ClassCastException | IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
            return otherwise;
        }
    }

    private static Constraint constraint(Check check, Site site) {
        String code = site.name();
        UnaryOperator<Object> conversion = TypeRules.conversion(site);
        Constraint constraint = Constraint.inScope(code, (value, scope) -> {
                    Context context = new NormalizedContext(scope, site);
                    return Boolean.TRUE.equals(orIfUnfit(
                            () -> value == null || value == Values.ABSENT
                                    ? check.whenMissing(context)
                                    : shownTo(given -> check.test(conversion.apply(given), context), value),
                            false));
                })
                .saying(new Complaint(code, code, Collections.unmodifiableMap(check.params()), check::message))
                .exportsLoosely(check.jsonSchema());
        return check.checksPresence() ? constraint.at(Stage.PRESENCE) : constraint;
    }

    private static Rewrite rewrite(Transform transform, Site site) {
        // A transform has no message of its own, but the template marks the complaint as an application's.
        Complaint complaint = Complaint.of(site.name()).keyed("transform").worded(locale -> null);
        return Rewrite.of(
                site.name(),
                (value, scope) -> value == null || value == Values.ABSENT
                        ? value
                        : orIfUnfit(() -> transformed(transform, value), new Rejected(complaint, value)));
    }

    private static Rewrite computedDefault(DefaultValue supplier, Site site) {
        Complaint complaint = Complaint.of("default").as("failed");
        return Rewrite.computedDefault(
                site.name(),
                scope -> orIfUnfit(
                        () -> supplier.get(new NormalizedContext(scope, site)),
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
