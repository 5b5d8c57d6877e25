package dev.portcullis.internal.message;

import dev.portcullis.spi.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an application's messages answered while one message was worded. They may be reloaded at any time. */
final class Transcript implements Messages {
    private final Messages application;
    private final List<Answer> answers = new ArrayList<>(4);

    private record Answer(
            String key, Locale locale, @Nullable String text) {}

    Transcript(Messages application) {
        this.application = application;
    }

    @Override
    public @Nullable String find(String key, Locale locale) {
        String text = application.find(key, locale);
        answers.add(new Answer(key, locale, text));
        return text;
    }

    /** Whether they still give the same answers, and so the same message. */
    boolean holds() {
        for (Answer answer : answers) {
            if (!Objects.equals(answer.text, application.find(answer.key, answer.locale))) {
                return false;
            }
        }
        return true;
    }
}
