package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.HostResolver;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a long list may ask of a store or a name server. The store has every number from 0 up. */
class LookupLimitsTest {
    private final List<Integer> batches = new ArrayList<>();
    private final List<String> hosts = new ArrayList<>();
    private Runnable onBatch = () -> {};

    private Portcullis.Builder builder() {
        return Portcullis.builder()
                .lookups((table, column, id) -> queries -> {
                    onBatch.run();
                    batches.add(queries.size());
                    assertThat(queries).doesNotHaveDuplicates();
                    BitSet found = new BitSet();
                    for (int i = 0; i < queries.size(); i++) {
                        found.set(i, queries.get(i).value() instanceof Number number && number.intValue() >= 0);
                    }
                    return found;
                })
                .hostResolver(new HostResolver() {
                    @Override
                    public boolean hasAddress(String host) {
                        return hosts.add(host);
                    }

                    @Override
                    public boolean acceptsMail(String domain) {
                        return hosts.add(domain);
                    }
                });
    }

    private Validator compile(String lines) {
        return builder().build().compile(Schema.rules(lines.split(" ", -1)));
    }

    private static List<Object> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<String> addresses(int count) {
        return IntStream.range(0, count).mapToObj(i -> "a@h" + i + ".example").toList();
    }

    private static List<String> errors(Result result) {
        return result.violations().stream().map(Violation::toString).toList();
    }

    record Basket(@Rules("max:5") List<@Rules("exists:products,id") Integer> ids) {}

    static Stream<Schema> capped() {
        return Stream.of(
                Schema.rules("ids=list|max:5", "ids.*=integer|exists:products,id"),
                Schema.rules("ids.*=exists:products,id", "ids=between:1,5"),
                Schema.rules("ids=size:5", "ids.*=exists:products,id"),
                Schema.rules("ids=lt:6", "ids.*=exists:products,id"),
                Schema.rules("ids=max:5|exists:products,id"),
                Schema.rules("ids=max:5", "ids.0=exists:products,id"),
                // The items come first here, under another clause than the size.
                Schema.rules("ids.*=exists:products,id", "*=max:5"),
                Schema.rules("ids.*=any_of:(exists:products,id),(alpha)", "*=max:5"),
                Schema.rules("ids=max:5", "ids.*=none_of:(exists:products,id)"),
                Schema.rules("ids=max:5|any_of:(exists:products,id),(alpha)"),
                Schema.cerberus(Map.of(
                        "ids",
                        Map.of("type", "list", "schema", Map.of("rules", "exists:products,id"), "maxlength", 5))),
                Schema.type(Basket.class));
    }

    @ParameterizedTest
    @MethodSource("capped")
    void nothingIsAskedAboutAListThatIsTooLong(Schema schema) {
        Validator validator = builder().build().compile(schema);
        for (int length : new int[] {6, 5000}) {
            Map<String, Object> data = Map.of("ids", numbers(0, length));
            assertThat(validator.validate(data).violations())
                    .map(Violation::path)
                    .containsExactly("ids");
            assertThat(validator.isValid(data)).isFalse();
        }
        assertThat(batches).isEmpty();
        validator.validate(Map.of("ids", numbers(0, 5)));
        assertThat(batches).isNotEmpty();
    }

    @Test
    void aCapCannotBeDodgedByFailingAnEarlierRule() {
        assertThat(errors(compile("to=list|max:1 to.*=email:dns")
                        .validate(Map.of("to", Map.of("a", "a@a.example", "b", "b@b.example")))))
                .containsExactly("to: list");
        assertThat(errors(compile("to=bail|distinct|max:1 to.*=email:dns")
                        .validate(Map.of("to", List.of("a@a.example", "a@a.example")))))
                .containsExactly("to: distinct");
        assertThat(hosts).isEmpty();
    }

    @Test
    void otherFailuresOfAListLeaveItsItemsAndItsNeighboursToBeLookedUp() {
        assertThat(errors(compile("a=between:3,5 a.*=exists:t,id b=distinct b.*=exists:t,id c=max:1 d=exists:t,id")
                        .validate(Map.of("a", List.of(-1), "b", List.of(-1, -1), "c", List.of(1, 2), "d", -1))))
                .containsExactly(
                        "a: between",
                        "a.0: exists",
                        "b: distinct",
                        "b.0: exists",
                        "b.1: exists",
                        "c: max",
                        "d: exists");
        assertThat(errors(compile("*.ids=max:1 *.ids.*=exists:t,id")
                        .validate(List.of(Map.of("ids", List.of(-1, -2)), Map.of("ids", List.of(-3))))))
                .containsExactly("0.ids: max", "1.ids.0: exists");
    }

