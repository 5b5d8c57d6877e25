package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import dev.portcullis.internal.type.ObjectLayout.Property;
import java.util.Set;

/**
 * Decides what the rules see of the keys that filled no property. Rules such as {@code prohibited} must see them, so they
 * stay in the record. One is removed if it has a property's name, or it would satisfy {@code required} or a condition for
 * a property that stayed empty.
 */
final class UnclaimedKeys {
    private UnclaimedKeys() {}

    static void settle(ObjectWatch object, OpenContainer entries) {
        for (int i = 0; i < entries.size && entries.claimed < entries.size && entries.isObject; i++) {
            if (entries.isClaimed(i)) {
                continue;
            }
            if (isMisleading(object, entries, i)) {
                entries.values[i] = Values.ABSENT;
            } else if (i < entries.firstDefault) {
                entries.values[i] = object.prepared(object.edits.member(entries.keys[i]), entries.values[i]);
            }
        }
    }

    /** Whether rules would take a key for the value of a property or of the any-setter. */
    private static boolean isMisleading(ObjectWatch object, OpenContainer entries, int place) {
        String key = entries.keys[place];
        Property namesake = object.layout.named(key);
        if (namesake != null && namesake.presence() == Presence.HIDDEN) {
            return !object.body
                    .options
                    .refusedIfSent()
                    .getOrDefault(object.layout.type().raw(), Set.of())
                    .contains(key);
        }
        // Unless the object is made, Jackson may not have come to the key.
        if (!object.isBinding() || entries.values[place] == null) {
            return false;
        }
        return namesake == null
                ? object.layout.others() != null
                        && !object.body.options.namedKeys().contains(key)
                : namesake.position().mapped() && !MissingProperties.lacksTag(namesake, entries);
    }
}
