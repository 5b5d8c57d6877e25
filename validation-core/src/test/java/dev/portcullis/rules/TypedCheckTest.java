package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Rules;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Upload;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TypedCheckTest {

    record Range(int lo, int hi) {}

    record Other(int lo, int hi) {}

    record Named(@Rules("trim") String name) {}

    record Tree(@Rules("min:1") int size, List<@Rules("small") Tree> branches) {}

    record Misplaced(
            @Rules("ordered") String text, @Rules("ordered") Other other, List<@Rules("even") LocalDate> days) {}

    record WellPlaced(
            @Rules("ordered") Object any,
            @Rules("ordered") Map<String, Integer> map,
            @Rules("even") long count,
            @Rules("even") String digits) {}

    private final List<Object> checked = new ArrayList<>();
    private final List<SchemaException> doubts = new ArrayList<>();

    private final Portcullis portcullis = Portcullis.builder()
            .check("ordered", Check.of(Range.class, range -> checked.add(range) && range.lo() <= range.hi()))
            .check("even", Check.of(int.class, number -> checked.add(number) && number % 2 == 0))
            .check("divides", Check.of(Integer.class, number -> 100 % number == 0))
            .check("small", Check.of(Tree.class, tree -> checked.add(tree.size()) && tree.size() < 5))
            .lookups((table, column, id) -> queries -> {
                BitSet found = new BitSet();
                for (int i = 0; i < queries.size(); i++) {
                    found.set(i, !queries.get(i).value().toString().equals("8"));
                }
                return found;
            })
            .onDoubtfulRule(doubts::add)
            .build();

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    private static List<String> codes(Result result) {
        return result.violations().stream()
                .map(each -> (each.path() + " " + each.code()).strip())
                .toList();
    }

    private List<String> codes(String json, String... rules) {
        Validator validator = portcullis.compile(Schema.rules(rules));
        List<String> codes = codes(validator.validate(json(json)));
        assertThat(validator.isValid(json(json))).isEqualTo(codes.isEmpty());
        return codes;
    }

    @Test
    void exampleOfTheManual() {
        Check ordered = Check.of(Range.class, range -> range.lo() <= range.hi())
                .withMessage("The :attribute must not end before it starts.");
        Portcullis portcullis = Portcullis.builder().check("ordered", ordered).build();
        Validator validator = portcullis.compile(
                Schema.rules("range=ordered", "range.lo=required|integer", "range.hi=required|integer"));

        assertThat(validator.validate(json("{'range':{'lo':2,'hi':1}}")).violations())
                .extracting(each -> each.message())
                .containsExactly("The range must not end before it starts.");
    }

    @Test
    void objectsMapsAndTreesGetTheSameVerdict() {
        Validator validator = portcullis.compile(Schema.rules("=ordered"));
        Range range = new Range(2, 1);
        for (Object data : List.of(range, Map.of("lo", 2, "hi", "1"), json("{'lo':2,'hi':1}"))) {
            assertThat(codes(validator.validate(data))).containsExactly("ordered");
        }
        assertThat(checked).containsExactly(range, range, range).first().isSameAs(range);
        assertThat(validator.isValid(json("{'lo':1,'hi':2}"))).isTrue();
    }

    static Stream<Arguments> conversions() {
        UUID id = UUID.randomUUID();
        return Stream.of(
                Arguments.of(LocalDate.class, "2026-06-15", LocalDate.of(2026, 6, 15)),
                Arguments.of(LocalDate.class, "2026-02-30", null),
                Arguments.of(LocalDate.class, 20_000, null),
                Arguments.of(LocalDate.class, "", null),
                Arguments.of(DayOfWeek.class, "MONDAY", DayOfWeek.MONDAY),
                Arguments.of(DayOfWeek.class, 0, null),
                Arguments.of(UUID.class, id.toString(), id),
                Arguments.of(BigDecimal.class, "1.50", new BigDecimal("1.50")),
                Arguments.of(BigDecimal.class, 0.1, new BigDecimal("0.1")),
                Arguments.of(long.class, 5, 5L),
                Arguments.of(int.class, 2.0, 2),
                Arguments.of(int.class, 2.5, null),
                Arguments.of(int.class, 1L << 40, null),
                Arguments.of(byte.class, 200, null),
                Arguments.of(double.class, 5, 5.0),
                Arguments.of(double.class, "1e999", null),
                Arguments.of(boolean.class, "true", true),
                Arguments.of(boolean.class, 7, null),
                Arguments.of(char.class, "a", 'a'),
                Arguments.of(String.class, 5, null),
                Arguments.of(List.class, json("[1]"), List.of(1)),
                Arguments.of(Map.class, json("{'a':1}"), Map.of("a", 1)),
                Arguments.of(Range.class, "1..2", null),
                Arguments.of(Range.class, Map.of("lo", 1.5, "hi", 2), null),
                Arguments.of(Range.class, new Other(1, 2), null),
                Arguments.of(Runnable.class, Map.of(), null));
    }

    @ParameterizedTest
    @MethodSource("conversions")
    void valueBecomesTheTypeOrFails(Class<?> type, Object given, Object expected) {
        Check check = Check.of(type, value -> checked.add(value));
        Result result = Schema.rules(Map.of("a", List.of(check))).compile().validate(Map.of("a", given));

        assertThat(checked).isEqualTo(expected == null ? List.of() : List.of(expected));
        assertThat(codes(result)).isEqualTo(expected == null ? List.of("a custom") : List.of());
    }

    @Test
    void fileIsAnUpload() {
        Validator validator = Schema.rules(Map.of("", List.of(Check.of(Upload.class, file -> file.size() == 2))))
                .compile();

        assertThat(validator.isValid(new byte[2])).isTrue();
        assertThat(validator.isValid(new byte[3])).isFalse();
    }

    @Test
    void absentValuePassesAndNullNeedsNullable() {
        assertThat(codes("{'b':null,'c':null}", "a=even", "b=even", "c=even|nullable"))
                .containsExactly("b even");
    }

    @Test
    void checkRunsAfterAllOtherRulesWhereverItIsWritten() {
        assertThat(codes("{'a':0}", "a=divides|min:1")).containsExactly("a min");
        assertThat(codes("{'a':0}", "a=divides", "*=min:1")).containsExactly("a min");
        assertThat(codes("{'a':8}", "a=even|exists:t,c")).containsExactly("a exists");
        assertThat(codes("{'r':{'lo':8,'hi':1}}", "r=ordered", "r.lo=exists:t,c"))
                .containsExactly("r.lo exists");
        assertThat(codes("{'r':{'lo':2}}", "r=ordered", "r.hi=required")).containsExactly("r.hi required");
        assertThat(checked).isEmpty();
        assertThat(codes("{'r':{'lo':3,'hi':1}}", "r=ordered", "r.lo=even")).containsExactly("r.lo even");
    }

    @Test
    void failuresKeepTheirOrderAmongOthers() {
        assertThat(codes("{'a':1,'b':[1,2,3,'x',5],'c':1}", "a=even", "b.*=integer|even", "c=min:2"))
                .containsExactly("a even", "b.0 even", "b.2 even", "b.3 integer", "b.4 even", "c min");
    }

    @Test
    void checksStopAtTheLimitOnErrors() {
        Result result = portcullis.compile(Schema.rules("*=even")).validate(Collections.nCopies(10_000, 1));

        assertThat(result.truncated()).isTrue();
        assertThat(checked).hasSize(result.violations().size() + 1);
    }

    @Test
    void exceptionReachesTheCaller() {
        assertThatThrownBy(() -> codes("{'a':0}", "a=divides")).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> codes("{'a':0}", "a=any_of:(trim|divides),(string)"))
                .isInstanceOf(ArithmeticException.class);
    }

    @Test
    void choiceWaitsForItsTypedCheck() {
        String choice = "*=any_of:(divides),(in:7)|min:1";
        assertThat(codes("[4,7,3,0]", choice)).containsExactly("2 any_of", "3 min");
        assertThat(codes("[2,3]", "*=none_of:(even)")).containsExactly("0 none_of");
        assertThat(codes("[4,5,6,7]", "*=one_of:(even),(divides)")).containsExactly("0 one_of", "3 one_of");
        assertThat(codes("[2,8,3]", "*=all_of:(even),(exists:t,c)")).containsExactly("1 all_of", "2 all_of");
        assertThat(codes("[' 2 ',' 3 ',' x ']", "*=one_of:(trim|even),(trim|in:x)"))
                .containsExactly("1 one_of");
        assertThat(codes("{'r':{'lo':2,'hi':1},'s':'all'}", "*=any_of:(ordered),(in:all)"))
                .containsExactly("r any_of");
    }

    @Test
    void checkWorksInARulesetUnderAConditionAndInCerberus() {
        Ruleset rules =
                Ruleset.of().check("positive", Check.of(Long.class, n -> n > 0).withParam("least", 1));
        assertThat(Schema.rules(Map.of("a", rules))
                        .compile()
                        .validate(Map.of("a", 0))
                        .violations())
                .singleElement()
                .satisfies(each -> assertThat(each.params()).containsEntry("least", 1));
        assertThat(codes("{'a':1,'b':1,'on':true}", "a=when:on,true,(even)", "b=when:on,false,(even)"))
                .containsExactly("a even");

        Validator cerberus = portcullis.compile(Schema.cerberus(Map.of(
                "r",
                Map.of(
                        "check_with",
                        "ordered",
                        "type",
                        "dict",
                        "schema",
                        Map.of("lo", Map.of("min", 0), "hi", Map.of())))));
        assertThat(codes(cerberus.validate(json("{'r':{'lo':2,'hi':1}}")))).containsExactly("r ordered");
        assertThat(codes(cerberus.validate(json("{'r':{'lo':-1,'hi':-2}}")))).containsExactly("r.lo min");
    }

    @Test
    void checkReadsItsSurroundings() {
        Check below = Check.of(Integer.class, (number, context) -> number < (Integer) context.sibling("most"));
        Validator validator = Schema.rules(Map.of("*.count", List.of(below))).compile();

        assertThat(codes(validator.validate(json("[{'count':1,'most':2},{'count':1,'most':1}]"))))
                .containsExactly("1.count custom");
    }

    @Test
    void checkGetsTheNormalizedObject() {
        Check check = Check.of(Named.class, named -> checked.add(named));
        Validator validator =
                Schema.rules(Map.of("", List.of(check), "name", "trim")).compile();

        assertThat(validator.isValid(new Named(" a "))).isTrue();
        assertThat(checked).containsExactly(new Named("a"));
    }

    @Test
    void innerValuesOfARecursiveTypeAreCheckedFirst() {
        String tree =
                "{'size':9,'branches':[{'size':7,'branches':[{'size':6,'branches':[]}]},{'size':1,'branches':[]}]}";

        assertThat(codes(portcullis.compile(Schema.type(Tree.class)).validate(json(tree))))
                .containsExactly("branches.0.branches.0 small");
        assertThat(checked).containsExactly(6, 1);
    }

    @Test
    void oneFieldIsValidatedWithoutTheChecksOfOthers() {
        Validator validator = portcullis.compile(Schema.rules("a=even", "b=min:1|divides"));

        assertThat(codes(validator.validateField(json("{'a':1,'b':0}"), "a"))).containsExactly("a even");
    }

    @Test
    void typeThatCanNeverFitIsADoubtAndFails() {
        portcullis.compile(Schema.type(WellPlaced.class));
        assertThat(doubts).isEmpty();

        Validator validator = portcullis.compile(Schema.type(Misplaced.class));
        assertThat(doubts)
                .extracting(SchemaException::location)
                .containsExactly("Misplaced.text", "Misplaced.other", "Misplaced.days");
        assertThat(doubts.get(1).problem()).contains("checks a value of Range", "declared as Other");
        assertThat(codes(validator.validate(json("{'text':'a','other':{'lo':1,'hi':2},'days':[]}"))))
                .containsExactly("text ordered", "other ordered");
    }
}
