package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Body.Oddity;
import dev.portcullis.spring.parity.property.Body.Strictness;
import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Container.Kind;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the generator finds out about a body while it writes it. */
final class BodyNotes {

    final Set<Oddity> oddities = EnumSet.noneOf(Oddity.class);
    final Set<Strictness> strictness = EnumSet.noneOf(Strictness.class);
    final Set<ValueSpec> unclear = new HashSet<>();

    @Nullable
    ValueSpec nulled;

    /** Whether the mended form is certain. */
    boolean mendable = true;

    /** Notes that only Jackson knows how the place will be filled. */
    void uncertain(ValueSpec place) {
        mendable &= !place.hasChangesWithin();
    }

    /** Notes JSON that is sent for a place whatever its type. */
    void literal(ValueSpec place, String json) {
        place.tree().forEach(unclear::add);
        mendable &= !place.hasDefaultWithin() && (json.equals("null") || !place.hasTransformWithin());
        // Jackson may take the JSON for what the place wraps, or for the only item of a list.
        for (ValueSpec each = place;
                each != null;
                each = json.equals("null") && hasItems(each) ? null : content(each)) {
            if (each.refusesNull() && mayCountAsNull(each, json)) {
                strictness.add(Strictness.NULL_UNDER_VALUE_RULE);
            }
            if (each.type instanceof Scalar scalar) {
                Stream.ofNullable(scalar.strictnessFor(json)).forEach(strictness::add);
            }
        }
    }

    /** Notes a usual value that is sent as the only item of an array. */
    void inArray(ValueSpec place) {
        // Jackson may read on from the wrong place after it, so the body with its changes carried out is no guide.
        uncertain(place);
        for (ValueSpec each = place; each != null; each = content(each)) {
            if (hasItems(each) && content(each).type == Scalar.TEXT) {
                strictness.add(Strictness.LIST_IN_A_LIST_OF_TEXT);
            }
        }
    }

    private static boolean hasItems(ValueSpec place) {
        return place.type instanceof Container container && container.kind() != Kind.OPTIONAL;
    }

    private static @Nullable ValueSpec content(ValueSpec place) {
        return place.type instanceof Container || place.type instanceof Wrapper
                ? place.type.parts().get(0)
                : null;
    }

    private static boolean mayCountAsNull(ValueSpec place, String json) {
        TypeSpec type = place.type;
        return switch (json) {
            case "null", "[null]" -> true;
            case "''", "' '", "'null'" -> type != Scalar.TEXT;
            case "[]" -> !(type instanceof Container container && container.isSentAsArray());
            case "{}" -> place.required;
            default -> false;
        };
    }

    Body finish(Json json) {
        return new Body(json.sent(), mendable ? json.mended() : null, oddities, strictness, unclear, nulled);
    }
}
