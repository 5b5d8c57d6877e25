package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.beanvalidation.ConstraintFailure.Subject;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.tree.Coverage;
import jakarta.validation.ConstraintViolation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The check of a method's arguments or return value that the provider runs. */
record ProvidedCheck(
        BeanValidator validator,
        Method method,
        BiFunction<Object, @Nullable Object[], Set<ConstraintViolation<Object>>> asking)
        implements ConstraintCheck {

    @Override
    public Result check(@Nullable Object owner, Object subject, Coverage coverage) {
        if (Stream.of((Object[]) subject).anyMatch(Unfinished.class::isInstance)) {
            // The provider knows no stand-ins, and the call is refused for that argument in any case.
            return Result.VALID;
        }
        Subject checked = new Subject(owner, requireNonNull(owner).getClass(), method, (Object[]) subject);
        List<ConstraintFailure> failures = ProviderFallback.breaches(asking.apply(owner, (Object[]) subject)).stream()
                .filter(breach -> breach.isIn(coverage))
                .map(breach -> new ConstraintFailure(checked, Failure.at(Path.ROOT, breach.asComplaint()), validator))
                .toList();
        return new Result(failures, false);
    }

    @Override
    public boolean mayWait() {
        return true;
    }
}
