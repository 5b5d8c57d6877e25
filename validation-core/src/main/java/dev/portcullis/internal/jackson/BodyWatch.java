package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.jackson.Recording.BoundObject;
import dev.portcullis.internal.jackson.Recording.Outcome;
import dev.portcullis.internal.jackson.Recording.TypeError;
import dev.portcullis.internal.jackson.ValueWatch.Mode;
import dev.portcullis.internal.type.ScalarValues;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.UnresolvedForwardReference;

/** One pass over one body. It gathers what the {@link ValueWatch}es find. Not thread-safe. */
final class BodyWatch {
    /** The bytes of a {@link BoundObject} and its path, without the segments. */
    private static final int BOUND_OBJECT = 120;

    final WatchOptions options;
    final RecordBuilder builder;
    final ScalarValues scalars;
    final boolean surveysCustom;
    final KeptValues kept;
    final BoundParts parts = new BoundParts();
    final SurveyRefusals surveyRefusals = new SurveyRefusals();

    /** The watch on the innermost value that is being read; null while a deserializer is left to itself. */
    @Nullable
    ValueWatch current;

    boolean converted;

    private final List<TypeError> errors = new ArrayList<>(0);
    private final List<Refusal> refusals = new ArrayList<>(0);
    private final List<BoundObject> objects = new ArrayList<>(0);

    /** Ends a pass that has found more errors than a response lists. */
    @SuppressWarnings("serial") // It never leaves this class.
    private static final class TooManyErrors extends RuntimeException {
        TooManyErrors() {
            super(null, null, false, false);
        }
    }

    BodyWatch(WatchOptions options, RecordBuilder builder, boolean surveysCustom) {
        this.options = options;
        this.builder = builder;
        this.scalars = new ScalarValues(options.limits().numbers(), options.clock());
        this.surveysCustom = surveysCustom;
        this.kept = new KeptValues(options.keptClasses());
    }

    /** Reads the value that starts at the parser's current token. Throws {@link UnreadableValue}. */
    Recording run(WatchedContext context, JsonParser source, ReadStep step, Normalization edits, Mode mode) {
        context.body = this;
        try {
            RecordingParser parser = new RecordingParser(source, builder, mode != Mode.NORMALIZED);
            context.assignParser(parser);
            ValueWatch root =
                    InlineRewriting.read(ValueWatch.of(this, null, null, options.root(), edits, mode), parser, step);
            if (mode == Mode.SURVEY) {
                builder.dropObjects();
            }
            boolean bound = root.isBinding() && hasAllIds(context);
            if (root.failed && options.keepsParts()) {
                parts.leaveUnfinished(root.unfinished());
            }
            return recording(bound ? Outcome.BOUND : Outcome.UNBOUND, root.recorded, bound ? root.value : null);
        } catch (TooManyErrors enough) {
            return givenUp(Outcome.TOO_MANY_ERRORS);
        } catch (MemoryEstimate.OutOfRoom full) {
            return givenUp(Outcome.OUT_OF_ROOM);
        } catch (StackOverflowError tooDeep) {
            throw UnreadableValue.body(
                    Complaint.past(LimitReached.nesting(options.limits().depth()), "limit"));
        } finally {
            context.body = null;
        }
    }

    private boolean hasAllIds(DeserializationContext context) {
        try {
            context.checkUnresolvedObjectId();
            return true;
        } catch (UnresolvedForwardReference missing) {
            refusals.add(Refusal.of(Path.ROOT, missing));
            return false;
        }
    }

    private Recording givenUp(Outcome outcome) {
        objects.clear();
        kept.truncate(0);
        return recording(outcome, null, null);
    }

    private Recording recording(Outcome outcome, @Nullable Object data, @Nullable Object value) {
        return new Recording(outcome, data, value, converted, errors, refusals, objects, kept, parts);
    }

    void add(TypeError error) {
        errors.add(error);
        if (errors.size() > options.limits().errors()) {
            throw builder.stop(new TooManyErrors());
        }
    }

    /** Refusals are counted apart, since one that an error explains is not listed. That error may be yet to come. */
    void add(Refusal refusal) {
        if (refusals.size() > options.limits().errors()) {
            throw builder.stop(new TooManyErrors());
        }
        refusals.add(refusal);
    }

    void add(BoundObject object) {
        builder.estimate(
                0,
                BOUND_OBJECT
                        + (long) MemoryEstimate.LIST_ENTRY
                                * object.path().segments().size());
        objects.add(object);
    }

    /** Keeps what Jackson made of a watch's value, or of its member or item {@code inner}, if a typed check may want it. */
    void keep(ValueWatch watch, @Nullable Object inner, @Nullable Object made) {
        if (kept.wants(made) && !watch.isSurvey()) {
            Path path = watch.path(inner);
            builder.estimate(
                    0,
                    KeptValues.BYTES
                            + (long) MemoryEstimate.LIST_ENTRY * path.segments().size());
            kept.add(path, made);
        }
    }

    /** Estimates a value that was made for the record from what the mapper bound. */
    void addCopy(Object copy) {
        long names = copy instanceof Members members ? members.names().size() : 0;
        builder.estimate(0, names + MemoryEstimate.sizeOf(copy));
    }

    /** Runs a step with no watch on the deserializers that it calls. */
    @Nullable
    Object unwatched(JsonParser parser, ReadStep step) {
        ValueWatch outer = current;
        boolean wasUntyped = builder.untyped;
        current = null;
        builder.untyped = true;
        try {
            return step.run(parser);
        } finally {
            current = outer;
            builder.untyped = wasUntyped;
        }
    }
}
