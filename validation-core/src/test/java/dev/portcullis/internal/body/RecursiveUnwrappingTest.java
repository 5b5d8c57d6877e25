package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** Types that contain themselves by way of {@code @JsonUnwrapped}. Plain Jackson says which keys bind. */
class RecursiveUnwrappingTest {
    /** Writes the objects as they are, with nothing unwrapped. */
    private static final JsonMapper LITERAL =
            JsonMapper.builder().disable(MapperFeature.USE_ANNOTATIONS).build();

    private static final List<String> KEYS = List.of("name", "p_name", "p_p_name", "note", "p_note", "p_p_note");

    static class Task {
        @Rules("max:3")
        public String name;

        @JsonUnwrapped
        public Plan plan;
    }

    static class Plan {
        public Task next;

        @Rules("max:3")
        public String note;
    }

    static class Stop {
        @Rules("max:3")
        public String name;

        @JsonUnwrapped(prefix = "p_")
        public Leg leg;
    }

    static class Leg {
        public Stop next;

        @Rules("max:3")
        public String note;
    }

    static class Category {
        @Rules("max:3")
        public String name;

        @JsonUnwrapped(prefix = "p_")
        public Category parent;
    }

    static class Post {
        @Rules("max:3")
        public String name;

        @JsonUnwrapped
        public Discussion discussion;
    }

    static class Comment {
        @JsonUnwrapped
        public Discussion discussion;
    }

    static class Discussion {
        public List<Comment> next;

        @Rules("max:3")
        public String note;
    }

    static class Flat<T> {
        @JsonUnwrapped
        public T value;
    }

    static class User {
        @Rules("trim|max:3")
        public String name;

        @Rules("exclude")
        public String role;
    }

    static class Account {
        public Flat<Flat<User>> user;
    }

    @Test
    void aGenericHolderInsideAnotherOfItsClassIsNoCircle() {
        Account account = Endpoint.of(Account.class).bound("{'user':{'name':'  Ada ','role':'admin'}}");

        assertThat(account.user.value.value.name).isEqualTo("Ada");
        assertThat(account.user.value.value.role).isNull();
    }

    static class Site {
        public Firm owner;

        @Rules("max:3")
        public String name;
    }

    static class Firm {
        @JsonUnwrapped(prefix = "a_")
        public Site a;

        @JsonUnwrapped(prefix = "b_")
        public Site b;

        @JsonUnwrapped(prefix = "c_")
        public Site c;

        @JsonUnwrapped(prefix = "d_")
        public Site d;

        @JsonUnwrapped(prefix = "e_")
        public Site e;
    }

    @Test
    void aHolderWithManyWaysBackToItselfIsNotDescribedForEachOrderOfThem() {
        Endpoint firms = Endpoint.of(Firm.class).with(new JsonMapper());

        long bytes = Allocation.of(
                () -> assertThat(firms.errors("{'e_name':'too long'}")).containsExactly("e_name max"));

        assertThat(bytes).isLessThan(100_000_000);
    }

    /** Each body has the member under test at the percent sign. */
    static Stream<Arguments> bodies() {
        List<String> objects = List.of(
                "{%s}",
                "{'next':{%s}}",
                "{'p_next':{%s}}",
                "{'next':{'next':{%s}}}",
                "{'next':{'p_next':{%s}}}",
                "{'p_next':{'p_next':{%s}}}",
                "{'p_next':{'p_p_next':{%s}}}");
        List<String> lists = List.of("{%s}", "{'next':[{%s}]}", "{'next':[{'next':[{%s}]}]}");
        return Stream.of(
                Arguments.of(Task.class, objects),
                Arguments.of(Plan.class, objects),
                Arguments.of(Stop.class, objects),
                Arguments.of(Category.class, objects),
                Arguments.of(Post.class, lists),
                Arguments.of(Discussion.class, lists));
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void aBadValueIsRefusedExactlyWhereJacksonBindsIt(Class<?> type, List<String> bodies) {
        Endpoint endpoint = Endpoint.of(type).with(new JsonMapper());
        JsonMapper plain = new JsonMapper();
        int refused = 0;
        for (String body : bodies) {
            for (String key : KEYS) {
                String bad = body.formatted("'" + key + "':'too long'");
                String good = body.formatted("'" + key + "':'ok'");
                boolean binds = LITERAL.writeValueAsString(plain.readValue(Endpoint.bytes(bad), type))
                        .contains("too long");

                assertThat(endpoint.errors(bad))
                        .as(bad)
                        .hasSize(binds ? 1 : 0)
                        .allMatch(error -> error.endsWith(" max"));
                assertThat(endpoint.value(good))
                        .as(good)
                        .usingRecursiveComparison()
                        .isEqualTo(plain.readValue(Endpoint.bytes(good), type));
                refused += binds ? 1 : 0;
            }
        }
        assertThat(refused).isGreaterThan(1);
    }
}
