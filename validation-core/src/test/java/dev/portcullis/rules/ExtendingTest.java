package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Rule;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ExtendingTest {
    private static List<String> messages(Validator validator, Object data) {
        return validator.validate(data).violations().stream()
                .map(violation -> violation + ": " + violation.message())
                .toList();
    }

    @Test
    void aLambdaBecomesARuleWithItsOwnMessages() {
        // doc: check
        Check palindrome = (value, context) ->
                new StringBuilder((String) value).reverse().toString().equals(value);
        Portcullis portcullis = Portcullis.builder()
                .check(
                        "palindrome",
                        palindrome
                                .withMessage("The :attribute must read the same backwards.")
                                .withMessage(Locale.GERMAN, ":Attribute muss ein Palindrom sein."))
                .build();
        Validator validator = portcullis.compile(Schema.rules("word=required|palindrome"));
        // end doc
        assertThat(validator.isValid(Map.of("word", "level"))).isTrue();
        assertThat(messages(validator, Map.of("word", 5)))
                .containsExactly("word: palindrome: The word must read the same backwards.");
        assertThat(validator.validate(Map.of("word", "ab")).violations().get(0).message(Locale.forLanguageTag("de-AT")))
                .isEqualTo("Word muss ein Palindrom sein.");
        assertThatThrownBy(() -> portcullis.compile(Schema.rules("palindrome:x")))
                .hasMessageContaining("takes no arguments");
        assertThatThrownBy(Schema.rules("palindrome")::compile).hasMessageContaining("There is no rule");
    }

    @Test
    void aRuleReadsItsArgumentsOnce() {
        // doc: rule
        Rule maxWords = arguments -> {
            int most = arguments.expect(1, 1).integer(0);
            Check check = (value, context) -> ((String) value).strip().split("\\s+", -1).length <= most;
            return check.withParam("max", most).withMessage("The :attribute may have at most :max words.");
        };
        Portcullis portcullis = Portcullis.builder().rule("max_words", maxWords).build();
        Validator validator = portcullis.compile(Schema.rules("title=string|max_words:2"));
        // end doc
        Violation violation =
                validator.validate(Map.of("title", "a b c")).violations().get(0);
        assertThat(violation.params()).isEqualTo(Map.of("max", 2));
        assertThat(violation.message()).isEqualTo("The title may have at most 2 words.");
        assertThatThrownBy(() -> portcullis.compile(Schema.rules("title=max_words:two")))
                .hasMessageStartingWith("title: The rule \"max_words:two\" needs a number");
    }

    // doc: rule-object
    record NotReserved(Set<String> names) implements Check {
        @Override
        public boolean test(Object value, Context context) {
            return !names.contains(value.toString());
        }
    }
    // end doc

    @Test
    void aRuleObjectIsNamedByItsClass() {
        Check reserved = new NotReserved(Set.of("root"));
        Check never = (value, context) -> value == null;
        Map<Object, String> codes = Map.of(
                reserved,
                "not_reserved",
                reserved.withMessage("Taken."),
                "not_reserved",
                never,
                "custom",
                never.withMessage("Never."),
                "custom",
                Ruleset.of().check("never", never),
                "never");
        codes.forEach((rule, code) -> assertThat(Schema.rules(Map.of("name", List.of("required", rule)))
                        .compile()
                        .validate(Map.of("name", "root"))
                        .violations())
                .map(Violation::code)
                .containsExactly(code));
    }

    @Test
    void theSchemasMessagesComeBeforeARulesOwn() {
        Schema schema = Schema.rules(Map.of("name", new NotReserved(Set.of("root")).withMessage("Own.")));
        assertThat(messages(
                        schema.messages(Map.of("not_reserved", "Pick another :attribute."))
                                .compile(),
                        Map.of("name", "root")))
                .containsExactly("name: not_reserved: Pick another name.");
    }

    @Test
    void aCheckSeesNormalizedPlainValues() {
        List<Object> seen = new ArrayList<>();
        Check spy = (value, context) -> seen.addAll(Arrays.asList(
                value,
                context.path(),
                context.sibling("gift"),
                context.field("items.*.gift"),
                context.field("tags"),
                context.field("none")));
        Schema schema = Schema.rules(
                Map.of("items.*.count", List.of("integer", spy), "items.*.gift", "boolean", "tags.*", "upper"));
        Object data = Examples.values("{items: [{}, {count: '2', gift: '1'}], tags: ['a']}", false)
                .get(0);
        assertThat(schema.compile().isValid(Examples.tree(data))).isTrue();
        assertThat(seen).containsExactly(2, "items.1.count", true, true, List.of("A"), null);
    }

    @Test
    void aWholeObjectCheckRejectsItsFields() {
        // doc: whole-object
        Check fitsInBox = (value, parcel) -> {
            if (parcel.child("width") instanceof Integer width
                    && parcel.child("height") instanceof Integer height
                    && width + height > 100) {
                parcel.reject("height", "The :attribute and the width may add up to 100.");
            }
            return true;
        };
        Schema schema = Schema.rules(Map.of(
                "parcels.*", Ruleset.of().check("fits_in_box", fitsInBox),
                "parcels.*.width", "required|integer",
                "parcels.*.height", "required|integer"));
        // end doc
        Object data = Examples.values("{parcels: [{width: 1, height: 1}, {width: '60', height: 41}]}", false)
                .get(0);
        assertThat(messages(schema.compile(), data))
                .containsExactly("parcels.1.height: fits_in_box: The height and the width may add up to 100.");
        assertThat(schema.compile().isValid(data)).isFalse();
    }

    @Test
    void aCheckOnTheRootIsGivenTheApplicationsOwnObject() {
        record Range(int from, int to) {}
        Check ordered = (value, context) -> ((Range) value).from() <= ((Range) value).to();
        Validator validator =
                Schema.rules(Map.of("", ordered, "from", "integer|min:0")).compile();
        assertThat(validator.isValid(new Range(1, 2))).isTrue();
        assertThat(validator.isValid(new Range(2, 1))).isFalse();
    }

    @Test
    void aCheckMayDecideAboutAMissingValue() {
        Check neededAbroad = new Check() {
            @Override
            public boolean test(Object value, Context context) {
                return true;
            }

            @Override
            public boolean checksPresence() {
                return true;
            }

            @Override
            public boolean whenMissing(Context context) {
                return "home".equals(context.sibling("country"));
            }
        };
        Validator validator = Schema.rules(Map.of("passport", neededAbroad.withMessage("Needed.")))
                .compile();
        assertThat(validator.isValid(Map.of("country", "home"))).isTrue();
        assertThat(validator.isValid(Map.of("country", "away"))).isFalse();
    }

    @Test
    void wrongDataFailsACheckButAFaultReachesTheCaller() {
        Check monday = (value, context) -> LocalDate.parse((String) value).getDayOfWeek() == DayOfWeek.MONDAY;
        assertThat(Schema.rules(Map.of("", monday)).compile().isValid("soon")).isFalse();
        Check broken = (value, context) -> {
            throw new IllegalStateException("down");
        };
        assertThatThrownBy(() -> Schema.rules(Map.of("", broken)).compile().isValid(1))
                .hasMessage("down");
    }

    @Test
    void transformsAndDefaultsRunBeforeTheChecks() {
        Clock clock = Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC);
        // doc: transform
        Portcullis portcullis = Portcullis.builder()
                .clock(clock)
                .transform("no_spaces", value -> ((String) value).replace(" ", ""))
                .defaultValue(
                        "today_by_default",
                        context -> LocalDate.now(context.clock()).toString())
                .build();
        Validator validator = portcullis.compile(Schema.rules("card=no_spaces|digits:8", "day=today_by_default|date"));
        // end doc
        assertThat(validator.validate(Map.of("card", "1234 5678")).orThrow().data())
                .isEqualTo(Map.of("card", "12345678", "day", "2026-06-15"));
        assertThat(messages(validator, Map.of("card", 5)))
                .containsExactly("card: no_spaces: The card cannot be converted.");
    }

    @Test
    void aDefaultMayReadAnotherWhicheverIsDeclaredFirst() {
        Map<String, Object> rules = new LinkedHashMap<>();
        rules.put("c", (DefaultValue) context -> context.sibling("b") + "c");
        rules.put("b", (DefaultValue) context -> context.sibling("a") + "b");
        rules.put("a", "default:a");
        assertThat(Schema.rules(rules).compile().validate(Map.of()).data())
                .isEqualTo(Map.of("a", "a", "b", "ab", "c", "abc"));
    }

    @Test
    void aDefaultThatReadsWrongDataIsAViolation() {
        DefaultValue twice = context -> (Integer) context.sibling("count") * 2;
        Result result = Schema.rules(Map.of("total", twice)).compile().validate(Map.of("count", "many"));
        assertThat(result.violations()).map(Violation::toString).containsExactly("total: default");
        assertThat(result.data()).isEqualTo(Map.of("count", "many"));
    }

    @Test
    void rulesetsContainEachOther() {
        // doc: rulesets
        Portcullis portcullis = Portcullis.builder()
                .ruleset("code", "trim|upper|string")
                .ruleset("sku", "code|regex:[A-Z]{3}-\\d{4}")
                .build();
        Validator order = portcullis.compile(Schema.rules("items.*.sku=required|sku"));
        // end doc
        assertThat(order.isValid(Map.of("items", List.of(Map.of("sku", " abc-1234")))))
                .isTrue();
        assertThat(order.validate(Map.of("items", List.of(Map.of("sku", "x")))).violations())
                .map(Violation::code)
                .containsExactly("regex");
        for (Object rules : List.of(
                "any_of:sku,integer", "any_of:(sku),(integer)", Ruleset.of().rule("sku"))) {
            Validator validator = portcullis.compile(Schema.rules(Map.of("", rules)));
            assertThat(List.of(validator.isValid("abc-1234"), validator.isValid("x")))
                    .containsExactly(true, false);
        }
    }

    @Test
    void aWrongRulesetStopsTheBuildThoughNothingUsesIt() {
        assertThatThrownBy(Portcullis.builder().ruleset("a", "b").ruleset("b", "any_of:(a),(email)")::build)
                .hasMessageFindingMatch("contains itself: (a -> b -> a|b -> a -> b)");
        assertThatThrownBy(Portcullis.builder().ruleset("a", "requird")::build)
                .hasMessageStartingWith("rulesets.a: There is no rule");
    }

    @Test
    void aCustomRuleReplacesABuiltInOneInEverySpelling() {
        Portcullis portcullis = Portcullis.builder()
                .check("string", (value, context) -> value.equals("only"))
                .build();
        for (String rules : List.of("string", "str")) {
            assertThat(portcullis.compile(Schema.rules(rules)).isValid("other"))
                    .as(rules)
                    .isFalse();
        }
    }

    @Test
    void aCustomMessageWithAnUnknownPlaceholderIsAMistake() {
        Check check = new NotReserved(Set.of()).withMessage("The :atribute is reserved.");
        assertThatThrownBy(Schema.rules(Map.of("name", check))::compile)
                .hasMessageContaining("Did you mean \":attribute\"?");
    }

    @Test
    @SuppressWarnings("unchecked")
    void aStepMayChangeTheListThatItIsGivenForAJsonTree() {
        JsonNode tree = JsonMapper.shared().readTree("[3, 1, 2]");
        Validator validator = Portcullis.builder()
                .transform("sorted", value -> {
                    ((List<Integer>) value).sort(null);
                    return value;
                })
                .build()
                .compile(Schema.rules("sorted"));
        assertThat(validator.normalize(tree)).isEqualTo(List.of(1, 2, 3));
        assertThat(tree).hasToString("[3,1,2]");
        Portcullis casting = Portcullis.builder()
                .check("three", (value, context) -> ((ArrayList<?>) value).size() == 3)
                .build();
        assertThat(casting.compile(Schema.rules("three")).isValid(tree)).isTrue();
    }
}
