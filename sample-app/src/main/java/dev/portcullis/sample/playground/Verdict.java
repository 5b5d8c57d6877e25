package dev.portcullis.sample.playground;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.portcullis.Violation;
import java.util.List;
import java.util.Locale;

/** What came of a trial. The two documents are JSON text, so that a browser rounds none of their numbers. */
record Verdict(
        List<Entry> violations,
        boolean truncated,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> doubts,
        String data,
        String jsonSchema) {
    record Entry(String field, String code, String detail, List<Entry> causes) {
        static List<Entry> of(List<Violation> violations, Locale locale) {
            return violations.stream()
                    .map(one -> new Entry(one.path(), one.code(), one.message(locale), of(one.causes(), locale)))
                    .toList();
        }
    }
}
