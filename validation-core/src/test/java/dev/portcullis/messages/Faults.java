package dev.portcullis.messages;

import dev.portcullis.Conformance;
import dev.portcullis.Violation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the data of a test, and spells out its violations. */
final class Faults {
    private Faults() {}

    /** JSON with single quotes, as maps and lists. */
    static Object json(String text) {
        return Conformance.JSON.readValue(text.replace('\'', '"'), Object.class);
    }

    /** The violations, with each choice replaced by its innermost causes. */
    static List<Violation> innermost(List<Violation> violations) {
        return violations.stream()
                .flatMap(each -> each.causes().isEmpty() ? Stream.of(each) : innermost(each.causes()).stream())
                .toList();
    }

    /** Such as {@code a:min b:required}. */
    static String codes(List<Violation> violations) {
        return violations.stream().map(each -> each.path() + ":" + each.code()).collect(Collectors.joining(" "));
    }

    /** The same for the innermost causes, with the values of each {@code in}. */
    static String causes(List<Violation> violations) {
        return innermost(violations).stream()
                .map(each -> codes(List.of(each))
                        + (each.code().equals("in") ? each.params().get("values") : ""))
                .collect(Collectors.joining(" "));
    }
}
