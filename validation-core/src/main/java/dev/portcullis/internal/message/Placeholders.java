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
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills the placeholders of one failure's message. */
public final class Placeholders implements Function<String, @Nullable String> {
    private static final Set<String> GENERAL =
            Set.of("attribute", "input", "value", "values", "other", "others", "index", "position");
    private static final int MOST_LISTED = 20;

    private final Failure failure;
    private final Wording wording;
    private final Locale locale;

    Placeholders(Failure failure, Wording wording, Locale locale) {
        this.failure = failure;
        this.wording = wording;
        this.locale = locale;
    }

    /** Refuses a message with a placeholder that neither a built-in rule nor one with these params can fill. */
    public static void verify(String location, String message, Set<String> params) {
        Set<String> known = new TreeSet<>(GENERAL);
        known.addAll(Bundle.placeholders());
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
            return wording.attribute(failure, locale);
        }
        Map<String, Object> params = failure.complaint().params();
        if (params.get(name) != null) {
            return param(params, name);
        }
        Object shown = failure.complaint().shown().get(name);
        if (shown != null) {
            return text(shown);
        }
        return switch (name) {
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
            return wording.label(other, 0, locale);
        }
        if (param instanceof Shift shift) {
            return shift.steps().stream()
                    .map(step -> (step.amount() < 0 ? "-" : "+")
                            + Bundle.of(locale).text("offset." + step.units(), Math.abs(step.amount())))
                    .collect(Collectors.joining(" "));
        }
        if (param instanceof Offset offset) {
            return offset.date();
        }
        if (param instanceof Collection<?> values) {
            StringJoiner listed = new StringJoiner(", ", "", values.size() > MOST_LISTED ? ", …" : "");
            Iterator<?> each = values.iterator();
            for (int i = 0; i < MOST_LISTED && each.hasNext(); i++) {
                listed.add(text(each.next()));
            }
            return listed.toString();
        }
        return param instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.toPlainString()
                : String.valueOf(param);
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
