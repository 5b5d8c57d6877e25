package dev.portcullis.internal.message;

import static java.util.Objects.requireNonNull;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Echo;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.spi.Messages;
import java.util.Collection;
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
        Echo echo = failure.echo();
        String known = echo == null ? null : echo.recall(this, locale);
        return known == null ? worded(failure, locale) : known;
    }

    private String worded(Failure failure, Locale locale) {
        Echo echo = isAlikeEachTime(failure) ? failure.echo() : null;
        Transcript transcript = echo == null || application == null ? null : new Transcript(application);
        Wording wording = transcript == null ? this : new Wording(texts, transcript);
        Template template = wording.template(failure, locale);
        String message = template.fill(new Placeholders(failure, wording, locale));
        if (echo != null && !template.tellsOfTheData()) {
            echo.keep(this, locale, message, transcript == null ? () -> true : transcript::holds);
        }
        return message;
    }

    /** An application's messages or a schema's may single out one index, and an offset's date moves. */
    private boolean isAlikeEachTime(Failure failure) {
        return failure.echo() != null
                && failure.complaint().template() == null
                && (failure.wildcards() == 0 || (application == null && !texts.singlesOutItems()))
                && failure.complaint().params().values().stream().noneMatch(Offset.class::isInstance);
    }

    private Template template(Failure failure, Locale locale) {
        Complaint complaint = failure.complaint();
        // A message about a rule would hide that a limit, not the rule, refused the value.
        String own = complaint.key().startsWith("limit.") ? null : own(failure, locale);
        if (own != null) {
            return Template.of(own);
        }
        String verbatim = complaint.template() instanceof Complaint.Verbatim words ? words.apply(locale) : null;
        if (verbatim != null) {
            return Template.verbatim(verbatim);
        }
        Object count = null;
        for (Object param : complaint.params().values()) {
            count = param instanceof Number || (param instanceof Collection && count == null) ? param : count;
        }
        Bundle bundle = Bundle.of(locale);
        boolean namesake = Catalogue.isCustom(complaint) && Catalogue.isAdded(complaint.key());
        Template builtIn = namesake ? null : bundle.find(complaint.key(), count);
        return builtIn == null ? requireNonNull(bundle.find("invalid", null)) : bundle.withMoments(builtIn, complaint);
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

    String attribute(Failure failure, Locale locale) {
        return label(failure.path(), failure.wildcards(), locale);
    }

    /** An item without a label of its own goes by its list's. */
    String label(Path path, long wildcards, Locale locale) {
        String label = givenLabel(path, wildcards, locale);
        List<Object> segments = path.segments();
        if (label != null || segments.isEmpty()) {
            return label == null ? Bundle.of(locale).text("attribute") : label;
        }
        Object last = segments.get(segments.size() - 1);
        // The index in "tags.0" is still a name while there is no list to read it from.
        boolean index = segments.size() > 1
                && (wildcards >>> (segments.size() - 1) & 1) == 0
                && Containers.index(last.toString()) >= 0;
        if (last instanceof String name && !index && !name.equals("*") && !name.isBlank()) {
            return inWords(Path.shorten(name));
        }
        return label(new Path(segments.subList(0, segments.size() - 1)), wildcards, locale);
    }

    private @Nullable String givenLabel(Path path, long wildcards, Locale locale) {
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

    /** {@code first_name}, {@code first-name} and {@code firstName} give "first name". */
    private static String inWords(String name) {
        boolean plain = true;
        for (int i = 0; i < name.length() && plain; i++) {
            plain = name.charAt(i) >= 'a' && name.charAt(i) <= 'z';
        }
        if (plain) {
            return name;
        }
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            char before = i == 0 ? ' ' : name.charAt(i - 1);
            boolean lowerNext = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
            if (Character.isUpperCase(c)
                    && Character.isLetterOrDigit(before)
                    && (!Character.isUpperCase(before) || lowerNext)) {
                words.append(' ');
            }
            words.append(c == '_' || c == '-' ? ' ' : Character.toLowerCase(c));
        }
        String text = words.toString().strip();
        return text.isEmpty() ? name : text;
    }
}
