package dev.portcullis.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Sixteen seeded documents with a known number of errors each. */
public enum Workload {
    SIGNUP_VALID(Model.Signup.class, 0),
    SIGNUP_INVALID(Model.Signup.class, 3),
    ORDER_VALID(Model.Order.class, 0),
    ORDER_INVALID(Model.Order.class, 5);

    static final int INSTANCES = 16;

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    final Class<?> type;
    final int errors;

    Workload(Class<?> type, int errors) {
        this.type = type;
        this.errors = errors;
    }

    boolean isSignup() {
        return type == Model.Signup.class;
    }

    /** The documents, parsed from JSON so that no text is a constant. */
    Object[] instances(Class<?> form) {
        Random random = new Random(7);
        return IntStream.range(0, INSTANCES)
                .mapToObj(i -> JSON.writeValueAsString(isSignup() ? signup(i, random) : order(i, random)))
                .map(json -> JSON.readValue(json, form))
                .toArray();
    }

    private Model.Signup signup(int i, Random random) {
        String role = List.of("user", "editor", "admin").get(i % 3);
        return errors == 0
                ? new Model.Signup("member_" + i, "member" + i + "@example.com", 18 + random.nextInt(80), role)
                : new Model.Signup("m" + i % 10, "member" + i + ".example.com", 1 + i, role);
    }

    private Model.Order order(int i, Random random) {
        List<Model.Item> items = new ArrayList<>();
        for (int n = 0; n < 100; n++) {
            String sku = "" + (char) ('A' + random.nextInt(26)) + "BC-" + (1000 + random.nextInt(9000));
            BigDecimal price = BigDecimal.valueOf(1 + random.nextInt(50_000), 2);
            int fault = errors > 0 && n % 20 == i ? n / 20 % 3 : -1;
            items.add(new Model.Item(
                    fault == 0 ? sku.toLowerCase(Locale.ROOT) : sku,
                    fault == 1 ? 0 : 1 + random.nextInt(999),
                    fault == 2 ? price.negate() : price));
        }
        String id = new UUID(random.nextLong(), random.nextLong()).toString();
        return new Model.Order(id, new Model.Customer("Customer " + i, "customer" + i + "@example.com"), items);
    }
}
