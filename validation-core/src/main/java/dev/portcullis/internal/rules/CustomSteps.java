package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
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
import java.util.function.UnaryOperator;

/** Turns the steps that applications write into parts of the tree. */
public final class CustomSteps {
    private CustomSteps() {}

    static Step adapt(Step step, Site site) {
        if (step instanceof Check check) {
            return constraint(
                    site.name(), check, TypeRules.conversion(site), scope -> new NormalizedContext(scope, site));
        }
        if (step instanceof Transform transform) {
            return rewrite(site.name(), transform);
        }
        return step instanceof DefaultValue supplier
                ? Rewrite.computedDefault(site.name(), scope -> supplier.get(new NormalizedContext(scope, site)))
                : step;
    }

    /** A custom check, which is given each value after the conversion. */
    public static Constraint constraint(String code, Check check, UnaryOperator<Object> conversion) {
        return constraint(code, check, conversion, scope -> scope);
    }

    private static Constraint constraint(
            String code, Check check, UnaryOperator<Object> conversion, UnaryOperator<Context> view) {
        Complaint complaint = new Complaint(code, code, Collections.unmodifiableMap(check.params()), check::message);
        Constraint constraint = Constraint.inScope(code, (value, scope) -> {
                    try {
                        return value == null || value == Values.ABSENT
                                ? check.whenMissing(view.apply(scope))
                                : check.test(conversion.apply(forApplication(value)), view.apply(scope));
                    } catch (ClassCastException
                            | IllegalArgumentException
                            | ArithmeticException
                            | DateTimeException wrongKind) {
                        return false;
                    }
                })
                .saying(complaint)
                .exportsLoosely(check.jsonSchema());
        return check.checksPresence() ? constraint.at(Stage.PRESENCE) : constraint;
    }

    public static Rewrite rewrite(String code, Transform transform) {
        Complaint complaint = Complaint.of(code).keyed("transform");
        return Rewrite.of(code, (value, scope) -> {
            if (value == null || value == Values.ABSENT) {
                return value;
            }
            try {
                return Values.unwrap(transform.apply(forApplication(value)));
            } catch (ClassCastException | IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
                return new Rejected(complaint, value);
            }
        });
    }

    private static Object forApplication(Object value) {
        return requireNonNull(Plain.forApplication(value));
    }
}
