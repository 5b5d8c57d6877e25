package dev.portcullis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded schemas and documents over a few names, so that rules and data often meet. */
record RandomData(Random random) {
    private static final List<String> NAMES = List.of("a", "b", "c");

    private static final List<String> PATHS =
            List.of("a", "b", "c", "a.b", "a.*", "b.*.a", "b.*.c.*", "c.0", "*", "*.a", "a.b.c", "");

    private static final List<String> OWN_RULES = List.of(
            "required",
            "required",
            "present",
            "filled",
            "nullable",
            "sometimes",
            "bail",
            "prohibited",
            "missing",
            "accepted",
            "string",
            "integer",
            "numeric",
            "boolean",
            "list",
            "map",
            "array",
            "decimal:0,2",
            "date",
            "min:2",
            "max:5",
            "gt:1",
            "in:1,x,abc",
            "not_in:2,x",
            "email",
            "uuid",
            "alpha",
            "regex:[a-z]+",
            "multiple_of:0.5",
            "contains:x",
            "digits:1",
            "prime",
            "json",
            "trim",
            "upper",
            "default:3",
            "exclude",
            "escape_html",
            "any_of:(integer|min:3),(alpha)",
            "one_of:(numeric),(max:2)",
            "none_of:(in:1)",
            "all_of:(string),(min:2)");

    private static final List<String> RULES_ON_OTHERS = List.of(
            "same:b",
            "different:c",
            "required_if:a,1",
            "required_with:b",
            "exclude_if:c,x",
            "distinct",
            "in_array:b.*",
            "lte:c",
            "when:a,x,(required|integer)",
            "after:b",
            "key_of:a");

    private static final List<Object> SCALARS = List.of(
            "",
            " ",
            "x",
            "abc",
            " x ",
            "1",
            "2.50",
            "a@b.co",
            "true",
            "<b>",
            "2024-02-29",
            "😀😀",
            "1e999999999",
            0,
            1,
            2,
            7,
            1000,
            -3L,
            Long.MAX_VALUE,
            2.5,
            new BigDecimal("1.50"),
            new BigDecimal("1e5000"),
            BigInteger.TEN.pow(30),
            true,
            false);

    record Three(Object a, Object b, Object c) {}

    record Primitives(int a, double b, boolean c) {}

    /** A schema that compiles. */
    Schema schema(boolean readsOtherFields) {
        while (true) {
            Schema schema = Schema.rules(Stream.generate(() -> line(readsOtherFields))
                            .limit(1 + random.nextInt(4))
                            .toArray(String[]::new))
                    .unknownFields(random.nextBoolean() ? UnknownFields.ALLOW : pick(List.of(UnknownFields.values())))
                    .labels(random.nextInt(4) == 0 ? Map.of("a.1", "second", "b.*.a", "inner") : Map.of())
                    .messages(random.nextInt(4) == 0 ? Map.of("min", ":attribute :position is :input") : Map.of());
            try {
                schema.compile();
                return schema;
            } catch (SchemaException contradictory) {
                // Random rules often contradict each other.
            }
        }
    }

    private String line(boolean readsOtherFields) {
        String path = pick(PATHS);
        return (path.isEmpty() ? "" : path + "=")
                + Stream.generate(() -> pick(readsOtherFields && random.nextInt(4) == 0 ? RULES_ON_OTHERS : OWN_RULES))
                        .limit(1 + random.nextInt(4))
                        .collect(Collectors.joining("|"));
    }

    /** Maps, lists and scalars. */
    Object json() {
        return value(0, false);
    }

    /** Also records, arrays, sets, Optionals and dates. */
    Object java() {
        return value(0, true);
    }

    private Object value(int depth, boolean java) {
        int kind = depth == 0 && random.nextInt(8) > 0 ? 0 : random.nextInt(depth > 3 ? 1 : 8) + (depth > 3 ? 4 : 0);
        if (kind < 2) {
            if (java && random.nextBoolean()) {
                return random.nextInt(4) == 0
                        ? new Primitives(random.nextInt(9), random.nextInt(9) / 2.0, random.nextBoolean())
                        : new Three(value(depth + 1, true), value(depth + 1, true), value(depth + 1, true));
            }
            Map<String, Object> map = new LinkedHashMap<>();
            NAMES.stream().filter(name -> random.nextInt(4) > 0).forEach(name -> map.put(name, value(depth + 1, java)));
            if (random.nextInt(5) == 0) {
                map.put(pick(List.of("other_key", "a.b", "*", "", "~/ é")), value(depth + 1, java));
            }
            return map;
        }
        if (kind < 4) {
            List<Object> list = new ArrayList<>();
            IntStream.range(0, random.nextInt(4)).forEach(i -> list.add(value(depth + 1, java)));
            return java && random.nextInt(4) == 0 ? list.toArray() : list;
        }
        if (java && random.nextInt(6) == 0) {
            return pick(List.of(
                    Optional.empty(),
                    Optional.of("x"),
                    LocalDate.of(2024, 1, 1),
                    UnknownFields.STRIP,
                    Double.NaN,
                    Set.of(1)));
        }
        return random.nextInt(10) == 0 ? null : pick(SCALARS);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
