package dev.portcullis.spring;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The response to an invalid request, for Java clients and tests:
 *
 * <pre>{@code
 * ValidationProblem problem = exception.getResponseBodyAs(ValidationProblem.class);
 * }</pre>
 *
 * <p>It works with the exceptions of {@code RestClient} and {@code WebClient}. Any other RFC 9457 problem reads as one
 * without errors, and members that it doesn't know are ignored.
 *
 * @param type identifies the kind of problem
 * @param title a summary, in the response's language
 * @param status the HTTP status
 * @param detail how many values are invalid, in the response's language
 * @param instance the request's path
 * @param errors each violation, in the server's order
 * @param truncated whether checking stopped at the limit on errors
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record ValidationProblem(
        @JsonProperty("type") @Nullable String type,
        @JsonProperty("title") @Nullable String title,
        @JsonProperty("status") Integer status,
        @JsonProperty("detail") @Nullable String detail,
        @JsonProperty("instance") @Nullable String instance,
        @JsonProperty("errors") List<Entry> errors,
        @JsonProperty("truncated") Boolean truncated) {

    /** Takes absent members as empty, zero and false. */
    public ValidationProblem {
        status = status == null ? 0 : status;
        errors = errors == null ? List.of() : List.copyOf(errors);
        truncated = truncated != null && truncated;
    }

    /**
     * Returns the messages of each field, in order. The key is empty for errors about a body as a whole. A failed choice
     * adds the messages of its innermost causes, under their own fields.
     */
    public Map<String, List<String>> messagesByField() {
        Map<String, List<String>> grouped = new LinkedHashMap<>();
        for (Entry error : errors) {
            grouped.computeIfAbsent(error.field(), field -> new ArrayList<>()).add(error.detail());
            addCauses(error, grouped);
        }
        return grouped;
    }

    private static void addCauses(Entry choice, Map<String, List<String>> grouped) {
        for (Entry cause : choice.causes()) {
            if (cause.causes().isEmpty()) {
                List<String> messages = grouped.computeIfAbsent(cause.field(), field -> new ArrayList<>());
                // A field's own message is also that of its causes.
                if (!messages.contains(cause.detail())) {
                    messages.add(cause.detail());
                }
            }
            addCauses(cause, grouped);
        }
    }

    /**
     * One violation.
     *
     * @param in {@code body}, {@code query}, {@code path}, {@code header}, {@code cookie}, {@code form} or
     *     {@code argument}
     * @param field the path, such as {@code items.2.sku}
     * @param pointer the same as a JSON Pointer fragment, for a body's fields only
     * @param code the name of the rule that failed
     * @param params the rule's arguments
     * @param detail the message, in the response's language
     * @param causes for a rule with alternatives, the violations of the closest one
     */
    @JsonIgnoreProperties(ignoreUnknown = true)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Entry(
            @JsonProperty("in") String in,
            @JsonProperty("field") String field,
            @JsonProperty("pointer") @Nullable String pointer,
            @JsonProperty("code") String code,
            @JsonProperty("params") Map<String, @Nullable Object> params,
            @JsonProperty("detail") String detail,
            @JsonProperty("causes") List<Entry> causes) {

        /** Takes absent members as empty. */
        public Entry {
            field = field == null ? "" : field;
            params = params == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(params));
            causes = causes == null ? List.of() : List.copyOf(causes);
        }
    }
}
