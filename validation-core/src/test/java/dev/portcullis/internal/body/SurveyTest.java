package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.Rules;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.json.JsonMapper;

/** The pass that learns what a body means before it is bound, which a conditional change needs. */
class SurveyTest {
    private static final String CONDITIONAL = "note=exclude_if:mode,fast";
    private static final int MANY = 2_100;

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    interface Payment {}

    record Card(
            @JsonAlias("name") @Rules("trim|max:3") String holder,
            @Rules("exclude") Boolean verified,
            Integer cents) implements Payment {}

    @JsonDeserialize(builder = Seat.Builder.class)
    record Seat(int row) {
        @JsonPOJOBuilder(withPrefix = "")
        static class Builder {
            private int row;

            Builder row(int value) {
                row = value;
                return this;
            }

            Seat build() {
                return new Seat(row);
            }
        }
    }

    record Order(
            String mode,
            String note,
            List<Seat> seats,
            List<DayOfWeek> days,
            List<Payment> others,
            Map<Integer, String> codes,
            Payment payment) {}

    private static String many(String name, String item) {
        return "'" + name + "':[" + String.join(",", Collections.nCopies(MANY, item)) + "]";
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"seats, {'row':1}", "days, 'monday'"})
    void aLongListChangesNothingForWhatFollowsIt(String list, String item) {
        Endpoint orders = Endpoint.of(Order.class, CONDITIONAL, "days.*=upper");
        String start = "{" + many(list, item) + ",'payment':{'kind':'card',";

        assertThat(orders.<Order>bound(start + "'name':' Ada ','verified':true}}")
                        .payment())
                .isEqualTo(new Card("Ada", null, null));
        assertThat(orders.errors(start + "'name':'Grace'}}")).containsExactly("payment.name max");
    }

    @Test
    void strictTypesHoldAfterALongList() {
        Endpoint orders =
                Endpoint.of(Order.class, CONDITIONAL, "days.*=upper").strict().partial();

        assertThat(orders.errors("{" + many("days", "'monday'") + ",'payment':{'kind':'card','cents':'7'}}"))
                .containsExactly("payment.cents integer");
    }

    @Test
    void manyWrongValuesInAnExcludedListLetNothingPastItsRules() {
        Endpoint orders = Endpoint.of(Order.class, "others=exclude_if:mode,fast");
        String payment = ",'payment':{'kind':'card','verified':true}}";

        assertThat(orders.<Order>bound("{'mode':'fast'," + many("others", "7") + payment)
                        .payment())
                .isEqualTo(new Card(null, null, null));
        assertThat(orders.post("{'mode':'fast'," + many("others", "{'kind':'?'}") + payment))
                .satisfiesAnyOf(
                        answer -> assertThat(answer.violations()).isNotEmpty(),
                        answer -> assertThat(((Order) answer.value()).payment()).isEqualTo(new Card(null, null, null)));
    }

    @Test
    void manyWrongKeysAreNamedUpToTheLimit() {
        List<String> entries = new ArrayList<>();
        for (int i = 0; i < MANY; i++) {
            entries.add("'k" + i + "':'v'");
        }

        Endpoint.Answer answer =
                Endpoint.of(Order.class, CONDITIONAL).post("{'codes':{" + String.join(",", entries) + "}}");

        assertThat(Endpoint.errors(answer.violations())).hasSize(100).startsWith("codes.k0 integer");
        assertThat(answer.truncated()).isTrue();
    }

    static class Open {
        static final List<String> CALLS = new ArrayList<>();

        public String mode;
        public String note;

        Open() {
            CALLS.add("new");
        }

        @JsonAnySetter
        void put(String key, String value) {
            CALLS.add(key + "=" + value);
        }
    }

    @Test
    void anAnySetterRunsOnce() {
        Open.CALLS.clear();

        assertThat(Endpoint.of(Open.class, CONDITIONAL).errors("{'a':'b'}")).isEmpty();
        assertThat(Open.CALLS).containsExactly("new", "a=b");
    }

    static class Escaping extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return parser.getString().replace("&", "&amp;");
        }
    }

    record Post(
            @JsonDeserialize(using = Escaping.class) String mode,
            String note,
            @JsonDeserialize(using = Escaping.class) String title,
            @JsonDeserialize(contentUsing = Escaping.class) List<String> tags) {}

    @ParameterizedTest
    @ValueSource(strings = {"note=string", CONDITIONAL})
    void aDeserializerGetsTheTransformedValueAndNeverItsOwnResult(String rule) {
        Endpoint posts = Endpoint.of(Post.class, rule, "title=upper", "tags.*=upper");

        assertThat(posts.value("{'mode':'a&b','title':'a&b','tags':['c&d']}"))
                .isEqualTo(new Post("a&amp;b", null, "A&amp;B", List.of("C&amp;D")));
    }

    @Test
    void aConditionReadsWhatADeserializerMakesBesideOneWhoseValueIsTransformed() {
        Endpoint posts = Endpoint.of(Post.class, "note=exclude_if:mode,a&amp;b", "title=upper");

        assertThat(posts.<Post>bound("{'mode':'a&b','note':'n'}").note()).isNull();
    }

    static class Unwrapping extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return context.readValue(parser, String.class);
        }
    }

    record Draft(
            String mode,
            String note,
            @JsonDeserialize(using = Unwrapping.class) String title,
            @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> tags) {}

    @ParameterizedTest
    @ValueSource(strings = {"note=string", CONDITIONAL})
    void textThatADeserializerTakesOutOfAListIsTransformed(String rule) {
        Endpoint drafts = Endpoint.of(Draft.class, rule, "title=upper")
                .mapping(mapper -> mapper.enable(DeserializationFeature.UNWRAP_SINGLE_VALUE_ARRAYS));

        assertThat(drafts.<Draft>bound("{'title':['a']}").title()).isEqualTo("A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"note=string", CONDITIONAL})
    void anExcludedArgumentIsWhatJacksonGivesForAnAbsentOne(String rule) {
        Draft draft = Endpoint.of(Draft.class, rule, "tags=exclude").bound("{'tags':['a']}");

        assertThat(draft).isEqualTo(JsonMapper.shared().readValue("{}", Draft.class));
    }

    record Seats(@JsonValue List<Integer> rows) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Seats {}
    }

    record Hall(String mode, String note, List<Seats> blocks) {}

    @ParameterizedTest
    @ValueSource(strings = {"note=string", CONDITIONAL})
    void aWrongValueForAListOfOneIsNamedAsItsItem(String rule) {
        Endpoint halls = Endpoint.of(Hall.class, rule, "blocks.*=max:3")
                .mapping(mapper -> mapper.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));

        assertThat(halls.errors("{'blocks':[[20],{'x':1}]}")).containsExactly("blocks.1.0 integer");
    }

    record Guest(String name) {}

    record Party(@JsonValue List<Guest> guests) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Party {}
    }

    record Table(String mode, String note, Party party) {}

    @ParameterizedTest
    @ValueSource(strings = {"note=string", CONDITIONAL})
    void anObjectForAWrappedListOfOneIsTransformed(String rule) {
        Endpoint tables = Endpoint.of(Table.class, rule, "party.*.name=upper")
                .mapping(mapper -> mapper.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));

        assertThat(tables.value("{'party':{'name':'Ada'},'note':'n'}"))
                .isEqualTo(new Table(null, "n", new Party(List.of(new Guest("ADA")))));
    }

    record Rank(Integer number, String name) implements Comparable<Rank> {
        @Override
        public int compareTo(Rank other) {
            return number.compareTo(other.number);
        }
    }

    record Week(EnumSet<DayOfWeek> days) {}

    record League(
            String mode, String note, SortedSet<Rank> ranks, ConcurrentMap<String, Rank> byName, List<Week> weeks) {}

    private static String numbered(String item) {
        return IntStream.range(0, MANY).mapToObj(i -> item.replace("#", "" + i)).collect(Collectors.joining(","));
    }

    @Test
    void aLongCollectionThatTakesNoNullIsBoundAndTransformed() {
        League league = Endpoint.of(
                        League.class, CONDITIONAL, "ranks.*.name=upper", "byName.*.name=upper", "weeks.*.days.*=upper")
                .bound("{'ranks':[" + numbered("{'number':#,'name':'a'}") + "],'byName':{"
                        + numbered("'k#':{'name':'b'}") + "}," + many("weeks", "{'days':['monday','friday']}") + "}");

        assertThat(league.ranks()).hasSize(MANY).allMatch(rank -> rank.name().equals("A"));
        assertThat(league.byName().values())
                .hasSize(MANY)
                .allMatch(rank -> rank.name().equals("B"));
        assertThat(league.weeks()).hasSize(MANY).containsOnly(new Week(EnumSet.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)));
    }
}
