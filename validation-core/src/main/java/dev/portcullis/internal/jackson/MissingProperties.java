package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties that an object needs and did not get. Jackson names only the first of those, and none if it never
 * came to make the object.
 */
final class MissingProperties {
    private MissingProperties() {}

    /** What Jackson needs counts only where it has not made the object. What strict types need always counts. */
    static void report(ObjectWatch object, OpenContainer entries, Predicate<Property> omissible) {
        RequiredValues strict = object.body.options.strict();
        for (Property property : object.layout.properties()) {
            int place = placeOf(property, entries);
            Object segment = entries.isObject ? property.name() : (Object) Containers.index(property.name());
            boolean missing;
            if (place < 0) {
                boolean needed = object.failed
                        && (property.presence() == ObjectLayout.Presence.NEEDED || hasLoneTag(property, entries));
                missing = (needed || (strict != null && strict.refusesAbsence(property))) && !omissible.test(property);
            } else {
                Object held = entries.values[place];
                boolean refused = object.failed && property.position().refusesNull() && Values.unwrap(held) == null;
                missing = (refused || object.refusesNull(property.position(), held))
                        && !object.edits.member(property.name()).isDropped();
                reportMissingTag(object, entries, property, place);
            }
            if (missing) {
                object.report(segment, TypeComplaints.REQUIRED, null);
            }
        }
        TypedPosition others = object.layout.others();
        for (int i = 0; others != null && entries.isObject && i < entries.size; i++) {
            if (object.layout.named(entries.name(i)) == null && object.refusesNull(others, entries.values[i])) {
                object.report(entries.name(i), TypeComplaints.REQUIRED, null);
            }
        }
    }

    private static int placeOf(Property property, OpenContainer entries) {
        int place = entries.isObject ? entries.placeOfName(property.name()) : Containers.index(property.name());
        return place < 0 || place >= entries.size || entries.values[place] == Values.ABSENT ? -1 : place;
    }

    /** Whether a sibling should hold the id of the property's subtype, and does not. */
    static boolean lacksTag(Property property, OpenContainer entries) {
        return tagOf(property) != null && !hasLoneTag(property, entries);
    }

    private static @Nullable String tagOf(Property property) {
        return property.position().layout() instanceof SubtypeLayout subtypes
                        && subtypes.style() == SubtypeLayout.Style.EXTERNAL
                ? subtypes.tag()
                : null;
    }

    private static boolean hasLoneTag(Property property, OpenContainer entries) {
        String tag = tagOf(property);
        return tag != null && holdsValue(entries, entries.placeOfName(tag));
    }

    private static boolean holdsValue(OpenContainer entries, int place) {
        return place >= 0 && Values.exists(Values.unwrap(entries.values[place]));
    }

    /** Without its tag, Jackson never reads such a property. */
    private static void reportMissingTag(ObjectWatch object, OpenContainer entries, Property property, int place) {
        String tag = tagOf(property);
        if (tag != null
                && property.position().layout() instanceof SubtypeLayout subtypes
                && object.failed
                && !entries.isClaimed(place)
                && holdsValue(entries, place)
                && !hasLoneTag(property, entries)) {
            object.report(tag, TypeComplaints.ofMissingTag(subtypes), null);
        }
    }
}
