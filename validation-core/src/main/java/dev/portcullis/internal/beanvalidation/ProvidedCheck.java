package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.Result;
import dev.portcullis.internal.beanvalidation.ConstraintFailure.Subject;
import dev.portcullis.internal.data.ObjectStep;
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
        int mostErrors,
        BiFunction<Object, @Nullable Object[], Set<ConstraintViolation<Object>>> asking)
        implements ConstraintCheck {

    @Override
    public Result check(@Nullable Object owner, Object subject, Coverage coverage) {
        @Nullable Object[] values = (Object[]) subject;
        // The provider knows no stand-ins. It gets null for one, and what it says of that is dropped.
        @Nullable
        Object[] given = Stream.of(values)
                .map(value -> value instanceof Unfinished ? null : value)
                .toArray();
        Coverage finished = (step, value) ->
                step instanceof ObjectStep.Parameter parameter && values[parameter.index()] instanceof Unfinished
                        ? null
                        : coverage.inside(step, value);
        Subject checked = new Subject(owner, requireNonNull(owner).getClass(), method, values);
        List<ConstraintFailure> failures = ProviderFallback.reports(asking.apply(owner, given)).stream()
                .filter(report -> report.isIn(finished))
                .limit(mostErrors + 1L)
                .map(report -> new ConstraintFailure(checked, Failure.at(Path.ROOT, report.asComplaint()), validator))
                .toList();
        return new Result(failures.subList(0, Math.min(failures.size(), mostErrors)), failures.size() > mostErrors);
    }

    @Override
    public boolean mayWait() {
        return true;
    }
}
