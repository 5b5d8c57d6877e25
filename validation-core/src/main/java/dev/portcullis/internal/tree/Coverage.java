package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.ObjectStep;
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
}
