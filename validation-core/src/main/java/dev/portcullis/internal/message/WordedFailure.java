package dev.portcullis.internal.message;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.internal.time.Shift;
import dev.portcullis.spi.Messages;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A failure as applications see it. It has no accessor for the rejected value, so no serializer can leak it. */
public final class WordedFailure implements Violation {
    private final Failure failure;
    private final Wording wording;

    WordedFailure(Failure failure, Wording wording) {
        this.failure = failure;
        this.wording = wording;
    }

    /** A violation that an application raises itself, with its own message or none. */
    public static Violation raised(String path, String code, Map<String, ?> params, @Nullable String message) {
        Map<String, Object> copied = Collections.unmodifiableMap(new LinkedHashMap<>(params));
        Complaint complaint =
                new Complaint(code, Bundle.keyOf(code), copied, message == null ? null : locale -> message);
        return Wording.BUILT_IN.violation(Failure.at(Path.parse(path), complaint));
    }

    public static Failure failureOf(WordedFailure violation) {
        return violation.failure;
    }

    /** A violation that has only the built-in wording, with an application's messages and labels as well. */
    public static Violation withMessages(Violation violation, Messages messages) {
        return violation instanceof WordedFailure worded && worded.wording.application() == null
                ? new Wording(worded.wording.texts(), messages).violation(worded.failure)
                : violation;
    }

    /** This violation, and its causes, under the names that the client used. Its message stays as it is. */
    public WordedFailure sentAs(UnaryOperator<Path> spelling) {
        return new WordedFailure(failure.sentAs(spelling), wording);
    }

    @Override
    public String path() {
        return failure.sent().toString();
    }

    @Override
    public String pointer() {
        return failure.sent().pointer();
    }

    @Override
    public String code() {
        return failure.complaint().code();
    }

    @Override
    public Map<String, Object> params() {
        Map<String, Object> params = new LinkedHashMap<>(failure.complaint().params());
        params.replaceAll((name, value) -> {
            List<Path> fields = Path.listedIn(value);
            if (!fields.isEmpty()) {
                return fields.stream().map(Path::toString).toList();
            }
            return value instanceof Path || value instanceof Offset || value instanceof Shift
                    ? value.toString()
                    : value;
        });
        return Collections.unmodifiableMap(params);
    }

    @Override
    public String message(Locale locale) {
        return wording.message(failure, locale);
    }

    @Override
    public List<Violation> causes() {
        return wording.violations(failure.causes());
    }

    @Override
    public String schemaPath() {
        return failure.complaint().schemaPath();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WordedFailure violation
                && failure.sent().equals(violation.failure.sent())
                && code().equals(violation.code())
                && params().equals(violation.params());
    }

    @Override
    public int hashCode() {
        return Objects.hash(failure.sent(), code());
    }

    /** The path and the code. A key's control characters are masked, so that it cannot forge a line in a log. */
    @Override
    public String toString() {
        return failure.path().segments().isEmpty()
                ? code()
                : path().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + ": " + code();
    }
}
