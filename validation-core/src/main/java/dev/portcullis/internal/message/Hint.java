package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.engine.Failure;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A second sentence for a value that seems to be what the first one asks for. */
enum Hint {
    /** The right value was sent as text. */
    UNQUOTED,
    /** The file may well have the right name, but has no content. */
    EMPTY_FILE;

    private static final Pattern WHOLE = Pattern.compile("-?(?:0|[1-9][0-9]{0,17})");
    private static final Set<String> FILE_CONTENT = Set.of("image.types", "mimes", "mimetypes", "dimensions");

    String key() {
        return "hint." + name().toLowerCase(Locale.ROOT);
    }

    static @Nullable Hint about(Failure failure) {
        Complaint complaint = failure.complaint();
        Object input = failure.input();
        if (input instanceof String text) {
            return complaint.target() != Complaint.Target.KEY && wouldFitUnquoted(text, complaint) ? UNQUOTED : null;
        }
        return input != null
                        && FILE_CONTENT.contains(complaint.key())
                        && Kind.of(input) == Kind.FILE
                        && Uploads.of(input).size() == 0
                ? EMPTY_FILE
                : null;
    }

    private static boolean wouldFitUnquoted(String text, Complaint complaint) {
        return switch (complaint.key()) {
            case "boolean" -> text.equals("true") || text.equals("false");
            case "integer" -> WHOLE.matcher(text).matches();
            case "numeric" -> ValueText.isNumber(text);
            case "in" ->
                ValueText.isJsonLiteral(text)
                        && complaint.params().get("values") instanceof Collection<?> values
                        && values.stream()
                                .anyMatch(value -> !(value instanceof CharSequence)
                                        && ValueText.plain(value).equals(text));
            default -> false;
        };
    }
}
