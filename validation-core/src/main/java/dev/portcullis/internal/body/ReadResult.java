package dev.portcullis.internal.body;

import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.jackson.Recording.BoundObject;
import dev.portcullis.internal.jackson.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What came of reading a body. No rule has been checked yet. */
sealed interface ReadResult {
    /**
     * The body as the rules are to judge it.
     *
     * @param sent the same before any rule renamed or removed a member, which tells how the client spelled each path
     * @param bound what was bound, if conditions decided on that and must still hold when the rules are checked
     * @param changed whether binding changed a value that such a condition may have read
     * @param values what the mapper made of its parts, for typed checks
     */
    record Data(
            Evaluation evaluation,
            @Nullable Object sent,
            @Nullable Object bound,
            boolean changed,
            BoundValue values) {

        Data(Evaluation evaluation, @Nullable Object sent, @Nullable Object bound, boolean changed) {
            this(evaluation, sent, bound, changed, BoundValue.UNKNOWN);
        }

        static Data of(Evaluation evaluation, @Nullable Object sent) {
            return new Data(evaluation, sent, null, false);
        }

        Data with(BoundValue made) {
            return new Data(evaluation, sent, bound, changed, made);
        }
    }

    /** The body could be read, so there is something for the rules to judge. */
    sealed interface Read extends ReadResult {
        Data data();

        default Verdict typeErrors() {
            return Verdict.VALID;
        }
    }

    /**
     * There is an object, or null for an optional body that was not sent.
     *
     * @param typeErrors those for values that the mapper took, such as 18.9 for an int
     * @param copy present if the converter has returned another than its mapper made
     */
    record Bound(
            @Nullable Object value,
            Data data,
            Verdict typeErrors,
            List<BoundObject> objects,
            @Nullable ConverterCopy copy)
            implements Read {}

    /** The application's converter has bound a body that has no rules, and nothing has watched it. */
    record Unrecorded(Object value) implements ReadResult {}

    /** Values do not fit their types, or a constructor or setter has refused them. */
    record Refused(Data data, Verdict typeErrors, List<Refusal> refusals) implements Read {}

    /** The object would not fit into memory. */
    record OverLimit(Data data, Complaint limit) implements Read {}

    /** The body is missing, is malformed, or has no one meaning. Nothing else can be said of it. */
    record Unreadable(Failure failure) implements ReadResult {}
}
