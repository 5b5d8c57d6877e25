package dev.portcullis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Seeded rule strings, and JSON-typed documents over the same few names: no text here spells a number or a boolean. */
final class RandomSchemas {
    private static final List<String> NAMES = List.of("a", "b", "c");
    private static final List<String> PATHS =
            List.of("a", "b", "c", "a", "b", "c", "a.b", "a.c", "a.*", "b.*.a", "b.*.c", "c.0", "a.b.c");
    private static final List<String> PRESENCE = words(
            "required required required present filled nullable nullable sometimes"
                    + " missing prohibited accepted declined required_if:@,x required_unless:@,x,2 required_if:@,null required_with:@"
                    + " required_with_all:@,@ required_without:@ required_without_all:@,@ present_if:@,true missing_with:@"
                    + " prohibited_unless:@,x prohibits:@ exclude exclude_if:@,x exclude_without:@ required_if_accepted:@"
                    + " when:@,x,(required|integer) when:@,2,(nullable),(list:string) when:@,true,(any_of:(string),(list))");
    private static final List<String> TYPES =
            words("string string string integer integer numeric boolean list map array set"
                    + " list:string,integer map:a,b decimal:0,1 date date_format:yyyy-MM-dd");
    private static final List<String> VALUES = words(
            "min:2 max:3 between:2,4 size:2 gt:2 lte:2.5 entries:2 in:x,abc,2 not_in:x,3"
                    + " alpha:ascii alpha_num:ascii alpha_dash:ascii ascii lowercase starts_with:a,x ends_with:c doesnt_start_with:a"
                    + " doesnt_end_with:c regex:[a-c]+ regex:/^A/i not_regex:b email uuid uuid:4 url uri ip ipv4 ipv6 hostname slug hex_color ulid"
                    + " mac_address json password:min=3 multiple_of:2 multiple_of:0.5 even odd prime digits:1 max_digits:1 distinct distinct:strict contains:x"
                    + " required_array_keys:a in_array_keys:a,b same:@ different:@ gt:@ confirmed any_of:(string|max:2),(integer)"
                    + " one_of:(min:2),(max:3) none_of:(string),(prime) none_of:(list|min:2) all_of:(required),(max:3)"
                    + " any_of:(required|list),(nullable|string) one_of:(lowercase),(min:3) any_of:(trim|in:x),(integer)");
    private static final List<String> CHANGES =
            words("trim lower upper escape_html default:x default:2 default:{} rename:z");
    private static final List<Object> SCALARS = Arrays.asList(
            null,
            null,
            true,
            false,
            2,
            2,
            3,
            4,
            7,
            -2,
            25,
            new BigDecimal("2.5"),
            new BigDecimal("3.25"),
            "",
            " ",
            "x",
            "x",
            "x",
            " x ",
            "X",
            "ab",
            "abc",
            "Abc",
            "a-b",
            "a<b",
            "hello world",
            "😀😀",
            "yes",
            "ann@example.com",
            "https://example.com/a",
            "urn:a:b",
            "192.0.2.1",
            "2001:db8::1",
            "#a0b1c2",
            "2026-02-28",
            "2026-02-30",
            "2026-02-28T10:00:00Z",
            "3fa85f64-5717-4562-b3fc-2c963f66afa6",
            "00:1a:2b:3c:4d:5e");

    private final Random random;

    RandomSchemas(long seed) {
        this.random = new Random(seed);
    }

    private static List<String> words(String spaced) {
        return List.of(spaced.split(" "));
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    /** Lines that may contradict each other, so that compiling refuses them. */
    List<String> lines() {
        return Stream.generate(() -> pick(PATHS))
                .limit(1 + random.nextInt(3))
                .distinct()
                .map(path -> path + "=" + rules(path))
                .toList();
    }

    private String rules(String path) {
        List<String> rules = new ArrayList<>();
        List<List<String>> families = List.of(CHANGES, PRESENCE, PRESENCE, TYPES, VALUES, VALUES);
        int[] percents = {15, 60, 15, 45, 55, 15};
        for (int i = 0; i < percents.length; i++) {
            if (chance(percents[i])) {
                rules.add(pick(families.get(i)));
            }
        }
        return Pattern.compile("@")
                .matcher(rules.isEmpty() ? "required" : String.join("|", rules))
                .replaceAll(at -> path.startsWith("b.*") && chance(60)
                        ? "b.*." + pick(NAMES)
                        : pick(List.of("a", "b", "c", "a.b")));
    }

    List<Object> documents(int count) {
        return Stream.generate(() -> chance(95) ? (Object) object(2) : value(1))
                .limit(count)
                .toList();
    }

    /** A copy of a document with one value replaced, removed or added. */
    Object mutated(Object document) {
        if (document instanceof Map<?, ?> map && chance(95)) {
            Map<Object, Object> copy = new LinkedHashMap<>(map);
            Object key = map.isEmpty() || chance(5) ? "other" : pick(List.copyOf(map.keySet()));
            copy.put(key, mutated(map.get(key)));
            copy.keySet().removeIf(name -> name.equals(key) && chance(20));
            return copy;
        }
        if (document instanceof List<?> list && !list.isEmpty() && chance(80)) {
            List<Object> copy = new ArrayList<>(list);
            copy.add(chance(30) ? copy.get(0) : mutated(copy.remove(0)));
            return copy;
        }
        return document instanceof Number && chance(40)
                ? pick(List.of(128, -129, 40_000, 1L << 31, Long.MAX_VALUE))
                : value(1);
    }

    private Map<String, Object> object(int depth) {
        Map<String, Object> object = new LinkedHashMap<>();
        NAMES.stream().filter(name -> chance(55)).forEach(name -> object.put(name, value(depth)));
        if (chance(8)) {
            object.put("other", value(0));
        }
        return object;
    }

    Object value(int depth) {
        if (depth == 0 || chance(55)) {
            return pick(SCALARS);
        }
        return chance(50)
                ? object(depth - 1)
                : Stream.generate(() -> value(depth - 1))
                        .limit(random.nextInt(4))
                        .toList();
    }
}
