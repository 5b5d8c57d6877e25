package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.tree.Coverage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiled constraints of a class, of a method's parameters or of its return value. It is thread-safe. */
public interface ConstraintCheck {

    /**
     * What a check has found.
     *
     * @param truncated whether there were more failures than the limit, so that checking stopped
     */
    record Result(List<ConstraintFailure> failures, boolean truncated) {
        public static final Result VALID = new Result(List.of(), false);

        public Result plus(Result more) {
            return failures.isEmpty()
                    ? more
                    : new Result(
                            Stream.concat(failures.stream(), more.failures.stream())
                                    .toList(),
                            truncated || more.truncated);
        }
    }

    /**
     * Checks an object, or an array with the arguments or the return value.
     *
     * @param owner the object whose method it is; null for the check of an object
     */
    Result check(@Nullable Object owner, Object subject, Coverage coverage);

    /** Whether its declared classes have validators of the application's or the provider's, which may wait for a database. */
    boolean mayWait();
}
