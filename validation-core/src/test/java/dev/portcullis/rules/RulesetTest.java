package dev.portcullis.rules;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RulesetTest {
    private static List<String> codes(Object rules, String data) {
        Validator validator = Examples.PORTCULLIS.compile(Schema.rules(Map.of("f", rules)));
        return validator.validate(Examples.values(data, false).get(0)).violations().stream()
                .map(Violation::code)
                .toList();
    }

    @Test
    void methodsMixWithStringsAndChecks() {
        // doc: ruleset
        Ruleset name = Ruleset.of().trim().required().string().max(40);
        Schema schema = Schema.rules(Map.of(
                "name", name,
                "nickname", name.alphaDash().and("not_in:admin,root"),
                "day", Ruleset.of().enumExcept(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY),
                "code", Ruleset.of().rule("min_digits", 4)));
        // end doc
        assertThat(schema.compile()
                        .validate(Map.of("name", " ", "nickname", "root", "day", "SUNDAY", "code", 123))
                        .violations())
                .map(Violation::toString)
                .containsExactlyInAnyOrder("name: required", "nickname: not_in", "day: enum", "code: min_digits");
        assertThat(name)
                .hasToString("trim|required|string|max:40")
                .isEqualTo(Ruleset.of().trim().required().string().max(40));
    }

    @Test
    void everyMethodIsARuleOfTheCatalogueWithArgumentsThatItTakes() throws ReflectiveOperationException {
        Map<String, Object[]> special = Map.ofEntries(
                entry("rule", new Object[] {"even", new Object[0]}),
                entry("and", new Object[] {new Object[] {"even"}}),
                entry("dateFormat", new Object[] {"yyyy", new String[0]}),
                entry("mimes", new Object[] {"png", new String[0]}),
                entry("exists", new Object[] {"users", "id"}),
                entry("unique", new Object[] {"users", "id"}));
        for (Method method : Ruleset.class.getDeclaredMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
                Object[] arguments = special.getOrDefault(
                        method.getName(),
                        Arrays.stream(method.getParameterTypes())
                                .map(type -> sample(method, type))
                                .toArray());
                Ruleset start = method.getName().equals("strict") ? Ruleset.of().integer() : Ruleset.of();
                Schema schema = Schema.rules(Map.of("f", method.invoke(start, arguments)));
                assertThatCode(() -> Examples.PORTCULLIS.compile(schema))
                        .as(method.toString())
                        .doesNotThrowAnyException();
            }
        }
    }

    private static Object sample(Method method, Class<?> type) {
        return switch (type.getSimpleName()) {
            case "int", "Number" -> 2;
            case "String[]" -> new String[0];
            case "Object[]" -> new Object[] {"email"};
            case "Enum[]" -> new DayOfWeek[0];
            case "Enum" -> DayOfWeek.MONDAY;
            case "Class" -> DayOfWeek.class;
            case "Map" -> Map.of("a", "email");
            case "Check" -> (Check) (value, context) -> method != null;
            case "Predicate" -> (Predicate<Context>) Objects::nonNull;
            default -> "email";
        };
    }

    @Test
    void argumentsNeedNoQuotes() {
        Ruleset odd =
                Ruleset.of().in("a,b", "c|d", DayOfWeek.MONDAY, List.of(1, 2.5)).notRegex("x|y");
        for (String value : List.of("'a,b'", "'c|d'", "'MONDAY'", "2.5")) {
            assertThat(codes(odd, "{f: " + value + "}")).isEmpty();
        }
        assertThat(codes(odd, "{f: 'y'}")).containsExactly("in", "not_regex");
        assertThat(codes(Ruleset.of().after(LocalDate.of(2024, 1, 1)), "{f: '2024-01-01'}"))
                .containsExactly("after");
    }

    @Test
    void rulesSeeThoseBesideThemInEitherForm() {
        assertThat(codes(List.of("numeric", Ruleset.of().max(5)), "{f: '10'}")).containsExactly("max");
        assertThat(codes(Ruleset.of().bool().and("strict"), "{f: 1}")).containsExactly("boolean");
    }

    @Test
    void aRulesetNeverChanges() {
        List<String> allowed = new ArrayList<>(List.of("a"));
        Ruleset base = Ruleset.of().in(allowed);
        Ruleset longer = base.min(2);
        allowed.add("b");
        assertThat(codes(base, "{f: 'b'}")).containsExactly("in");
        assertThat(codes(longer, "{f: 'b'}")).containsExactly("in", "min");
    }

    @Test
    void enumIsNarrowedByOnlyAndExcept() {
        Validator weekend = Schema.rules(Map.of("", Ruleset.of().enumOnly(DayOfWeek.SUNDAY, DayOfWeek.SATURDAY)))
                .compile();
        assertThat(weekend.isValid(DayOfWeek.SUNDAY)).isTrue();
        assertThat(weekend.validate(DayOfWeek.MONDAY).violations())
                .map(Violation::message)
                .containsExactly("The value must be one of: SATURDAY, SUNDAY.");
        assertThat(codes(Ruleset.of().enumOf(DayOfWeek.class), "{f: 'NEW'}")).containsExactly("enum");
        assertThatThrownBy(() -> Ruleset.of().enumExcept(DayOfWeek.MONDAY, Thread.State.NEW))
                .hasMessageContaining("one enum");
    }

    @Test
    void groupsMayBeOfAnyForm() {
        Ruleset either = Ruleset.of().anyOf("email", Ruleset.of().integer().min(10), List.of("url", "max:20"));
        assertThat(codes(either, "{f: 10}")).isEmpty();
        assertThat(codes(either, "{f: 'https://example.com'}")).isEmpty();
        assertThat(codes(either, "{f: 9}")).containsExactly("any_of");
    }

    @Test
    void whenPicksRulesByValueOrByPredicate() {
        // doc: when
        Ruleset level =
                Ruleset.of().when("role", Map.of("admin", "required|integer", "guest", "prohibited", "*", "string"));
        Ruleset guardian =
                Ruleset.of().when(data -> data.field("age") instanceof Integer age && age < 18, "required", "missing");
        // end doc
        assertThat(codes(level, "{role: 'admin'}")).containsExactly("required");
        assertThat(codes(level, "{role: 'admin', f: 1}")).isEmpty();
        assertThat(codes(level, "{role: 'guest', f: 1}")).containsExactly("prohibited");
        assertThat(codes(level, "{role: 'other', f: 1}")).containsExactly("string");
        assertThat(codes(level, "{f: 1}")).containsExactly("string");
        assertThat(codes(guardian, "{age: 17}")).containsExactly("required");
        assertThat(codes(guardian, "{age: 18, f: 'Ann'}")).containsExactly("missing");
        assertThat(codes(Ruleset.of().when("o", true, "required"), "{o: true}")).containsExactly("required");
        assertThat(Schema.rules(Map.of("age", "integer", "f", guardian))
                        .compile()
                        .isValid(Map.of("age", "17")))
                .isFalse();
    }

    @Test
    void dataThatAPredicateCannotJudgeFails() {
        Ruleset guardian = Ruleset.of().when(data -> (Integer) data.field("age") < 18, "required");
        assertThat(codes(guardian, "{age: 17.5}")).containsExactly("when");
    }

    @Test
    void aPredicateSeesOtherFieldsAfterTheirTransforms() {
        Map<String, Object> rules = new LinkedHashMap<>();
        rules.put("unit", Ruleset.of().when(data -> "us".equals(data.field("country")), "default:mi", "default:km"));
        rules.put("country", "lower");
        assertThat(Schema.rules(rules)
                        .compile()
                        .validate(Map.of("country", "US"))
                        .data())
                .isEqualTo(Map.of("country", "us", "unit", "mi"));
    }

    @Test
    void mistakesAreThoseOfRuleStrings() {
        assertThatThrownBy(() -> codes(Ruleset.of().min(9).max(3), "{}"))
                .hasMessageContaining("f: The rule \"max:3\" contradicts \"min:9\"");
        assertThatThrownBy(() -> codes(Ruleset.of().rule("evn"), "{}")).hasMessageContaining("Did you mean \"even\"?");
        assertThatThrownBy(() -> codes(Ruleset.of(5), "{}")).hasMessageContaining("A rule cannot be");
    }

    @Test
    void aSizeFollowsTheTypeThatAMapOrPredicateChooses() {
        for (Ruleset typed : List.of(
                Ruleset.of().when("kind", Map.of("count", "integer")),
                Ruleset.of().when(data -> "count".equals(data.field("kind")), "integer"))) {
            Validator validator = Schema.rules(Map.of("f", typed.min(5))).compile();
            assertThat(validator.isValid(Map.of("kind", "count", "f", "7"))).isTrue();
            assertThat(validator.isValid(Map.of("kind", "name", "f", "7"))).isFalse();
            assertThat(validator.isValid(Map.of("kind", "name", "f", "seven"))).isTrue();
        }
    }

    @Test
    void nestedMapsMirrorTheData() {
        Schema schema = Schema.rules(Map.of(
                "user", List.of("required|map", Map.of("name", List.of("required", "regex:/^(a|b)$/")))));
        assertThat(schema.compile()
                        .validate(Map.of("user", Map.of("name", "c")))
                        .violations())
                .map(Violation::toString)
                .containsExactly("user.name: regex");
    }
}
