package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.ValueWatch.Mode;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Applies the rules' transforms and defaults to a value on its way to its deserializer, which then reads the result. */
final class InlineRewriting {
    private InlineRewriting() {}

    /** Reads the value at the parser's current token. Returns the watch that saw it bound, which may be another. */
    static ValueWatch read(ValueWatch watch, RecordingParser parser, ReadStep step) {
        TextCleanup cleanup = watch.body.options.cleanup();
        if (cleanup.changesText() && isConvertedFromText(watch, parser) && parser.scalar() instanceof String text) {
            String cleaned = cleanup.apply(text);
            if (!text.equals(cleaned)) {
                return read(watch, replay(watch, parser, cleaned), cleaned == null ? step.forNull() : step);
            }
        }
        Normalization edits = watch.edits;
        if (edits == Normalization.NONE || watch.mode != Mode.AS_SENT) {
            return watch.mode == Mode.NORMALIZED && parser.opened() == null && parser.scalar() instanceof Temporal date
                    ? readDate(watch, date, parser, step)
                    : watch.read(parser, step);
        }
        if (edits.isDropped()) {
            ValueWatch dropped = survey(watch, parser, step);
            dropped.recorded = guarded(watch, () -> edits.prepare(Values.unwrap(dropped.recorded)));
            return dropped;
        }
        boolean single = parser.opened() == null || watch instanceof ScalarWatch;
        boolean isNull = parser.hasToken(JsonToken.VALUE_NULL);
        if (single && (isNull || edits.transforms() || !(watch instanceof ScalarWatch))) {
            return rewriteFirst(watch, parser, step);
        }
        return defaultIfNull(watch.read(parser, step), parser, step);
    }

    /** Jackson and the type rules judge such a token as it was sent, so it must be cleaned before they see it. */
    private static boolean isConvertedFromText(ValueWatch watch, RecordingParser parser) {
        Layout layout = watch.position.layout();
        boolean converted = layout instanceof ScalarLayout scalar
                ? scalar.sort() != ScalarLayout.Sort.TEXT && scalar.isCleanable()
                : layout instanceof Layout.Constants;
        return converted && !layout.custom() && watch.mode != Mode.NORMALIZED && parser.opened() == null;
    }

    private static ValueWatch rewriteFirst(ValueWatch watch, RecordingParser parser, ReadStep step) {
        boolean scalar = parser.opened() == null;
        Object meaning = scalar && meansItself(parser.scalar(), watch.position.layout())
                ? parser.scalar()
                : survey(watch, parser, step).recorded;
        Object before = Values.unwrap(meaning);
        Object prepared = guarded(watch, () -> watch.edits.prepare(before));
        Object finished = prepared instanceof Rejected ? before : guarded(watch, () -> watch.edits.finish(prepared));
        if (finished == before) {
            ValueWatch plain =
                    again(watch, watch instanceof ScalarWatch ? Normalization.NONE : watch.edits, Mode.AS_SENT);
            plain.read(scalar ? parser : replay(watch, parser, meaning), step);
            plain.recorded = prepared instanceof Rejected ? prepared : plain.recorded;
            return before == null || prepared instanceof Rejected
                    ? plain
                    : defaultIfNull(plain, watch.edits, parser, step);
        }
        ValueWatch made = readNormalized(watch, finished, parser, step);
        // The recorded text is the one that the object has, so keeping it spares a copy.
        boolean sameText = prepared instanceof String && prepared.equals(made.recorded);
        if (!sameText && (prepared == Values.ABSENT || Objects.equals(made.recorded, finished))) {
            made.recorded = prepared;
        }
        if (meaning instanceof Converted converted
                && converted.changedKind()
                && before != null
                && Values.exists(made.recorded)) {
            made.recorded = made.converted(converted.sent(), Values.unwrap(made.recorded));
        }
        return made;
    }

    /** Whether transforms can take a token as it is, with no need to ask Jackson what it stands for. */
    private static boolean meansItself(@Nullable Object sent, Layout layout) {
        if (sent == null || (layout.custom() && sent instanceof String) || layout instanceof Layout.Opaque) {
            return true;
        }
        return layout instanceof ScalarLayout scalar
                ? scalar.isWrittenAs(sent)
                : layout instanceof Layout.Constants constants
                        && constants.spelled().contains(sent);
    }

    private static ValueWatch defaultIfNull(ValueWatch done, RecordingParser parser, ReadStep step) {
        return defaultIfNull(done, done.edits, parser, step);
    }

    /** A deserializer may read a value as null, such as empty text for a number. */
    private static ValueWatch defaultIfNull(
            ValueWatch done, Normalization edits, RecordingParser parser, ReadStep step) {
        Object fallback =
                done.failed || Values.unwrap(done.recorded) != null ? null : guarded(done, () -> edits.prepare(null));
        return Values.exists(fallback) ? readNormalized(done, fallback, parser, step) : done;
    }

    private static ValueWatch survey(ValueWatch watch, RecordingParser parser, ReadStep step) {
        return again(watch, Normalization.NONE, Mode.SURVEY).read(parser, step.withoutMerging());
    }

    private static ValueWatch readNormalized(
            ValueWatch watch, @Nullable Object data, RecordingParser parser, ReadStep step) {
        Object given = data == Values.ABSENT ? null : data;
        ValueWatch made = read(
                again(watch, watch.edits, Mode.NORMALIZED),
                replay(watch, parser, given),
                given == null ? step.forNull() : step);
        made.recorded = data instanceof Rejected ? data : made.recorded;
        return made;
    }

    /** Jackson would only cast a date that a rule has made. */
    private static ValueWatch readDate(ValueWatch watch, Temporal date, RecordingParser parser, ReadStep step) {
        if (!(watch.position.layout() instanceof ScalarLayout scalar)) {
            return watch.read(parser, step);
        }
        watch.read(
                replay(
                        watch,
                        parser,
                        DateConversion.forDeserializer(
                                date, scalar, watch.body.options.clock().getZone())),
                step);
        // The rules asked for a date, so they judge one.
        watch.recorded = date;
        return watch;
    }

    private static RecordingParser replay(ValueWatch watch, RecordingParser parser, @Nullable Object data) {
        return RecordingParser.of(DataParser.inPlaceOf(parser, data), watch.body.builder);
    }

    private static ValueWatch again(ValueWatch watch, Normalization edits, Mode mode) {
        ValueWatch other = ValueWatch.of(watch.body, watch.parent, watch.segment, watch.position, edits, mode);
        other.key = watch.key;
        return other;
    }

    /** Runs rules inside a deserializer. What the application's transform throws is no fault of the value's type. */
    static @Nullable Object guarded(ValueWatch watch, Supplier<@Nullable Object> rules) {
        try {
            return rules.get();
        } catch (LimitReached limit) {
            throw watch.pastLimit(limit);
        } catch (RuntimeException failure) {
            throw watch.body.builder.stop(failure);
        }
    }
}
