package dev.portcullis.spring.test;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.spi.Messages;
import dev.portcullis.spring.ValidationProblem.Entry;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Turns violations into the entries that a response lists. */
final class Entries {

    private Entries() {}

    /** {@code messages} are the application's, for the violations that its own code raised. */
    static List<Entry> of(ViolationException invalid, @Nullable Messages messages, Locale language) {
        List<Finding> findings = invalid instanceof InvalidArguments known
                ? known.findings()
                : invalid.violations().stream()
                        .map(violation -> new Finding(Source.ARGUMENT, violation))
                        .toList();
        return findings.stream()
                .map(finding -> entry(finding.source(), finding.violation(), messages, language))
                .toList();
    }

    private static Entry entry(Source source, Violation violation, @Nullable Messages messages, Locale language) {
        return new Entry(
                source.wireName(),
                violation.path(),
                source == Source.BODY ? violation.pointer() : null,
                violation.code(),
                asJson(violation.params()),
                (messages == null ? violation : WordedFailure.withMessages(violation, messages)).message(language),
                violation.causes().stream()
                        .map(cause -> entry(source, cause, messages, language))
                        .toList());
    }

    /** The params as a client reads them, where a Long of 3 is an Integer. */
    private static Map<String, @Nullable Object> asJson(Map<String, Object> params) {
        JsonMapper mapper = JsonMapper.shared();
        return mapper.readValue(
                mapper.writeValueAsString(params), new TypeReference<Map<String, @Nullable Object>>() {});
    }

    /** The errors that a handler would find in its BindingResults. These know no params. */
    static List<Entry> ofBindingResults(@Nullable Object[] arguments, List<Input> inputs, Source parameters) {
        List<Entry> entries = new ArrayList<>();
        for (Input input : inputs) {
            if (input.hasBindingResult() && arguments[input.index() + 1] instanceof Errors errors) {
                Source source = input.role() == Input.Role.BODY ? Source.BODY : parameters;
                errors.getAllErrors().forEach(error -> entries.add(entry(source, error)));
            }
        }
        return List.copyOf(entries);
    }

    private static Entry entry(Source source, ObjectError error) {
        // Spring writes lines[0].sku for lines.0.sku.
        String field = error instanceof FieldError named ? named.getField().replaceAll("\\[([^]]*)]", ".$1") : "";
        return new Entry(
                source.wireName(),
                field.replaceFirst("^\\.", ""),
                null,
                Objects.requireNonNullElse(error.getCode(), "invalid"),
                Map.of(),
                Objects.requireNonNullElse(error.getDefaultMessage(), ""),
                List.of());
    }
}
