package dev.portcullis.internal.message;

import dev.portcullis.internal.engine.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out a failure for which the application has given the very message that its field already has, as one
 * {@code msg:} does for all of a field's rules. The failures of one field must come one after the other.
 */
public final class RepeatedMessages {
    /** Those that were kept of the latest field. */
    private final List<Failure> ofField = new ArrayList<>(2);

    private final Wording wording;

    public RepeatedMessages(Wording wording) {
        this.wording = wording;
    }

    public static List<Failure> remove(List<Failure> failures, Wording wording) {
        if (!mayHaveRepeats(failures)) {
            return failures;
        }
        RepeatedMessages repeats = new RepeatedMessages(wording);
        List<Failure> kept = new ArrayList<>(failures.size());
        for (Failure failure : failures) {
            Failure once = repeats.unlessRepeated(failure);
            if (once != null) {
                kept.add(once);
            }
        }
        return kept;
    }

    private static boolean mayHaveRepeats(List<Failure> failures) {
        for (int i = 0; i < failures.size(); i++) {
            Failure failure = failures.get(i);
            if (!failure.causes().isEmpty()
                    || (i > 0 && failure.path().equals(failures.get(i - 1).path()))) {
                return true;
            }
        }
        return false;
    }

    /** The next failure, with no repeats among its causes; null if it is a repeat itself. */
    public @Nullable Failure unlessRepeated(Failure failure) {
        if (!ofField.isEmpty() && !ofField.get(0).path().equals(failure.path())) {
            ofField.clear();
        }
        for (Failure earlier : ofField) {
            // The placeholders that set two messages apart do so in any language.
            if (mayShareMessage(earlier, failure)
                    && wording.message(earlier, Locale.ENGLISH).equals(wording.message(failure, Locale.ENGLISH))) {
                return null;
            }
        }
        ofField.add(failure);
        return failure.causes().isEmpty() ? failure : failure.withCauses(remove(failure.causes(), wording));
    }

    /** The application's own messages go by code, so they can be the same only for the parts of one rule. */
    private boolean mayShareMessage(Failure one, Failure other) {
        return (hasMessageInSchema(one) && hasMessageInSchema(other))
                || (wording.application() != null
                        && isOfRule(one)
                        && isOfRule(other)
                        && one.complaint().code().equals(other.complaint().code()));
    }

    private boolean hasMessageInSchema(Failure failure) {
        return failure.notes().message() != null
                || (isOfRule(failure)
                        && wording.texts()
                                        .message(
                                                failure.path(),
                                                failure.complaint().code())
                                != null);
    }

    /** Bean Validation reports each of its constraints, whatever their messages. */
    private static boolean isOfRule(Failure failure) {
        return failure.origin().constraint() != null || !failure.causes().isEmpty();
    }
}
