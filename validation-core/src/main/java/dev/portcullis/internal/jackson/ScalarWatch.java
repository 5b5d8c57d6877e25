package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarValues;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Watches a single value of one of the JDK's types, or an enum's constant. */
final class ScalarWatch extends ValueWatch {
    ScalarWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode) {
        super(body, parent, segment, position, edits, mode);
    }

    @Override
    boolean isSkippedInSurvey() {
        return super.isSkippedInSurvey() || (position.layout().custom() && !OpaqueWatch.isWorthSurveying(this));
    }

    @Override
    @Nullable
    Object skipped() {
        return isRefusedKind(sent()) ? reject(null, TypeComplaints.ofSent(position.layout()), sent()) : sent();
    }

    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        if (container == null
                && sent() instanceof String text
                && position.layout() instanceof ScalarLayout scalar
                && (scalar.sort() == ScalarLayout.Sort.INTEGER || scalar.sort() == ScalarLayout.Sort.DECIMAL)) {
            try {
                // A number in quotes has the same limit on its digits as any other.
                body.scalars.numbers().parse(text);
            } catch (LimitReached limit) {
                throw pastLimit(limit);
            }
        }
        return body.unwatched(source, step);
    }

    @Override
    @Nullable
    Object complete() {
        Object sent = sent();
        Object bound = bound();
        return record(this, null, sent, bound, position.layout(), bound == null || hasOwn || isOfType(bound));
    }

    /** An OptionalInt gives its number without another deserializer. */
    private boolean isOfType(Object bound) {
        return position.type().raw().isInstance(bound);
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        Object sent = sent();
        if (isRefusedKind(sent)) {
            return reject(null, TypeComplaints.ofSent(position.layout()), sent);
        }
        report(null, body.scalars.refusal(sent, position.layout()), sent);
        return sent;
    }

    private boolean isRefusedKind(@Nullable Object sent) {
        return sent != null && isStrict() && ScalarValues.isOtherKind(sent, position.layout());
    }

    /**
     * Judges a single value against its type, and returns it as the rules are to see it.
     *
     * @param inner the value's name or index inside the watch's value, or null if it is that value itself
     * @param known whether {@code bound} could be seen; if not, the rules get what was sent
     */
    static @Nullable Object record(
            ValueWatch watch,
            @Nullable Object inner,
            @Nullable Object sent,
            @Nullable Object bound,
            Layout layout,
            boolean known) {
        boolean otherKind = watch.mode != Mode.NORMALIZED && ScalarValues.isOtherKind(sent, layout);
        if (otherKind && watch.isStrict()) {
            return watch.reject(inner, TypeComplaints.ofSent(layout), sent);
        }
        Complaint loss = watch.body.scalars.loss(sent, bound, layout);
        if (loss != null) {
            watch.report(inner, loss, sent);
            return sent;
        }
        if (!known) {
            return sent;
        }
        Object data = bound == null ? null : watch.body.scalars.asData(sent, bound, layout);
        if (otherKind || (data == null && watch.mode != Mode.NORMALIZED)) {
            return data instanceof Interpreted ? data : watch.converted(sent, data);
        }
        if (data == null || data.equals(sent)) {
            return data == null ? null : sent;
        }
        // What a survey records is given to the deserializer again, which must get what was sent.
        return watch.isSurvey() && !(data instanceof Interpreted) ? new Converted(sent, data, false) : data;
    }
}
