package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Watches a value whose entries Jackson reads one by one: an object, a list or a map. */
abstract sealed class ContainerWatch extends ValueWatch permits ObjectWatch, ListWatch, MapWatch {
    /** Whether the entry that was read last has been reported, so that what Jackson throws next is no news. */
    private boolean lastEntryFailed;

    /** The parser that the container's own deserializer reads from, which may be one of Jackson's buffers. */
    @Nullable
    JsonParser reading;

    /** What Jackson has made of each entry, by name or index; null unless the parts are kept. */
    final @Nullable Map<Object, @Nullable Object> parts;

    private int lastEntry = -1;
    private @Nullable ReadStep lastStep;
    private int nextBufferedKey;

    ContainerWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode) {
        super(body, parent, segment, position, edits, mode);
        parts = body.options.keepsParts() && mode != Mode.SURVEY ? new LinkedHashMap<>() : null;
    }

    /** Whether the entries are those of an object, rather than of an array. */
    abstract boolean hasKeys();

    /** Reports an exception of the container's own deserializer, at its last entry. */
    abstract void entryRefused(OpenContainer entries, int place, RuntimeException failure);

    /** Reports an exception that is about no entry. */
    abstract void wholeRefused(RuntimeException failure);

    /** A mapper may be set to read {@code [{…}]} as the object inside. */
    @Override
    void begin(OpenContainer opened) {
        opened.watchesFirstObject = hasKeys() && !opened.isObject;
    }

    /** The container whose entries Jackson reads, or null if something else was sent. */
    final @Nullable OpenContainer entries() {
        if (container == null) {
            return null;
        }
        return container.isObject == hasKeys() ? container : container.firstObject;
    }

    /** Closes the entries, and any list of one that they were sent in. */
    final @Nullable Object closeEntries(OpenContainer entries) {
        if (entries == container) {
            return sent();
        }
        Object object = body.builder.close(entries, this::trail);
        Objects.requireNonNull(container).values[0] = object;
        return object;
    }

    /** The value for the rules where an object was sent in another form, which strict types refuse. */
    final @Nullable Object inOtherForm(@Nullable Object data) {
        return isStrict() ? reject(null, kindComplaint(), sent()) : ofOtherKind(data);
    }

    final Complaint kindComplaint() {
        return hasKeys() ? TypeComplaints.MAP : TypeComplaints.LIST;
    }

    @Override
    boolean isSkippedInSurvey() {
        return entries() == null && super.isSkippedInSurvey();
    }

    /** Where Jackson gives up at an entry, it is run again on the remaining ones, to find their errors too. */
    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        reading = source;
        int resumedAt = 0;
        while (true) {
            try {
                return step.run(source);
            } catch (RuntimeException failure) {
                if (surveyedRestAlone(source)) {
                    return null;
                }
                rethrowIfFatal(failure);
                OpenContainer entries = entries();
                if (entries == null) {
                    throw failure;
                }
                failed = true;
                if (entries.closed || entries.size == resumedAt) {
                    wholeRefused(failure);
                    return null;
                }
                resumedAt = entries.size;
                if (!lastEntryFailed || lastEntry != entries.size - 1) {
                    entryRefused(entries, entries.size - 1, failure);
                }
                givenUp = isSurvey() && isRefusedOften();
                if (source != parser || entries != container || !canResume() || givenUp || !parser.resume(entries)) {
                    return null;
                }
            }
        }
    }

    /**
     * A survey gives a collection null for each object, which a sorted set, for one, refuses. The remaining entries then
     * go straight to their deserializer. Returns false if that is not what has happened.
     */
    private boolean surveyedRestAlone(JsonParser source) {
        body.builder.throwIfStopped();
        OpenContainer entries = entries();
        ReadStep step = lastStep;
        if (!isSurvey()
                || this instanceof ObjectWatch
                || source != parser
                || entries == null
                || step == null
                || lastEntry != entries.size - 1) {
            return false;
        }
        while (!entries.closed) {
            JsonToken token = parser.nextToken();
            if (token != null && (token.isStructStart() || (token.isScalarValue() && token != JsonToken.VALUE_NULL))) {
                readInside(parser, step);
            }
        }
        return true;
    }

    boolean canResume() {
        return true;
    }

    /** The place of the entry that a parser is on, or -1 if it is not known. */
    final int placeIn(OpenContainer entries, JsonParser source) {
        RecordingParser live = RecordingParser.behind(source);
        if (live != null) {
            return live.holder() == entries ? entries.size - 1 : -1;
        }
        if (source != reading) {
            // A buffer that holds just the value tells the key that Jackson has come to since.
            return -1;
        }
        int place = entries.isObject ? entries.placeOf(source.currentName(), nextBufferedKey) : -1;
        nextBufferedKey = place + 1;
        return place;
    }

    /** Reads an entry that has been claimed. Returns what Jackson made of it, or {@link #NOT_BOUND}. */
    final @Nullable Object readEntry(
            OpenContainer entries,
            int place,
            Object segment,
            TypedPosition at,
            Normalization inner,
            JsonParser source,
            ReadStep step) {
        boolean estimates = body.builder.memory.counts()
                && !source.isExpectedStartObjectToken()
                && !source.isExpectedStartArrayToken();
        Object sent = entries.values[place];
        Mode innerMode = place >= entries.firstDefault ? Mode.NORMALIZED : mode;
        if (innerMode == Mode.AS_SENT && source == parser && PlainScalars.isPlain(parser, at, inner, step)) {
            Object made = PlainScalars.read(this, entries, place, segment, at, step);
            if (made != null) {
                if (estimates) {
                    body.builder.estimateScalar(sent, isPrimitive(step) ? null : made, entries.values[place]);
                }
                body.keep(this, segment, made);
                keepPart(segment, made);
                lastEntry = place;
                lastEntryFailed = false;
                return made;
            }
        }
        ValueWatch watch = of(body, this, segment, at, inner, innerMode);
        watch.key = entries.isObject ? entries.keys[place] : null;
        ValueWatch done = InlineRewriting.read(watch, RecordingParser.of(source, body.builder), step);
        entries.values[place] = done.recorded;
        if (estimates) {
            body.builder.estimateScalar(sent, isPrimitive(step) ? null : done.value, done.recorded);
        }
        lastEntry = place;
        lastStep = step;
        if (parts != null && !done.isSurvey()) {
            keepPart(segment, done.failed ? done.unfinished() : done.value);
        }
        lastEntryFailed = done.failed;
        failed |= done.failed && done.isSurvey() == isSurvey();
        return done.isBinding()
                        || (isSurvey() && !done.failed && done instanceof ScalarWatch && !(this instanceof ObjectWatch))
                ? done.value
                : NOT_BOUND;
    }

    private void keepPart(Object segment, @Nullable Object made) {
        if (parts != null) {
            body.builder.estimate(0, hasKeys() ? 0 : MemoryEstimate.HASH_ENTRY);
            parts.put(segment, made);
        }
    }

    @Override
    Unfinished unfinished() {
        return parts == null ? Unfinished.NOTHING : new Unfinished(Object.class, parts, null, Set.of());
    }

    private static boolean isPrimitive(ReadStep step) {
        return step.type().isPrimitive();
    }

    /** What the rules make of a value that fills nothing, so that they can judge it. */
    final @Nullable Object prepared(Normalization inner, @Nullable Object sent) {
        return mode == Mode.AS_SENT && inner != Normalization.NONE
                ? InlineRewriting.guarded(this, () -> inner.prepare(sent))
                : sent;
    }

    /** The value for the rules where something else than the container was sent, and Jackson took it. */
    final @Nullable Object ofOtherKind(@Nullable Object data) {
        return mode == Mode.NORMALIZED ? data : converted(sent(), data);
    }
}
