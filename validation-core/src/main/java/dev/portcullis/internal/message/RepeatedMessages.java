package dev.portcullis.internal.message;

import dev.portcullis.internal.engine.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Leaves out a failure for which the application has given the very message that its field already has, as one
 * {@code msg:} does for all of a field's rules. The failures of one field must come one after the other.
 */
public final class RepeatedMessages {
    private final Wording wording;

    private RepeatedMessages(Wording wording) {
        this.wording = wording;
    }

    public static List<Failure> remove(List<Failure> failures, Wording wording) {
        if (!mayHaveRepeats(failures)) {
            return failures;
        }
        RepeatedMessages repeats = new RepeatedMessages(wording);
        List<Failure> kept = new ArrayList<>(failures.size());
        for (Failure failure : failures) {
            int same = repeats.positionOfSame(failure, kept);
            if (same < 0) {
                kept.add(failure.causes().isEmpty() ? failure : failure.withCauses(remove(failure.causes(), wording)));
            } else {
                kept.set(same, kept.get(same).standingFor(failure));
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

    /** The position of an earlier failure of the same field with the same message, or -1. */
    private int positionOfSame(Failure failure, List<Failure> earlier) {
        for (int i = earlier.size() - 1; i >= 0 && earlier.get(i).path().equals(failure.path()); i--) {
            // The placeholders that set two messages apart do so in any language.
            if (mayShareMessage(earlier.get(i), failure)
                    && wording.message(earlier.get(i), Locale.ENGLISH)
                            .equals(wording.message(failure, Locale.ENGLISH))) {
                return i;
            }
        }
        return -1;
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
