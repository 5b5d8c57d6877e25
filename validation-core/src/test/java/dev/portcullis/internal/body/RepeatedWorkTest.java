package dev.portcullis.internal.body;

import static dev.portcullis.internal.body.RandomTreeSchemas.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** No rule reads the same data again at every level above it, or for every item beside it. */
class RepeatedWorkTest {
    private static final int DEPTH = 60;

    /** Different numbers, which count how often they are read. */
    private static final class Counted extends AbstractList<Integer> implements RandomAccess {
        private final int size;
        private long reads;

        Counted(int size) {
            this.size = size;
        }

        @Override
        public Integer get(int index) {
            reads++;
            return index;
        }

        @Override
        public int size() {
            return size;
        }

        long readings() {
            return reads / size;
        }
    }

    private static Object nested(Object bottom, UnaryOperator<Object> level) {
        Object value = bottom;
        for (int i = 0; i < DEPTH; i++) {
            value = level.apply(value);
        }
        return value;
    }

    private static Validator jsonSchema(String text) {
        return Schema.jsonSchema(parse(text)).compile();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'uniqueItems': true, 'items': {'$ref': '#'}}",
                "{'allOf': [{'uniqueItems': true}], 'items': {'$ref': '#'}}",
                "{'not': {'enum': [[1], [[2], 3]]}, 'items': {'$ref': '#'}}"
            })
    void comparingAtEveryLevelReadsTheBottomOnlyAFewTimes(String schema) {
        Validator validator = jsonSchema(schema);
        // The fast path is made for a node that has run often.
        assertThat(validator.isValid(new Counted(5000))).isTrue();
        Counted bottom = new Counted(1000);

        assertThat(validator.isValid(nested(bottom, inner -> List.of(inner, 0))))
                .isTrue();
        assertThat(bottom.readings()).isLessThan(5);
    }

    record Pair(@Rules("different:right") List<Pair> left, List<Integer> right) {}

    @Test
    void comparingTwoFieldsAtEveryLevelReadsTheBottomOnlyAFewTimes() {
        Counted bottom = new Counted(1000);
        Object pairs = nested(new Pair(List.of(), bottom), inner -> new Pair(List.of((Pair) inner), List.of()));

        assertThat(Schema.type(Pair.class).compile().isValid(pairs)).isTrue();
        assertThat(bottom.readings()).isLessThan(5);
    }

    record Branch(List<@Rules("distinct") Branch> children, int id) {
        static final AtomicInteger READS = new AtomicInteger();

        @Override
        public int id() {
            READS.incrementAndGet();
            return id;
        }
    }

    @Test
    void siblingsAreComparedOnceThoughEachHasChildrenOfItsOwn() {
        List<Branch> children = IntStream.range(0, 500)
                .mapToObj(i -> new Branch(List.of(new Branch(List.of(), 0)), i))
                .toList();

        assertThat(Schema.type(Branch.class).compile().isValid(new Branch(children, 0)))
                .isTrue();
        assertThat(Branch.READS).hasValueLessThan(10_000);
    }

    @Test
    void aSetThatEveryItemReadsByIndexIsCopiedOnce() {
        Validator validator = Schema.rules("a.*=same:b.*").compile();
        List<Integer> items = new Counted(5000);
        Map<String, Object> data = Map.of("a", items, "b", new LinkedHashSet<>(items));

        assertThat(Allocation.of(() -> assertThat(validator.isValid(data)).isTrue()))
                .isLessThan(20_000_000);
    }

    @Test
    void aMapWithOtherKeysThanTextIsIndexedOnceForKeyOf() {
        AtomicInteger spelled = new AtomicInteger();
        record Key(int id, AtomicInteger spelled) {
            @Override
            public String toString() {
                spelled.incrementAndGet();
                return Integer.toString(id);
            }
        }
        Map<Key, Boolean> map = new HashMap<>();
        IntStream.range(0, 500).forEach(i -> map.put(new Key(i, spelled), true));

        assertThat(Schema.rules("ids.*=key_of:map").compile().isValid(Map.of("ids", new Counted(500), "map", map)))
                .isTrue();
        assertThat(spelled).hasValueLessThan(1000);
    }

    @Test
    void aCustomCheckAtEveryLevelOfAJsonNodeGetsNoCopy() {
        Validator validator = Portcullis.builder()
                .check("short", (value, context) -> ((List<?>) value).size() == 1)
                .build()
                .compile(
                        Schema.cerberus(
                                parse(
                                        "{'schema_ref': 'node', 'registry': {'node': {'type': 'dict',"
                                                + " 'allow_unknown': true, 'schema': {'in': {'type': 'list', 'check_with': 'short', 'schema': 'node'}}}}}")));
        JsonNode tree = JsonMapper.shared()
                .valueToTree(nested(Map.of("bulk", new Counted(50_000)), inner -> Map.of("in", List.of(inner))));

        assertThat(Allocation.of(() -> assertThat(validator.isValid(tree)).isTrue()))
                .isLessThan(10_000_000);
    }

    @Test
    void aRecursiveChoicePreparesAnItemOnceThoughAnEarlierItemHasChanged() {
        AtomicInteger calls = new AtomicInteger();
        Validator validator = Portcullis.builder()
                .transform("counted", value -> {
                    assertThat(calls.incrementAndGet()).isLessThan(10 * DEPTH);
                    return value + "!";
                })
                .build()
                .compile(Schema.cerberus(parse("{'schema_ref': 'node', 'registry': {'node': {'type': 'dict', 'schema':"
                        + " {'name': {'coerce': 'counted'}, 'in': {'type': 'list',"
                        + " 'anyof': [{'schema': 'node', 'maxlength': 1}, {'schema': 'node'}]}}}}}")));

        assertThat(validator.isValid(nested(
                        Map.of(), inner -> Map.of("name", "b", "in", List.of(Map.of("name", "a"), inner)))))
                .isTrue();
    }

    @Test
    void aRecursiveChoiceStaysLinearWhenItsVisitsAreTooManyToRemember() {
        Validator validator =
                jsonSchema("{'anyOf': [{'allOf': [{'items': {'$ref': '#'}}, false]}, {'items': {'$ref': '#'}}]}");
        Counted bottom = new Counted(1000);
        Object value = bottom;
        for (int level = 0; level < 12; level++) {
            value = List.of(value, new ArrayList<>(Collections.nCopies(17_000, List.of())));
        }

        assertThat(validator.isValid(value)).isTrue();
        assertThat(bottom.readings()).isLessThan(10);
    }

    @Test
    void aChoiceThatFailsAtEveryLevelDoesNotSearchTheBottomForTheCausesOfEach() {
        Validator validator = jsonSchema("{'items': {'$ref': '#'}, 'anyOf': [{'$ref': '#/$defs/short'}],"
                + " '$defs': {'short': {'items': {'$ref': '#/$defs/short'}, 'maximum': 19998}}}");
        Counted bottom = new Counted(20_000);

        List<Violation> violations =
                validator.validate(nested(bottom, List::of)).violations();

        assertThat(violations).hasSize(DEPTH + 2);
        assertThat(violations.get(0).causes()).extracting(Violation::code).containsExactly("max");
        assertThat(bottom.readings()).isLessThan(20);
    }

    @Test
    void aRejectedItemHasItsCausesHoweverManyWereRejectedBeforeIt() {
        Validator validator =
                Schema.rules("*=any_of:(trim|email),(integer)|msg:Wrong.").compile();
        List<String> items = Collections.nCopies(500, " x ");

        Violation first = validator.validateField(items, "0").violations().get(0);
        Violation last = validator.validateField(items, "499").violations().get(0);

        assertThat(last.causes()).extracting(Violation::path).containsExactly("499");
        assertThat(last.causes().get(0).code())
                .isEqualTo(first.causes().get(0).code())
                .isEqualTo("email");
        assertThat(last.causes().get(0).message()).isNotEqualTo(last.message());
    }

    @Test
    void aDefaultThatIsMadeOfTheWholeInputDoesNotHoldItself() {
        Validator validator = Portcullis.builder()
                .defaultValue("snapshot", context -> context.field(""))
                .build()
                .compile(Schema.rules("name=trim", "before=snapshot"));

        assertThat(validator.normalize(Map.of("name", " a ")))
                .isEqualTo(Map.of("name", "a", "before", Map.of("name", "a")));
    }
}
