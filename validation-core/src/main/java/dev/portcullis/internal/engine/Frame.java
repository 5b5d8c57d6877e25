package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.tree.Node;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One level of the way from the root to the current value. A {@link Trail} reuses its frames. */
final class Frame {
    /** The rank of a value that a wildcard or another unnamed clause led to. */
    static final int UNNAMED = -1;

    /** The rank of a value that a schema takes only because no other clause has named it. */
    static final int AFTER_THE_NAMED = Integer.MAX_VALUE - 1;

    @Nullable
    Object value;

    /** The value before anything at this level rewrote it. */
    @Nullable
    Object entered;

    /** What transforms have made of the form in which a converted value was sent; null if none has run. */
    @Nullable
    Object sent;
    /** The member's name, or null for an item. */
    @Nullable
    String name;

    int index;

    /** Stands for the name and the index inside a Java object that is judged as it is. */
    @Nullable
    ObjectStep step;

    /** The member's position in its declaration, or {@link #UNNAMED}. */
    int rank;
    /** Whether the member is a step of a dotted path, where the node's own order counts instead of the rank. */
    boolean byPath;

    boolean root;

    /** Whether the value is a map's key, which stands at the path of its member. */
    boolean key;

    /** Made when it is first asked for. */
    @Nullable
    Checkpoint checkpoint;

    /** Whether the first failure here ends the field, so that a rule on its size may never run. */
    boolean bail;

    /** Made when it is first asked for. */
    @Nullable
    Location location;
    /** The node whose label, message and order apply here. */
    @Nullable
    Node noted;
    /** The members that are yet to be prepared. */
    @Nullable
    Set<String> unprepared;

    /**
     * What rules have made of the data that they reach from this level, by rule. Each level has its own, or a recursive
     * node would displace that of a list while it checks each of the list's items.
     */
    @Nullable
    Map<Object, Summary> summaries;

    /** It holds for as long as its source is the very same object. */
    record Summary(@Nullable Object source, Object result) {}

    Object segment() {
        return step != null ? step : name == null ? (Object) index : name;
    }
}
