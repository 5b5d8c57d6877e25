package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import java.util.List;
import java.util.Map;

/** Asks for the member that chooses a map's rules. */
public final class TagPresence {
    private TagPresence() {}

    /** It is a rule of the map, so that a partial schema keeps it: without the tag, none of those rules would run. */
    public static Constraint of(String tag, Complaint missing) {
        FieldRef member = new FieldRef(0, List.of(new FieldRef.Named(tag)), tag);
        return Constraint.inScope("required", (value, scope) -> {
                    if (scope.read(member) == Values.ABSENT) {
                        scope.reject(new Path(List.of(tag)), missing);
                    }
                    return true;
                })
                .exports(Map.of("required", List.of(tag)));
    }
}
