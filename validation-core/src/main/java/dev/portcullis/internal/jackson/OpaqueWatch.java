package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Records a value that any data may stand for, or that a deserializer of the application's reads. What that does with
 * the tokens can't be followed, so it is the result that counts.
 */
final class OpaqueWatch extends ValueWatch {
    /** The bytes of a JsonNode, without what it holds. */
    private static final int NODE = 20;

    OpaqueWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode) {
        super(body, parent, segment, position, edits, mode);
    }

    /**
     * Whether a survey runs the application's deserializer for a value. It does only for a single value: one that a
     * condition may read, blank text, which often stands for null, or anything else that is to become text for a transform.
     */
    static boolean isWorthSurveying(ValueWatch watch) {
        boolean forText =
                watch.position.layout() instanceof ScalarLayout scalar && scalar.sort() == ScalarLayout.Sort.TEXT;
        if (watch.container != null) {
            return forText;
        }
        return (watch.body.surveysCustom && !watch.edits.transforms())
                || (watch.sent() instanceof String text ? text.isBlank() : forText);
    }

    @Override
    boolean isSkippedInSurvey() {
        return super.isSkippedInSurvey() || !isWorthSurveying(this);
    }

    @Override
    @Nullable
    Object skipped() {
        return sent();
    }

    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        if (container != null) {
            body.builder.allocate(container.isObject ? MemoryEstimate.HASH_MAP : MemoryEstimate.ARRAY_LIST);
            container.boundEntryBytes = container.isObject ? MemoryEstimate.HASH_ENTRY : MemoryEstimate.LIST_ENTRY;
        }
        body.builder.untypedWrapperBytes =
                JsonNode.class.isAssignableFrom(position.type().raw()) ? NODE : 0;
        return body.unwatched(source, step);
    }

    @Override
    @Nullable
    Object complete() {
        if (position.layout() instanceof Layout.Opaque opaque && opaque.bound() != null) {
            checkLater(Path.ROOT, opaque, bound());
        }
        return record(this, sent(), bound());
    }

    /** The value for the rules. A survey keeps to single values, since a changed list could not be read again. */
    static @Nullable Object record(ValueWatch watch, @Nullable Object sent, @Nullable Object bound) {
        UntypedValues values = new UntypedValues(watch.body.scalars, watch.body::addCopy);
        Object data = values.asBound(sent, bound);
        watch.body.converted |= values.converted;
        if (data == sent || (watch.isSurvey() && (data instanceof Members || data instanceof Items))) {
            return sent;
        }
        if (data instanceof Converted) {
            return data;
        }
        if (Kind.of(data) != Kind.of(sent)) {
            return watch.converted(sent, data);
        }
        return watch.isSurvey() ? new Converted(sent, data, false) : data;
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        Class<?> raw = position.type().raw();
        Complaint complaint = raw == ObjectNode.class
                ? TypeComplaints.MAP
                : raw == ArrayNode.class ? TypeComplaints.LIST : TypeComplaints.REFUSED;
        report(null, complaint, sent());
        return sent();
    }
}
