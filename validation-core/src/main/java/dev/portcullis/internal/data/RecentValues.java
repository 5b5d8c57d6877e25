package dev.portcullis.internal.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lets the equal values of a large body share one object. A million tiny ones would outweigh the text many times. */
public final class RecentValues {
    private final Object[] recent = new Object[4096];

    /** An equal text or number that was seen lately. If there is none, it returns null and remembers this one. */
    public @Nullable Object earlier(Object value) {
        int place = value.hashCode() & (recent.length - 1);
        if (value.equals(recent[place])) {
            return recent[place];
        }
        recent[place] = value;
        return null;
    }

    /** An equal object that was seen lately, or else this one. One with others inside is left alone: the evaluator tells places apart by it. */
    public Members share(Members members) {
        for (Object value : members.inOrder()) {
            Object held = Values.unwrap(value);
            if (held instanceof Members || held instanceof Items) {
                return members;
            }
        }
        int hash = Arrays.hashCode(members.inOrder()) * 31 + System.identityHashCode(members.names());
        int place = hash & (recent.length - 1);
        if (recent[place] instanceof Members known
                && known.names() == members.names()
                && Arrays.equals(known.inOrder(), members.inOrder())) {
            return known;
        }
        recent[place] = members;
        return members;
    }
}
