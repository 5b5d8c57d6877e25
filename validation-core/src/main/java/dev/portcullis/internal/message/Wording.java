package dev.portcullis.internal.message;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Echo;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.spi.Messages;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the words for failures: a field's own message, then the schema's, the application's and the built-in one. */
public record Wording(Texts texts, @Nullable Messages application) {
    public static final Wording BUILT_IN = new Wording(Texts.NONE, null);

    /** Each wildcard doubles the keys to try, so with more than these only the two extremes are tried. */
    private static final int MOST_MIXED_WILDCARDS = 3;

    public Violation violation(Failure failure) {
        return new WordedFailure(failure, this);
    }

    public List<Violation> violations(List<Failure> failures) {
        return failures.isEmpty() ? List.of() : new Violations(failures, this);
    }

    String message(Failure failure, Locale locale) {
        Echo echo = Hint.about(failure) == null ? failure.echo() : null;
        String known = echo == null ? null : echo.recall(this, locale);
        return known == null ? worded(failure, echo != null && isAlikeEachTime(failure) ? echo : null, locale) : known;
    }

    private String worded(Failure failure, @Nullable Echo echo, Locale locale) {
        Transcript transcript = echo == null || application == null ? null : new Transcript(application);
        Wording wording = transcript == null ? this : new Wording(texts, transcript);
        Labels labels = new Labels(failure, wording, locale);
        Template own = wording.ownTemplate(failure, locale);
        String message = own == null
                ? new BuiltInMessage(failure, labels, Bundle.of(locale)).text()
                : own.fill(new Placeholders(failure, labels, Bundle.of(locale)));
        if (echo != null && !labels.gavePosition() && (own == null || !own.tellsOfTheData())) {
            echo.keep(this, locale, message, transcript == null ? () -> true : transcript::holds);
        }
        return message;
    }

    /** An application's messages or a schema's may single out one index, and an offset's date moves. */
    private boolean isAlikeEachTime(Failure failure) {
        return failure.complaint().template() == null
                && (failure.wildcards() == 0 || (application == null && !texts.singlesOutItems()))
                && failure.complaint().params().values().stream().noneMatch(Offset.class::isInstance);
    }

    /** The message that comes before the built-in one, or null. */
    private @Nullable Template ownTemplate(Failure failure, Locale locale) {
        Complaint complaint = failure.complaint();
        // A message about a rule would hide that a limit, not the rule, refused the value.
        String own = complaint.key().startsWith("limit.") ? null : own(failure, locale);
        if (own != null) {
            return Template.of(own);
        }
        String verbatim = complaint.template() instanceof Complaint.Verbatim words ? words.apply(locale) : null;
        return verbatim == null ? null : Template.verbatim(verbatim);
    }

    private @Nullable String own(Failure failure, Locale locale) {
        Complaint complaint = failure.complaint();
        String text = failure.notes().message();
        if (text == null) {
            text = texts.message(failure.path(), complaint.code());
        }
        if (text != null) {
            return lookedUp(text, locale);
        }
        if (application != null) {
            text = byPath(
                    application,
                    "portcullis.message.",
                    failure.path(),
                    failure.wildcards(),
                    "." + complaint.code(),
                    locale);
            text = text == null ? application.find("portcullis.message." + complaint.code(), locale) : text;
        }
        return text == null && complaint.template() != null && !(complaint.template() instanceof Complaint.Verbatim)
                ? complaint.template().apply(locale)
                : text;
    }

    /** The application's text for a schema's {@code {key}}. Any other text, and a key that it lacks, stays as it is. */
    private String lookedUp(String text, Locale locale) {
        String key = Texts.keyIn(text);
        String found = key == null || application == null ? null : application.find(key, locale);
        return found == null ? text : found;
    }

    /** The label that the schema or the application gives a path, or null. */
    @Nullable
    String label(Path path, long wildcards, Locale locale) {
        String label = texts.label(path);
        if (label != null) {
            return lookedUp(label, locale);
        }
        return application == null ? null : byPath(application, "portcullis.label.", path, wildcards, "", locale);
    }

    /** Tries the path itself, then with {@code *} for its indexes and for the keys that a wildcard stood for. */
    private static @Nullable String byPath(
            Messages source, String prefix, Path path, long wildcards, String suffix, Locale locale) {
        List<Object> segments = path.segments();
        if (segments.isEmpty() || segments.size() >= Long.SIZE) {
            return null;
        }
        long open = wildcards & ((1L << segments.size()) - 1);
        for (int i = 0; i < segments.size(); i++) {
            open |= segments.get(i) instanceof Integer ? 1L << i : 0;
        }
        long starred = 0;
        do {
            StringJoiner key = new StringJoiner(".", prefix, suffix);
            for (int i = 0; i < segments.size(); i++) {
                key.add(
                        (starred >> i & 1) == 1
                                ? "*"
                                : Path.shorten(segments.get(i).toString()));
            }
            String text = source.find(key.toString(), locale);
            if (text != null) {
                return text;
            }
            // The next subset of the open positions.
            starred = Long.bitCount(open) > MOST_MIXED_WILDCARDS ? starred ^ open : (starred - open) & open;
        } while (starred != 0);
        return null;
    }
}
