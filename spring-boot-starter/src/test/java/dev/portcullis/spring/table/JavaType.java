package dev.portcullis.spring.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A column of the table: a Java type, and values of it as JSON. A value may be another spelling of the first.
 *
 * @param source the type as Java source has it
 * @param size the size of the first value
 */
record JavaType(String source, int size, List<JsonNode> values) {

    /** An image of one pixel. */
    private static final String PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

    static final List<JavaType> ALL = List.of(
            of("String", 3, """
                    'abc', 'ABCD', ' a ', '7', '12', '0', '1', '1.50',  'CARD', 'ann@example.com',
                    'https://example.com', '192.0.2.1', '::1', '01:23:45:67:89:ab', '01ARZ3NDEKTSV4RRFFQ69G5FAV',
                    '550e8400-e29b-41d4-a716-446655440000', 'aGk=', '#fff', '2.1.0', '+14155552671', 'long enough',
                    '11010519491231002X', 'Europe/Oslo', '2026-06-15', '2020-01-31', '2030-01-31', '09:30',
                    'NO9386011117947', 'DEUTDEFF', '9780306406065', 'DE', 'EUR', 'PT1H'"""),
            of("Character", 1, "'a', 'B', '7', '2', '1', '0'"),
            of("Boolean", 1, "true, false"),
            of("boolean", 1, "true, false"),
            of("int", 7, "7, 12, 1, 0, -3, 96385067, 1861972717"),
            of("Integer", 7, "7, 12, 1, 0, -3, 96385067, 1861972717"),
            of("Short", 7, "7, 12, 1, 0, -3, 18"),
            of("Long", 7, "7, 12, 1, 0, 9007199254740993, 9780306406065"),
            of("BigInteger", 7, "7, 12, 1, 0, 123456789012345678901234567890, 9780306406065"),
            of("Float", 7, "7, 12, 1, 0, 2.25, 18"),
            of("Double", 7, "7, 12, 1, 0, 2.25, 9780306406065"),
            of("BigDecimal", 7, "7, 12, 1, 0, 7.00, 2.25, 9780306406065"),
            of("Pay", 4, "'CARD', 'TRANSFER'"),
            of("UUID", 36, "'550e8400-e29b-41d4-a716-446655440000',  '00000000-0000-0000-0000-000000000000'"),
            of("URI", 21, "'https://example.com/a', 'urn:isbn:0451450523', 'a'"),
            of("Locale", 2, "'en', 'de_CH'"),
            of("Currency", 3, "'EUR', 'NOK'"),
            of("ZoneId", 11, "'Europe/Oslo', 'UTC', 'Etc/GMT0', 'EST5EDT', 'GB'"),
            of("LocalDate", 10, "'2026-06-15', '2020-01-31', '2030-01-31'"),
            of(
                    "LocalDateTime",
                    10,
                    "'2026-06-15T00:00', '2026-06-15T00:00:00', '2020-01-31T09:30', '2030-01-31T09:30'"),
            of("Instant", 10, moments()),
            of("OffsetDateTime", 10, moments()),
            of("ZonedDateTime", 10, moments()),
            of("LocalTime", 5, "'09:30', '09:30:00', '00:00', '17:45:10'"),
            of("OffsetTime", 5, "'09:30Z', '09:30:00Z', '00:00Z', '17:45:10+02:00'"),
            of("YearMonth", 7, "'2026-06', '2020-01', '2030-01'"),
            of("Year", 2026, "'2026', '2020', '2031', 2026, 7"),
            of("MonthDay", 7, "'--06-15', '--01-31', '--12-24'"),
            of("Duration", 3600, "'PT1H', 'PT60M', 'PT59M59.5S', 'PT999H', 3600, 7, 1.50"),
            of("Period", 30, "'P30D', 'P1M', 'P2W', 'P999Y'"),
            of("byte[]", 1, "'%s', 'YWJj', '%s', '%s'".formatted(letters(1024), letters(1025), PNG)),
            of("Optional<Integer>", 7, "7, 12, 1, 0, 96385067, 1861972717"),
            of("List<String>", 2, "['abc', 'b'], ['abc'], ['b', 'b', 'c']"),
            of("List<Integer>", 2, "[2, 12], [2], [1, 1, 3]"),
            of("List<LocalTime>", 2, "['09:30', '10:00'], ['09:30:00'], ['08:00', '08:00:00', '11:00']"),
            of("Set<Pay>", 2, "['CARD', 'TRANSFER'], ['CARD'], ['TRANSFER']"),
            of("int[]", 2, "[2, 12], [2], [1, 1, 3]"),
            of("Map<String, Integer>", 2, "{'lo': 1, 'hi': 2}, {'lo': 1}, {'x': 1, 'y': 1, 'z': 1}"),
            of("Range", 2, "{'lo': 1, 'hi': 2}, {'lo': 1}, {'hi': 1}, {'lo': 1, 'hi': 1}"));

    private static JavaType of(String source, int size, String values) {
        JsonNode parsed = JsonMapper.builder()
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build()
                .readTree("[" + values.replace('\'', '"') + "]");
        return new JavaType(source, size, parsed.valueStream().toList());
    }

    private static String moments() {
        return "'2026-06-15T00:00:00Z', '2026-06-15T02:00:00+02:00', '2020-01-31T09:30:00Z', '2030-01-31T09:30:00Z'";
    }

    private static String letters(int count) {
        return Base64.getEncoder().encodeToString("a".repeat(count).getBytes(UTF_8));
    }

    /** The first value as a rule's argument: its text, its first item or its first key. */
    String literal() {
        JsonNode first = values.get(0);
        return first.isObject()
                ? first.propertyNames().iterator().next()
                : (first.isArray() ? first.get(0) : first).asString();
    }

    boolean isPrimitive() {
        return source.equals("int") || source.equals("boolean");
    }

    /** Whether a value is a number for a type that is otherwise text, as only a mapper reads one. */
    boolean needsMapper(JsonNode value) {
        return value.isNumber() && values.get(0).isString();
    }

    /** The type as it is declared where null is allowed. */
    String nullable() {
        return isPrimitive()
                ? source
                : source.endsWith("[]") ? source.replace("[]", " @Nullable []") : "@Nullable " + source;
    }

    /** A value as a query or form sends it, or null if those have no way to. */
    List<String> texts(JsonNode value) {
        if (value.isObject() || needsMapper(value) || value.asString("").equals(PNG)) {
            return null;
        }
        if (source.equals("byte[]")) {
            return List.of(new String(Base64.getDecoder().decode(value.asString()), UTF_8));
        }
        return value.isArray() ? value.valueStream().map(JsonNode::asString).toList() : List.of(value.asString());
    }

    @Override
    public String toString() {
        return source;
    }
}
