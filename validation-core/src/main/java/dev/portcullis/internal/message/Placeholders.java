package dev.portcullis.internal.message;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.time.FieldOffset;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.internal.time.Shift;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills the placeholders of a message that an application wrote. Params are given as the client gets them. */
public final class Placeholders implements Function<String, @Nullable String> {
    private static final Set<String> GENERAL = Set.of(
            "attribute", "subject", "input", "value", "values", "other", "others", "index", "position", "example");

    /** The params of errors that need no rule, and of rules that a message may be meant for in another schema. */
    private static final Set<String> BUILT_IN_PARAMS = Set.of(
            "charset",
            "column",
            "count",
            "date",
            "digits",
            "format",
            "fraction",
            "integer",
            "line",
            "max",
            "min",
            "size",
            "type",
            "version");

    private final Failure failure;
    private final Labels labels;
    private final Bundle bundle;

    Placeholders(Failure failure, Labels labels, Bundle bundle) {
        this.failure = failure;
        this.labels = labels;
        this.bundle = bundle;
    }

    /** Refuses a message with a placeholder that neither a built-in rule nor one with these params can fill. */
    public static void verify(String location, String message, Set<String> params) {
        Set<String> known = new TreeSet<>(GENERAL);
        known.addAll(BUILT_IN_PARAMS);
        known.addAll(params);
        for (String name : Template.of(message).placeholders()) {
            if (!known.contains(name)) {
                List<String> written = known.stream().map(each -> ":" + each).toList();
                throw new SchemaException(
                        location,
                        "The message \"" + message + "\" has the unknown placeholder :" + name + ".",
                        Spelling.didYouMean(":" + name, written, "Use one of " + String.join(", ", written) + "."));
            }
        }
    }

    @Override
    public @Nullable String apply(String name) {
        if (name.equals("attribute")) {
            return labels.attribute();
        }
        Map<String, Object> params = failure.complaint().params();
        if (params.get(name) != null) {
            return param(params, name);
        }
        return switch (name) {
            case "subject" -> Subject.of(failure, labels, bundle, false);
            case "example" -> BuiltInMessage.example(failure.complaint());
            case "input" -> input();
            case "index" -> position(0);
            case "position" -> position(1);
            case "value" ->
                params.size() == 1 ? text(params.values().iterator().next()) : first(params, "values", "date");
            case "values" -> first(params, "value", "others");
            case "other" -> first(params, "others", "date");
            case "others" -> first(params, "other", "date");
            default -> null;
        };
    }

    private @Nullable String first(Map<String, Object> params, String name, String otherwise) {
        String found = params.containsKey(name) ? name : otherwise;
        return params.get(found) == null ? null : param(params, found);
    }

    /** A field that a date is counted from is named together with its offset. */
    private String param(Map<String, Object> params, String name) {
        String text = text(params.get(name));
        return params.get(name + FieldOffset.PARAM_SUFFIX) instanceof Shift shift ? text + " " + text(shift) : text;
    }

    private String text(@Nullable Object param) {
        if (param instanceof Path other) {
            return labels.other(other);
        }
        if (param instanceof Shift shift) {
            return shift.steps().stream()
                    .map(step -> (step.amount() < 0 ? "-" : "+")
                            + bundle.text("offset." + step.units(), Math.abs(step.amount())))
                    .collect(Collectors.joining(" "));
        }
        if (param instanceof Offset offset) {
            return offset.date();
        }
        return param instanceof Collection<?> values ? ValueText.listed(values, this::text) : ValueText.plain(param);
    }

    /** A container is not spelled out: it may be huge, or hold values that no message asked for. */
    private String input() {
        Object input = failure.input();
        return switch (Kind.of(input)) {
            case ABSENT, OTHER -> "";
            case LIST -> "[…]";
            case MAP -> "{…}";
            case FILE -> Path.shorten(Uploads.of(requireNonNull(input)).name());
            default -> Path.shorten(Containers.name(input));
        };
    }

    private String position(int first) {
        List<Object> segments = failure.path().segments();
        for (int i = segments.size() - 1; i >= 0; i--) {
            if (segments.get(i) instanceof Integer index) {
                return Integer.toString(index + first);
            }
        }
        return "";
    }
}
