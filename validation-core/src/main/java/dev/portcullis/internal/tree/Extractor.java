package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.ObjectStep;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes values out of a Java object exactly as they are: nothing is unwrapped, and null stays null. */
public interface Extractor {

    /** Takes one value, and tells whether more are wanted. */
    @FunctionalInterface
    interface Visitor {
        boolean accept(ObjectStep step, @Nullable Object value);
    }

    /** Gives each value to the visitor, for as long as that wants more. */
    void visit(Object container, Visitor visitor);

    /** For the fast path, the reader of the value if there is always exactly one; otherwise null. */
    default @Nullable MethodHandle reader() {
        return null;
    }

    /** For the fast path, the values without their steps. */
    default Iterable<?> values(Object container) {
        List<@Nullable Object> values = new ArrayList<>(1);
        visit(container, (step, value) -> values.add(value));
        return values;
    }
}
