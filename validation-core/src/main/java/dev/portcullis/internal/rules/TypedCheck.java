package dev.portcullis.internal.rules;

import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What {@link Check#of} returns. A schema runs it through a {@link TypedJudge}. */
public record TypedCheck<T>(Class<T> type, BiPredicate<? super T, Context> predicate) implements Check {

    @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
    public TypedCheck {
        Objects.requireNonNull(predicate, "predicate");
        type = (Class<T>) boxed(type);
    }

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** The typed check that a check is, under any messages and params; null if it is none. */
    static @Nullable TypedCheck<?> in(Check check) {
        Check plain = check instanceof DescribedCheck described ? described.check() : check;
        return plain instanceof TypedCheck<?> typed ? typed : null;
    }

    @Override
    public boolean test(Object value, Context context) {
        return type.isInstance(value) && predicate.test(type.cast(value), context);
    }
}
