package dev.portcullis.internal.message;

import dev.portcullis.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Chooses the violations that people get to read. */
public final class ShownViolations {
    /** A message, and the violation that it is of. */
    public record Message(Violation violation, String text) {}

    private ShownViolations() {}

    /** Leaves out those that a result has only because Laravel does: the ones inside a value of the wrong type. */
    public static List<Violation> of(List<? extends Violation> violations) {
        List<Violation> shown = new ArrayList<>(violations.size());
        for (Violation violation : violations) {
            if (!(violation instanceof WordedFailure worded
                    && WordedFailure.failureOf(worded).origin().inWrongType())) {
                shown.add(violation);
            }
        }
        return List.copyOf(shown.isEmpty() ? violations : shown);
    }

    /** The message of each violation that is shown. After a choice's come those of its innermost causes. */
    public static List<Message> messages(List<Violation> violations, Locale locale) {
        List<Message> messages = new ArrayList<>();
        for (Violation violation : of(violations)) {
            messages.add(new Message(violation, violation.message(locale)));
            addCauses(violation, locale, messages);
        }
        return messages;
    }

    private static void addCauses(Violation choice, Locale locale, List<Message> messages) {
        for (Violation cause : choice.causes()) {
            if (cause.causes().isEmpty()) {
                addIfNew(new Message(cause, cause.message(locale)), messages);
            }
            addCauses(cause, locale, messages);
        }
    }

    /** A field's {@code msg:} is also the message of its causes. */
    private static void addIfNew(Message cause, List<Message> messages) {
        if (messages.stream()
                .noneMatch(earlier -> earlier.text().equals(cause.text())
                        && earlier.violation()
                                .pointer()
                                .equals(cause.violation().pointer()))) {
            messages.add(cause);
        }
    }
}
