package dev.portcullis.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a schema says about null, which rules decide apart from every other value. */
final class Nulls {
    private Nulls() {}

    /** Whether null passes, or null if that depends on a reference. */
    static @Nullable Boolean pass(Fragment schema) {
        if (!schema.types().contains("null")
                || schema.get("const") != null
                || (schema.has("enum") && !listsNull(schema))) {
            return false;
        }
        List<@Nullable Boolean> verdicts = new ArrayList<>();
        schema.schemas("allOf").forEach(part -> verdicts.add(pass(part)));
        if (schema.has("$ref")) {
            verdicts.add(null);
        }
        if (schema.has("not")) {
            verdicts.add(count(List.of(schema.schema("not")), passed -> passed == 0));
        }
        if (schema.has("anyOf")) {
            verdicts.add(count(schema.schemas("anyOf"), passed -> passed > 0));
        }
        if (schema.has("oneOf")) {
            verdicts.add(count(schema.schemas("oneOf"), passed -> passed == 1));
        }
        if (schema.has("if")) {
            Boolean test = pass(schema.schema("if"));
            verdicts.add(test == null ? null : pass(schema.schema(test ? "then" : "else")));
        }
        return verdicts.contains(false) ? Boolean.FALSE : verdicts.contains(null) ? null : Boolean.TRUE;
    }

    private static @Nullable Boolean count(List<Fragment> schemas, IntPredicate enough) {
        int passed = 0;
        for (Fragment schema : schemas) {
            Boolean verdict = pass(schema);
            if (verdict == null) {
                return null;
            }
            passed += verdict ? 1 : 0;
        }
        return enough.test(passed);
    }

    private static boolean listsNull(Fragment schema) {
        return schema.list("enum").stream().anyMatch(Objects::isNull);
    }

    /** The schema with null allowed or refused, and all else as it was. */
    static Fragment set(Fragment schema, boolean allowed) {
        if (Objects.equals(pass(schema), allowed)) {
            return schema;
        }
        if (!allowed) {
            return schema.and(Fragment.NOT_NULL);
        }
        if (schema.isFalse()) {
            return Fragment.NULL.and(Fragment.unsaid(schema.unsaid()));
        }
        Fragment wider = schema;
        if (!schema.types().contains("null")) {
            wider = wider.with(
                    "type",
                    Stream.concat(schema.types().stream(), Stream.of("null")).toList());
        }
        if (schema.has("enum") && !listsNull(schema)) {
            List<@Nullable Object> values = new ArrayList<>(schema.list("enum"));
            values.add(null);
            wider = wider.with("enum", values);
        }
        if (schema.has("anyOf") && !Objects.equals(pass(schema.keeping("anyOf"::equals)), true)) {
            wider = wider.with(
                    "anyOf",
                    Stream.concat(schema.schemas("anyOf").stream(), Stream.of(Fragment.NULL))
                            .toList());
        }
        if (schema.has("allOf")) {
            wider = wider.with(
                    "allOf",
                    schema.schemas("allOf").stream()
                            .map(part -> set(part, true))
                            .toList());
        }
        return Objects.equals(pass(wider), true)
                ? wider
                : Fragment.of("anyOf", List.of(schema.without(Fragment.RULES), Fragment.NULL))
                        .and(schema.keeping(Fragment.RULES::equals));
    }
}
