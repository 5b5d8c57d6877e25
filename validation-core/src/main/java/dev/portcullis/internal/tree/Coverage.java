package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Values;
import org.jspecify.annotations.Nullable;

/** Which parts of a Java object a check is about, such as those that a PATCH has sent. */
@FunctionalInterface
public interface Coverage {
    /** The whole object. Only this allows the fast path. */
    Coverage ALL = (step, value) -> Coverage.ALL;

    /** The coverage of a value inside the object, or null if that value is not to be checked. */
    @Nullable
    Coverage inside(ObjectStep step, @Nullable Object value);

    /** The properties that are not null, which is all that Java values tell of absence; with {@code completeItems}, all of each list's items. */
    static Coverage withoutNulls(boolean completeItems) {
        return (step, value) -> {
            if (step instanceof ObjectStep.Property && value == null) {
                return null;
            }
            return completeItems && step.isToItem() ? ALL : withoutNulls(completeItems);
        };
    }

    /**
     * The coverage of a property that a request has left out. It is skipped if it is empty. Otherwise it is checked, since
     * another property's setter may have filled it.
     */
    static @Nullable Coverage ofUnsent(@Nullable Object value) {
        Object content = Values.unwrap(value);
        boolean empty = (content instanceof CharSequence text ? text.isEmpty() : !Values.isFilled(content))
                || Boolean.FALSE.equals(content)
                || Character.valueOf('\0').equals(content)
                || (content instanceof Number number && number.doubleValue() == 0);
        return empty ? null : (step, inner) -> step instanceof ObjectStep.Property ? ofUnsent(inner) : Coverage.ALL;
    }
}
