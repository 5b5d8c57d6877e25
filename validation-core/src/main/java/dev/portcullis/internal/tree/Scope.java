package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Path;
import java.time.Clock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a built-in step can see of the running validation. */
public interface Scope {

    Clock clock();

    /** The path of the current value, such as {@code items.2.sku}. */
    String path();

    /** How many levels below the whole input the current value is. */
    int depth();

    /** Which parts of the current Java object are to be checked. */
    Coverage coverage();

    /** A value as an application's step is given it, or null if it is absent. A wildcard takes the current index. */
    @Nullable
    Object readForApplication(FieldRef reference);
    /** The prepared value that a reference names, or ABSENT. */
    @Nullable
    Object read(FieldRef reference);

    /**
     * Sums up all the values that a ranging reference names. The summary is made once for each place that the
     * reference starts at, which keeps rules such as {@code distinct} linear.
     */
    <T> T summary(FieldRef reference, Class<T> type, BiFunction<Iterable<@Nullable Object>, Equality, T> summarize);

    /**
     * What a function makes of another field's value. Every item of a list may read the same huge value, so the last result
     * for one is kept, under the identity of the reader.
     */
    <T> T digest(Object reader, FieldRef field, Class<T> type, Function<@Nullable Object, T> function);

    /** What a supplier gives, which is asked only the first time that this run meets the key. */
    <T> T once(Object key, Class<T> type, Supplier<T> supplier);

    /** Compares values, and reads a large one only once however many levels ask about it. */
    Equality equality();

    /** Fails the running constraint with this complaint instead of its usual one, at a path below the value. */
    void reject(Path below, Complaint complaint);

    /** The same with the constraint's own complaint, in other words. */
    void reject(String below, String message);
}
