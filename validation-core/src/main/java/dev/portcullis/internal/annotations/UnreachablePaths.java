package dev.portcullis.internal.annotations;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.type.ForeignObjects;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;

/** Reports a path that goes on where no layout describes a Java value, and that would find nothing to check there. */
final class UnreachablePaths {
    private UnreachablePaths() {}

    /** {@code rest} is the part of the written path that lies inside the position. */
    static void report(TypedPosition position, List<Segment> rest, PathPattern written) {
        boolean iterableBean = position.layout().objects().findAny().isPresent()
                && !position.mapped()
                && Iterable.class.isAssignableFrom(position.type().raw());
        if (iterableBean && rest.get(0).wildcard()) {
            Doubts.report(
                    written.toString(),
                    "A " + position.type() + " is checked by its fields, so * does not reach its items.",
                    "Name the field that holds them, or declare it as an Iterable.");
        }
        reportInForeign(position, rest, written);
    }

    private static void reportInForeign(TypedPosition start, List<Segment> path, PathPattern written) {
        TypedPosition position = start;
        for (int i = 0; i < path.size() && ForeignObjects.isAt(position); i++) {
            if (!ForeignObjects.reaches(position, path.get(i))) {
                Doubts.report(
                        written.toString(),
                        "Rules cannot read \"" + path.get(i).name() + "\" in a " + position.type()
                                + ", so this path checks nothing.",
                        "Correct the path, or check the whole value with a rule of your own.");
                return;
            }
            position = ForeignObjects.inside(position, path.get(i));
        }
    }
}
