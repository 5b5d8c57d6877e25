package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.exc.InvalidDefinitionException;

/**
 * Watches Jackson read one value of a body. It ends with the value as rules are to see it, and tells the
 * {@link BodyWatch} if the value does not fit its type. A value that Jackson refuses does not end the pass.
 */
abstract sealed class ValueWatch permits ScalarWatch, OpaqueWatch, SubtypeWatch, ContainerWatch {
    /** What a watch on an object gives its deserializer for a value that must not be set. */
    static final Object NOT_BOUND = new Object();

    /** What a value is read for. */
    enum Mode {
        /** To bind what the client sent. */
        AS_SENT,
        /** To bind what the rules made of it. */
        NORMALIZED,
        /** To learn what it means. No object is made, and no error is reported. */
        SURVEY
    }

    final BodyWatch body;
    final TypedPosition position;
    final Normalization edits;
    final Mode mode;
    final @Nullable ValueWatch parent;

    /** Its name or index in the data, or null if it stands in the place of its parent. */
    final @Nullable Object segment;

    /** The key that it was sent under; null unless it is a member of an object. */
    @Nullable
    String key;

    @SuppressWarnings("NullAway.Init") // Reading starts by setting it.
    RecordingParser parser;

    /** The object or array that was sent, until it is closed. */
    @Nullable
    OpenContainer container;

    private JsonToken first = JsonToken.NOT_AVAILABLE;
    private @Nullable Object sent;

    /** What Jackson made. */
    @Nullable
    Object value;

    /** The same, inside any Optional or wrapper class: what the type's own deserializer made. */
    @Nullable
    Object own;

    boolean hasOwn;
    private boolean entered;

    /** Whether it, or a value inside it, can't be bound. */
    boolean failed;

    /** Whether a survey has stopped asking about its entries. */
    boolean givenUp;

    /** The value for the rules. */
    @Nullable
    Object recorded;

    ValueWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode) {
        this.body = body;
        this.parent = parent;
        this.segment = segment;
        this.position = position;
        this.edits = edits;
        this.mode = mode;
    }

    static ValueWatch of(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode) {
        Layout layout = position.layout();
        if (layout instanceof ScalarLayout || layout instanceof Layout.Constants) {
            return new ScalarWatch(body, parent, segment, position, edits, mode);
        }
        if (layout instanceof SubtypeLayout subtypes) {
            if (subtypes.holder() == null) {
                return new SubtypeWatch(body, parent, segment, position, edits, mode, subtypes);
            }
            layout = subtypes.holder();
        }
        if (layout instanceof ObjectLayout object) {
            return new ObjectWatch(body, parent, segment, position, edits, mode, object);
        }
        if (layout instanceof Layout.Sequence sequence) {
            return new ListWatch(body, parent, segment, position, edits, mode, sequence);
        }
        return layout instanceof Layout.Dictionary dictionary
                ? new MapWatch(body, parent, segment, position, edits, mode, dictionary)
                : new OpaqueWatch(body, parent, segment, position, edits, mode);
    }

    /** Prepares for the object or array that has been sent. */
    void begin(OpenContainer opened) {}

    /** Runs the type's own deserializer. */
    abstract @Nullable Object readOwn(JsonParser source, ReadStep step);

    /** Takes a call that the type's own deserializer makes to another, as for an item. */
    @Nullable
    Object readInside(JsonParser source, ReadStep step) {
        return body.unwatched(source, step);
    }

    /** The value for the rules, once Jackson has read it. */
    abstract @Nullable Object complete();

    /** Reports why the type's own deserializer threw, and returns the value for the rules. */
    abstract @Nullable Object recover(RuntimeException failure);

    /** What has been made of a value that has failed. */
    Unfinished unfinished() {
        return Unfinished.NOTHING;
    }

    /** Whether a survey does not ask Jackson about the value. */
    boolean isSkippedInSurvey() {
        return isRefusedOften();
    }

    final boolean isRefusedOften() {
        return body.surveyRefusals.areMany(position.layout(), first);
    }

    /** Lets an exception go on unless it only says that one value can't be bound. */
    final void rethrowIfFatal(RuntimeException failure) {
        body.builder.throwIfStopped();
        if (isSurvey()) {
            body.surveyRefusals.add(position.layout(), first);
        } else if (failure instanceof InvalidDefinitionException) {
            throw body.builder.stop(failure);
        }
    }

    /** Reads the value that starts at the parser's current token. */
    final ValueWatch read(RecordingParser recorder, ReadStep step) {
        return read(recorder, recorder.opened(), recorder, step);
    }

    /** Whether Jackson has moved past an object's opening token before it hands the object on. */
    static boolean isInsideObject(JsonParser source) {
        return source.hasToken(JsonToken.PROPERTY_NAME) || source.hasToken(JsonToken.END_OBJECT);
    }

    /** Reads a value in which Jackson may have read ahead, and of which it gives the rest through {@code source}. */
    final ValueWatch read(RecordingParser recorder, @Nullable OpenContainer opened, JsonParser source, ReadStep step) {
        parser = recorder;
        container = opened;
        if (opened == null) {
            first = Objects.requireNonNull(recorder.currentToken());
            sent = recorder.scalar();
        } else {
            first = opened.isObject ? JsonToken.START_OBJECT : JsonToken.START_ARRAY;
            opened.watched = true;
            begin(opened);
        }
        boolean isNull = opened == null && recorder.hasToken(JsonToken.VALUE_NULL);
        if (isSurvey() && (isNull || isSkippedInSurvey())) {
            recorded = isNull ? null : skipped();
            return this;
        }
        ValueWatch outer = body.current;
        long buffered = body.builder.buffered;
        body.current = this;
        try {
            value = isNull ? body.unwatched(source, step) : intercept(source, step);
        } catch (RuntimeException failure) {
            recorded = refused(failure, isNull);
            return this;
        } finally {
            body.current = outer;
        }
        if (body.builder.buffered > buffered) {
            // Jackson is done with the buffers that it made for this value.
            body.builder.addBuffered(buffered - body.builder.buffered);
        }
        if (container != null && !container.closed && !failed && !isSurvey()) {
            // Jackson would go on to read the rest of this value as if it were that of its parent.
            failed = true;
            report(null, TypeComplaints.REFUSED, sent());
            recorded = sent();
            return this;
        }
        Complaint rejection = edits.rejection();
        if (rejection != null) {
            report(null, rejection, null);
        }
        recorded = isNull ? null : givenUp ? skipped() : completed();
        if (isBinding()) {
            body.keep(this, null, own == value ? null : own);
            body.keep(this, null, value);
        }
        return this;
    }

    /**
     * The value for the rules where a survey has not learnt what it means. They could not transform or exclude what is
     * inside, so it may be excluded as a whole but is never bound.
     */
    @Nullable
    Object skipped() {
        return new Rejected(TypeComplaints.REFUSED, sent());
    }

    private @Nullable Object completed() {
        try {
            return complete();
        } catch (LimitReached limit) {
            throw pastLimit(limit);
        }
    }

    private @Nullable Object refused(RuntimeException failure, boolean isNull) {
        rethrowIfFatal(failure);
        if (failure instanceof UnresolvedForwardReference && container == null && !isSurvey()) {
            // Jackson fills it in when it comes to the object with that id.
            throw failure;
        }
        boolean explained = failed;
        failed = true;
        if (isNull) {
            report(null, TypeComplaints.REQUIRED, null);
            return null;
        }
        if (!hasOwn) {
            return recover(failure);
        }
        // The value was read, so it is a wrapper's constructor that refuses it.
        if (!explained) {
            refuse(failure);
        }
        return completed();
    }

    /** Takes a call to a deserializer while this is the innermost watch. */
    final @Nullable Object intercept(JsonParser source, ReadStep step) {
        if (entered) {
            return hasOwn ? body.unwatched(source, step) : readInside(source, step);
        }
        if (!isOwn(step.type())) {
            // It is that of an Optional or a wrapper class, and will call the type's own.
            return step.run(source);
        }
        entered = true;
        own = readOwn(source, step);
        hasOwn = true;
        return own;
    }

    private boolean isOwn(JavaType type) {
        return type.isTypeOrSubTypeOf(position.type().raw()) && !type.isReferenceType();
    }

    /** Takes the value that a creator is about to make an object of. Returns false if it is not to. */
    boolean mayWrap(@Nullable Object argument) {
        if (!entered) {
            entered = true;
            own = argument;
            hasOwn = true;
        }
        return isBinding();
    }

    /** What the type's own deserializer made, or else what can be seen of that in the value. */
    final @Nullable Object bound() {
        Object bound = Values.unwrap(hasOwn ? own : value);
        return bound == Values.ABSENT ? null : bound;
    }

    /** The value as it was sent. For an object or array, asking reads it to its end and closes it. */
    final @Nullable Object sent() {
        OpenContainer open = container;
        if (open != null) {
            parser.skipToEndOf(open);
            container = null;
            sent = body.builder.close(open, this::trail);
        }
        return sent;
    }

    final boolean isSurvey() {
        return mode == Mode.SURVEY;
    }

    /** Whether there is to be an object of the value. */
    final boolean isBinding() {
        return !failed && mode != Mode.SURVEY;
    }

    /** Whether the value must be sent as its type's own kind. */
    final boolean isStrict() {
        return body.options.strict() != null && mode != Mode.NORMALIZED;
    }

    /** Whether strict types refuse a value here for being null. */
    final boolean refusesNull(TypedPosition at, @Nullable Object held) {
        RequiredValues strict = body.options.strict();
        return strict != null && Values.unwrap(held) == null && strict.refusesNull(at);
    }

    /** Reports a value that was sent as another kind than strict types take, and marks it so that no rule converts it. */
    final Rejected reject(@Nullable Object inner, Complaint complaint, @Nullable Object held) {
        report(inner, complaint, held);
        return new Rejected(complaint, held);
    }

    /** A value that is of another kind than was sent. */
    final Converted converted(@Nullable Object from, @Nullable Object to) {
        body.converted = true;
        return new Converted(from, to, true);
    }

    /** Reports an error at this value, or at the member or item {@code inner}. */
    final void report(@Nullable Object inner, Complaint complaint, @Nullable Object held) {
        if (!isSurvey()) {
            body.add(new Recording.TypeError(path(inner), complaint, held));
        }
    }

    /** Reports that the application's own code has refused this object. */
    final void refuse(RuntimeException failure) {
        if (!isSurvey()) {
            body.add(Refusal.of(path(null), failure));
        }
    }

    /** Has the rules that only an object can meet checked on this one. A null layout stands for its own class. */
    final void checkLater(Path inside, @Nullable Layout layout, @Nullable Object object) {
        if (object != null && isBinding()) {
            body.add(new Recording.BoundObject(path(null).plus(inside), layout, object));
        }
    }

    /** Data that stands for an object whose reading could not be watched. */
    final @Nullable Object recordOf(@Nullable Object object, TypedPosition at) {
        return new ObjectRecorder(
                        body.scalars, each -> checkLater(each.path(), each.layout(), each.value()), body::addCopy)
                .record(object, at);
    }

    final RuntimeException pastLimit(LimitReached limit) {
        return body.builder.stop(Complaint.past(limit, "limit"), trail());
    }

    final Path path(@Nullable Object inner) {
        List<Object> segments = new ArrayList<>();
        if (inner != null) {
            segments.add(inner);
        }
        for (ValueWatch each = this; each != null; each = each.parent) {
            if (each.segment != null) {
                segments.add(each.segment);
            }
        }
        Collections.reverse(segments);
        return new Path(segments);
    }

    /** The path as it was sent. */
    final Deque<Object> trail() {
        Deque<Object> segments = new ArrayDeque<>();
        for (ValueWatch each = this; each != null; each = each.parent) {
            if (each.segment != null) {
                segments.addFirst(each.key == null ? each.segment : each.key);
            }
        }
        return segments;
    }
}
