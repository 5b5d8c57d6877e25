package dev.portcullis.benchmark;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Runs fifty other schemas until they are hot, so that the JIT compiler's profiles are an application's. */
final class OtherSchemas {
    private static final List<String> RULES = List.of(
            "required|string|between:2,40",
            "required|integer|between:1,500",
            "required|numeric|min:0",
            "nullable|email",
            "required|uuid",
            "regex:[a-z]+\\d*",
            "required|list|max:5",
            "in:red,green,7",
            "date|after:2020-01-01",
            "boolean",
            "required_if:a,red|url",
            "alpha_dash|max:12",
            "trim|lower|min:3",
            "different:b",
            "regex:[A-Z]{2}\\d{2}");

    private static final List<Object> VALUES = List.of(
            "red",
            7,
            900L,
            2.5,
            new BigDecimal("-1.25"),
            "some@example.org",
            UUID.randomUUID(),
            "",
            List.of(1, "two"),
            LocalDate.of(2024, 2, 29),
            true,
            "https://example.org/",
            " Ünïcödé ",
            Map.of("k", 1),
            "AB12");

    record Three(Object a, Object b, Object c) {}

    record Page(List<Object> rows) {}

    private OtherSchemas() {}

    /** Returns how long all their messages were, for the caller to consume. */
    static long run() {
        Random random = new Random(50);
        long length = 0;
        for (int schema = 0; schema < 50; schema++) {
            boolean paged = schema % 3 == 0;
            Validator validator = Schema.rules(Stream.of("a", "b", "c")
                            .map(name -> (paged ? "rows.*." : "") + name + "=" + pick(RULES, random))
                            .toArray(String[]::new))
                    .compile();
            List<Object> inputs =
                    Stream.generate(() -> input(paged, random)).limit(12).toList();
            for (int call = 0; call < 12_000; call++) {
                Object input = inputs.get(call % inputs.size());
                length += validator.isValid(input) ? 1 : 0;
                for (Violation violation : validator.validate(input).violations()) {
                    length += violation.message().length();
                }
            }
        }
        return length;
    }

    private static Object input(boolean paged, Random random) {
        Three row = new Three(pick(VALUES, random), pick(VALUES, random), pick(VALUES, random));
        Object data = paged ? new Page(List.of(row, row)) : row;
        return switch (random.nextInt(3)) {
            case 0 -> JsonMapper.shared().valueToTree(data);
            case 1 -> JsonMapper.shared().convertValue(data, Map.class);
            default -> data;
        };
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