    @Test
    void aFieldCheckedAloneIsLookedUpThoughItsListIsTooLong() {
        assertThat(errors(compile("ids=max:1 ids.*=exists:t,id").validateField(Map.of("ids", List.of(1, -1)), "ids.1")))
                .containsExactly("ids.1: exists");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*=exists:t,id", "exists:t,id"})
    void aLongListIsAskedAboutInBatchesAndARepeatedValueOnce(String rules) {
        assertThat(compile(rules).isValid(numbers(0, 2500))).isTrue();
        assertThat(batches).containsExactly(1000, 1000, 500);
        batches.clear();
        assertThat(compile(rules).validate(Collections.nCopies(100_000, 1)).isValid())
                .isTrue();
        assertThat(batches).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"*=exists:t,id", "exists:t,id", "*=any_of:(exists:t,id),(alpha)", "*=none_of:(unique:t,id)"})
    void oneMissingValueIsFoundAnywhereInALongList(String rules) {
        for (int place : new int[] {0, 999, 1000, 1001, 2000, 2499}) {
            List<Object> ids = numbers(0, 2500);
            ids.set(place, -1);
            assertThat(compile(rules).isValid(ids)).isFalse();
            assertThat(compile(rules).validate(ids).violations())
                    .map(Violation::path)
                    .containsExactly(rules.startsWith("*") ? String.valueOf(place) : "");
        }
    }

    @Test
    void theFailuresOfALongListAreInTheOrderOfItsItems() {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            List<Object> ids = numbers(0, 1 + random.nextInt(4000));
            random.ints(40, 0, ids.size()).forEach(i -> ids.set(i, random.nextBoolean() ? "x" : -1 - i));
            List<String> expected = IntStream.range(0, ids.size())
                    .filter(i -> !ids.get(i).equals(i))
                    .mapToObj(i -> i + (ids.get(i).equals("x") ? ": integer" : ": exists"))
                    .toList();
            assertThat(errors(compile("*=integer|exists:t,id").validate(ids))).isEqualTo(expected);
        }
    }

    @Test
    void askingStopsAtTheErrorLimitAndTheOtherRulesKeepTheirPlaces() {
        Result result = compile("ids.*=exists:t,id name=required").validate(Map.of("ids", numbers(-100_000, 0)));
        assertThat(batches).containsExactly(1000);
        assertThat(result.truncated()).isTrue();
        assertThat(errors(result))
                .hasSize(100)
                .startsWith("ids.0: exists")
                .endsWith("ids.98: exists", "name: required");
    }

    @Test
    void nothingIsAskedWhenTheOtherRulesFillTheResult() {
        Result result = compile("a.*=exists:t,id b.*=any_of:(exists:t,id),(alpha) c.*=alpha")
                .validate(Map.of("a", numbers(0, 5000), "b", numbers(0, 5), "c", numbers(0, 101)));
        assertThat(result.truncated()).isTrue();
        assertThat(batches).isEmpty();
    }

    /** Makes each item as it is read, so that any that is still alive is kept by the validator. */
    private static final class Generated extends AbstractList<String> implements RandomAccess {
        @Override
        public String get(int index) {
            return index + "x".repeat(100);
        }

        @Override
        public int size() {
            return 200_000;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"*=unique:t,id", "unique:t,id"})
    void whatWaitsForAnAnswerDoesNotGrowWithTheList(String rules) {
        List<Long> heap = new ArrayList<>();
        Runnable measure = () -> {
            System.gc();
            heap.add(Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        };
        Validator validator = compile(rules);
        measure.run();
        onBatch = () -> {
            if (batches.size() % 199 == 0) {
                measure.run();
            }
        };
        assertThat(validator.isValid(new Generated())).isTrue();
        assertThat(heap).hasSize(3).allMatch(used -> used - heap.get(0) < 10_000_000);
    }

    @Test
    void aCustomCheckRunsOnceOnEachItemOfALongValidList() {
        AtomicInteger calls = new AtomicInteger();
        Validator validator = builder()
                .check("counted", (value, context) -> calls.incrementAndGet() > 0)
                .build()
                .compile(Schema.rules("*=counted|exists:t,id"));
        assertThat(validator.validate(numbers(0, 2500)).isValid()).isTrue();
        assertThat(calls).hasValue(2500);
    }

    @Test
    void hostNamesEndAtTheirLimit() {
        assertThat(compile("*=email:dns").isValid(addresses(200))).isTrue();
        hosts.clear();
        Result result = compile("*=email:dns").validate(addresses(10_000));
        assertThat(hosts).hasSize(200);
        Violation first = result.violations().get(0);
        assertThat(first).hasToString("200: email");
        assertThat(first.params()).isEqualTo(Map.of("limit", "hosts", "max", 200L));
        assertThat(compile("*=email:dns").isValid(Collections.nCopies(10_000, "a@one.example")))
                .isTrue();
    }

    @Test
    void theRulesOfAnInputShareTheLimitOnHostsAndNoNegationPassesIt() {
        Validator validator = builder().maxHosts(2).build().compile(Schema.rules("a.*=email:dns", "b=active_url"));
        assertThat(errors(validator.validate(Map.of("a", addresses(2), "b", "https://x.example"))))
                .containsExactly("b: active_url");
        Result negated = builder()
                .maxHosts(2)
                .build()
                .compile(Schema.rules("*=none_of:(email:dns)"))
                .validate(addresses(3));
        assertThat(negated.violations()).hasSize(3);
        assertThat(negated.violations().get(2).params()).containsEntry("limit", "hosts");
    }
}
