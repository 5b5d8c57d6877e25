package dev.portcullis.internal.compile;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.jackson.DataBinder;
import dev.portcullis.internal.jackson.Refusal;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.type.TypeComplaints;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an object of a result's data, and words what the object's own code refuses. */
public final class ResultBinding {
    private ResultBinding() {}

    public static @Nullable Object bind(@Nullable Object data, Type type) {
        return data == null
                ? null
                : DataBinder.bind(
                        data, type, refusal -> new ViolationException(Wording.BUILT_IN.violations(failures(refusal))));
    }

    /** The violations that a constructor or setter threw, or else one that says no more than that it refused. */
    public static List<Failure> failures(Refusal refusal) {
        ViolationException thrown = refusal.thrown();
        if (thrown == null) {
            return List.of(Failure.at(refusal.path(), TypeComplaints.REFUSED));
        }
        return thrown.violations().stream()
                .map(violation -> violation instanceof WordedFailure worded
                        ? worded
                        : (WordedFailure) Violation.of(violation.path(), violation.code(), violation.message()))
                .map(worded -> WordedFailure.failureOf(worded).moved(refusal.base()::plus))
                .toList();
    }
}
