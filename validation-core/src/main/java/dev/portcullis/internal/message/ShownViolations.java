package dev.portcullis.internal.message;

import dev.portcullis.Violation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Chooses the violations that people get to read. */
public final class ShownViolations {
    /** A message, and the violation that it is of. */
    public record Message(Violation violation, String text) {
        private List<String> pointerAndText() {
            return List.of(violation.pointer(), text);
        }
    }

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
        Set<List<String>> said = new HashSet<>();
        for (Violation violation : of(violations)) {
            Message message = new Message(violation, violation.message(locale));
            messages.add(message);
            said.add(message.pointerAndText());
            addCauses(violation, locale, messages, said);
        }
        return messages;
    }

    private static void addCauses(Violation choice, Locale locale, List<Message> messages, Set<List<String>> said) {
        for (Violation cause : choice.causes()) {
            if (cause.causes().isEmpty()) {
                Message message = new Message(cause, cause.message(locale));
                // A field's msg: is also the message of its causes.
                if (said.add(message.pointerAndText())) {
                    messages.add(message);
                }
            }
            addCauses(cause, locale, messages, said);
        }
    }
}
