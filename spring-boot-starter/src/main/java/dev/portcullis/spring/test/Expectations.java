package dev.portcullis.spring.test;

import dev.portcullis.spring.ValidationProblem.Entry;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the assertions and the matchers expect of violations. Each method returns its failure's message, or null. */
record Expectations(List<Entry> found) {

    @Nullable
    String none() {
        return unless(found.isEmpty(), "no violations");
    }

    @Nullable
    String some(String field, String code) {
        return unless(found.stream().anyMatch(is(field, code)), "the violation \"" + summary(field, code) + "\"");
    }

    @Nullable
    String some(String field, String code, String message) {
        return unless(
                found.stream()
                        .filter(is(field, code))
                        .anyMatch(entry -> entry.detail().equals(message)),
                "the violation \"" + summary(field, code) + "\" with the message \"" + message + "\"");
    }

    @Nullable
    String noneAt(String field) {
        return unless(
                found.stream()
                        .noneMatch(entry ->
                                entry.field().equals(field) || entry.field().startsWith(field + ".")),
                "no violation at \"" + field + "\" or inside it");
    }

    @Nullable
    String only(String... expected) {
        List<String> actual = found.stream()
                .map(entry -> summary(entry.field(), entry.code()))
                .sorted()
                .toList();
        return unless(actual.equals(Stream.of(expected).sorted().toList()), "only the violations " + List.of(expected));
    }

    private static Predicate<Entry> is(String field, String code) {
        return entry -> entry.field().equals(field) && entry.code().equals(code);
    }

    private static String summary(String field, String code) {
        return field.isEmpty() ? code : field + ": " + code;
    }

    private @Nullable String unless(boolean met, String expected) {
        if (met) {
            return null;
        }
        return "Expected " + expected + ", but found"
                + (found.isEmpty()
                        ? " none."
                        : found.stream()
                                .map(entry ->
                                        "\n  " + summary(entry.field(), entry.code()) + " (" + entry.detail() + ")")
                                .collect(Collectors.joining("", ":", "")));
    }
}
