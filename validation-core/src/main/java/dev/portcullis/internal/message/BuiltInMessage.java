package dev.portcullis.internal.message;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.time.FieldOffset;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.internal.time.Shift;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words one failure from a language's bundle. Its params become phrases, such as "2 megabytes" for 2048. */
final class BuiltInMessage {
    /** For a field that has no format of its own. */
    private static final Map<String, String> EXAMPLES = Map.of(
            "date", "2030-01-31",
            "date.time", "2030-01-31T09:30:00",
            "date.offset", "2030-01-31T09:30:00Z",
            "time", "09:30:00",
            "duration", "PT30M");

    /** The messages in which a lone word is quoted, or "must be text" would not read as asking for the value "text". */
    private static final Set<String> EQUALITIES = Set.of("in", "not_in");

    private final Failure failure;
    private final Complaint complaint;
    private final Labels labels;
    private final Bundle bundle;
    private final Template template;

    BuiltInMessage(Failure failure, Labels labels, Bundle bundle) {
        this.failure = failure;
        this.complaint = Idioms.plainest(failure.complaint());
        this.labels = labels;
        this.bundle = bundle;
        boolean namesake = Catalogue.isCustom(complaint) && Catalogue.isAdded(complaint.key());
        Template found = namesake ? null : bundle.find(complaint.key(), count());
        this.template = found == null ? requireNonNull(bundle.find("invalid", null)) : found;
    }

    /** A value in the form that a complaint asks for, or null if it has none. */
    static @Nullable String example(Complaint complaint) {
        Object own = complaint.shown().get("example");
        return own == null ? EXAMPLES.get(complaint.key()) : own.toString();
    }

    /** What chooses the plural form: the last number, or else the list. */
    private @Nullable Object count() {
        Object count = null;
        for (Object param : complaint.params().values()) {
            count = param instanceof Number || (param instanceof Collection && count == null) ? param : count;
        }
        return complaint.shown().get("values") instanceof Collection<?> values ? values : count;
    }

    String text() {
        String message = template.fill(this::placeholder);
        Hint hint = Hint.about(failure);
        return hint == null ? message : bundle.phrase(hint.key(), Map.of("message", message));
    }

    private @Nullable String placeholder(String name) {
        return switch (name) {
            case "subject" ->
                Subject.of(failure, labels, bundle, EnglishNouns.fitsAnyNumber(template.after("subject")));
            case "example" -> example(complaint);
            case "texts" -> listed(ValueText::json);
            case "types" -> listed(type -> Phrases.type(type, bundle));
            case "dimensions" -> {
                String bounds = Phrases.dimensions(complaint.params(), bundle);
                yield bounds.isEmpty() ? listed(ValueText::plain) : bounds;
            }
            default -> {
                Object param = param(name);
                // An application that raises an error may have given a param under a related name.
                yield param == null ? new Placeholders(failure, labels, bundle).apply(name) : phrase(name, param);
            }
        };
    }

    private @Nullable Object param(String name) {
        Object shown = complaint.shown().get(name);
        return shown == null ? complaint.params().get(name) : shown;
    }

    /** The rule's list. If an application raised the error without one, the text names the param that is missing. */
    private String listed(Function<@Nullable Object, String> text) {
        return Stream.of("texts", "values", "value")
                .flatMap(name -> Stream.ofNullable(param(name)))
                .findFirst()
                .map(param -> ValueText.listed(param instanceof Collection<?> values ? values : List.of(param), text))
                .orElse(":values");
    }

    private String phrase(String name, Object param) {
        if (param instanceof Path other) {
            String field = Subject.reference(labels.located(other), bundle);
            return complaint.params().get(name + FieldOffset.PARAM_SUFFIX) instanceof Shift shift
                    ? Phrases.shifted(field, shift, bundle)
                    : field;
        }
        List<Path> fields = Path.listedIn(param);
        if (!fields.isEmpty()) {
            return fields.size() == 1
                    ? phrase(name, fields.get(0))
                    : ValueText.listed(
                            fields, field -> Subject.quoted(labels.located((Path) requireNonNull(field)), bundle));
        }
        if (name.equals("other") && param instanceof String label) {
            return Subject.reference(label, bundle);
        }
        if (param instanceof Collection<?> values) {
            if (values.size() == 1 && EQUALITIES.contains(complaint.key())) {
                return ValueText.listed(values, ValueText::json);
            }
            return name.equals("values") ? ValueText.choices(values) : ValueText.listed(values, ValueText::plain);
        }
        if (param instanceof Offset offset) {
            return offset.date();
        }
        if (param instanceof Number kilobytes
                && complaint.key().endsWith(".file")
                && Double.isFinite(kilobytes.doubleValue())) {
            return Phrases.fileSize(kilobytes, bundle);
        }
        boolean isDate = name.equals("date") || complaint.key().endsWith(".date");
        return isDate && Bundle.has("moment." + param) ? bundle.text("moment." + param) : ValueText.plain(param);
    }
}
