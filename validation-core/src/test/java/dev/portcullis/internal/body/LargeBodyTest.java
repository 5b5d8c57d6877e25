package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.portcullis.ChildJvm;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.engine.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

class LargeBodyTest {

    private static final int TEN_MEGABYTES = 10 * 1024 * 1024;

    enum Role {
        ADMIN,
        USER
    }

    record Item(@JsonAlias("m") Integer n, String s, Role r) {}

    record Order(List<Item> items, List<Role> roles, List<Integer> counts, List<Instant> times) {}

    static class Counting extends ValueDeserializer<Role> {
        static final AtomicInteger CALLS = new AtomicInteger();

        @Override
        public Role deserialize(JsonParser parser, DeserializationContext context) {
            CALLS.incrementAndGet();
            return Role.valueOf(parser.getString());
        }
    }

    record Counted(
            @JsonDeserialize(contentUsing = Counting.class) List<Role> roles) {}

    /** Runs in a JVM of its own, whose heap is what is being tested. */
    public static void main(String[] arguments) {
        print(Endpoint.of(Order.class, "items.*.n=required|integer"), "items", i -> "{'n':'x'}");
        print(Endpoint.of(Order.class).strict(), "items", i -> "{}");
        print(Endpoint.of(Order.class, "items.*.n=default:1", "items.*.s=required"), "items", i -> "{}");
        print(Endpoint.of(Order.class, "items.*.n=min:2"), "items", i -> "{'m':'1'}");
        print(Endpoint.of(Order.class, "items.*.s=trim|min:2", "items.*.r=default:USER"), "items", i -> "{'s':' '}");
        print(Endpoint.of(Order.class, "items.*.n=min:2").unknown(UnknownFields.STRIP), "items", i -> "{'n':1}");
        print(Endpoint.of(Order.class, "roles.*=trim"), "roles", i -> "' r" + i + "'");
        print(Endpoint.of(Order.class).strict(), "counts", i -> "'" + i + "'");
        print(Endpoint.of(Order.class, "items.*.s=required"), "items", i -> "{'" + Integer.toString(i, 36) + "_':1}");
    }

    private static void print(Endpoint endpoint, String list, IntFunction<String> item) {

        Endpoint.Answer checked = endpoint.post(body(list, item, TEN_MEGABYTES));
        System.out.println(checked.violations().size() + " " + checked.truncated());
    }

    private static byte[] body(String list, IntFunction<String> item, int size) {
        StringBuilder body = new StringBuilder(size + 100);
        body.append("{'").append(list).append("':[").append(item.apply(0));
        for (int i = 1; body.length() < size; i++) {
            body.append(',').append(item.apply(i));
        }
        return Endpoint.bytes(body.append("]}").toString());
    }

    @Test
    void aMillionBadItemsAreAnsweredInASmallHeap() throws Exception {
        String output = ChildJvm.outputOf(getClass(), "-Xmx256m");
        assertThat(output.lines().filter("100 true"::equals)).as(output).hasSize(9);
    }

    @Test
    void bindingStopsAtTheLimitOnErrorsAndTheRulesStillSeeTheWholeBody() {
        Body body = Endpoint.of(Order.class, "roles=required", "counts=required")
                .read(Endpoint.bytes("{'items':[" + "{'m':'x'},".repeat(5_000) + "{}],'roles':['USER']}"));

        assertThat(body.isBound()).isFalse();
        assertThat(body.bindingFailures().violations())
                .hasSize(100)
                .allMatch(violation -> violation.code().equals("integer"));
        CheckedBody checked = body.check(Map.of(), Verdict.VALID);
        assertThat(checked.truncated()).isTrue();
        assertThat(Endpoint.errors(checked.violations()))
                .hasSize(100)
                .startsWith("counts required", "items.0.m integer");
    }

    @Test
    void aLargeBodyThatOnlyAConditionOrADefaultSavesIsBound() {
        for (String rules : List.of("required_if:counts,1", "exclude_without:counts|required", "default:x|required")) {
            Endpoint.Answer checked =
                    Endpoint.of(Order.class, "items.*.s=" + rules).post(body("items", i -> "{}", 300_000));

            assertThat(checked.violations()).isEmpty();
            assertThat(checked.value()).isInstanceOf(Order.class);
        }
    }

    @Test
    void aDeserializerIsNotAskedAboutEveryBadValue() {
        Endpoint endpoint = Endpoint.of(Counted.class, "roles.*=upper");
        Endpoint.Answer distinct = endpoint.post(body("roles", i -> "'r" + i + "'", 1_000_000));
        assertThat(distinct.violations()).hasSize(100);
        assertThat(distinct.value()).isNull();
        Endpoint.Answer repeated = endpoint.post(body("roles", i -> "'user'", 1_000_000));
        assertThat(repeated.violations()).isEmpty();
        assertThat(Counting.CALLS.get() - ((Counted) repeated.value()).roles().size())
                .isLessThan(2_100);
    }
}
