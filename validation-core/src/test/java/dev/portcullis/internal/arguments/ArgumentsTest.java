package dev.portcullis.internal.arguments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.Parameter.Form;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.type.DeclaredType;
import java.lang.reflect.Method;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ArgumentsTest {

    enum Speed {
        SLOW,
        FAST
    }

    record Parcel(
            @Rules("trim|uuid") String id, @Rules("gt:0") double kilos) {}

    record Label(@Rules("trim") String text, List<@Rules("upper") String> codes, Parcel parcel) {}

    static class Account {
        @Rules("trim|lower|email")
        private String email;

        @Rules("required")
        private String secret = "s";

        private final List<String> notes = new ArrayList<>();
        private int visits;

        public String getEmail() {
            return email;
        }

        public List<String> getNotes() {
            return List.copyOf(notes);
        }
    }

    static final class Money {
        @Rules("upper")
        private final String currency;

        private final long cents;

        Money(String currency, long cents) {
            this.currency = Objects.requireNonNull(currency);
            this.cents = cents;
        }

        public long getCents() {
            return cents;
        }

        public String getCurrency() {
            return currency;
        }
    }

    interface Service {
        void report(LocalDate from, LocalDate to);

        void ship(Parcel parcel, List<Integer> stops, @Nullable String note, Optional<String> gift);

        void print(Label label);

        void open(Account account, Money money);

        void page(Long size, Speed speed, LocalDate since, Optional<Integer> limit, String code, int level);

        void tag(
                Set<@Rules("lower") String> set,
                @Rules("*=trim") String[] array,
                SortedMap<String, @Rules("trim") String> map,
                JsonNode node);

        void search(String query, Filter filter);
    }

    record Filter(@Rules("max:3") String city, Integer low, Integer high) {}

    private static final String ID = "3f2504e0-4f89-41d3-9a0c-0305e82c3301";

    private static ArgumentsContract contract(String name, InputOptions terms, Schema... onMethod) {
        Method method = Arrays.stream(Service.class.getMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        List<Parameter> parameters = IntStream.range(0, method.getParameterCount())
                .mapToObj(i -> new Parameter(
                        method.getParameters()[i].getName(),
                        DeclaredType.of(method, i, Service.class),
                        Form.JAVA,
                        true,
                        terms))
                .toList();
        return new ArgumentsContract(SchemaCompiler.of(SchemaCompiler.DEFAULT), parameters, List.of(onMethod));
    }

    private static ArgumentsContract contract(String name, String... rules) {
        return contract(name, InputOptions.NONE, Schema.rules(rules));
    }

    private static ArgumentsContract strict(String name, String... rules) {
        return contract(name, new InputOptions(List.of(), true, false, null), Schema.rules(rules));
    }

    private static List<String> errors(ArgumentsContract contract, Object... arguments) {
        return described(contract.check(arguments).violations());
    }

    private static Object[] passed(ArgumentsContract contract, Object... arguments) {
        CheckedArguments checked = contract.check(arguments);
        assertThat(checked.violations()).isEmpty();
        return checked.arguments();
    }

    @Test
    void rulesNameParametersAndCompareThem() {
        ArgumentsContract report = contract("report", "from=required|date", "to=required|date|after:from");
        assertThat(errors(report, LocalDate.of(2024, 2, 1), LocalDate.of(2024, 1, 1)))
                .containsExactly("to after");
        assertThat(errors(report, null, LocalDate.of(2024, 1, 1))).containsExactly("from required");
    }

    @Test
    void refusesAnUnknownParameterOrProperty() {
        assertThatThrownBy(() -> contract("report", "form=date"))
                .hasMessageContainingAll("no parameter \"form\"", "from");
        assertThatThrownBy(() -> contract("ship", "parcel.kilo=min:1"))
                .hasMessageContainingAll("Parcel has no property \"kilo\"", "kilos");
        assertThatThrownBy(() -> contract("report", "to=same:fro")).hasMessageContaining("from");
    }

    @Test
    void strictTypesAllowNullOnlyWhereItIsDeclared() {
        assertThat(errors(strict("ship"), null, null, null, Optional.empty()))
                .containsExactly("parcel required", "stops required");
        assertThat(errors(strict("ship"), new Parcel(null, 0), Arrays.asList(1, null), null, null))
                .containsExactly("parcel.id required", "parcel.kilos gt", "stops.1 required");
    }

    @Test
    void strictTypesLookInsideErasedGenerics() {
        assertThat(errors(strict("ship"), new Parcel(ID, 1), List.of(1, "2", 3L), null, Optional.of(4)))
                .containsExactly("stops.1 integer", "stops.2 integer", "gift string");
    }

    @Test
    void passesObjectsThatNeedNoChangeAsTheyAre() {
        Label label = new Label("a", List.of("B"), new Parcel(ID, 1));
        assertThat(passed(strict("print"), label)[0]).isSameAs(label);
    }

    @Test
    void copiesOnlyTheRecordsThatChange() {
        Parcel parcel = new Parcel(ID, 1);
        Label label = (Label) passed(strict("print"), new Label(" a ", List.of("b"), parcel))[0];
        assertThat(label).isEqualTo(new Label("a", List.of("B"), parcel));
        assertThat(label.parcel()).isSameAs(parcel);
    }

    @Test
    void copiesBeansWithTheirHiddenStateAndLeavesTheCallersAlone() {
        Account account = new Account();
        account.email = " Ann@Example.com ";
        account.secret = "kept";
        account.visits = 3;
        account.notes.add("x");
        Object[] passed = passed(contract("open"), account, new Money("eur", 250));
        Account copy = (Account) passed[0];
        assertThat(List.of(copy.email, copy.secret, copy.visits)).containsExactly("ann@example.com", "kept", 3);
        assertThat(copy.notes).isSameAs(account.notes);
        assertThat(account.email).isEqualTo(" Ann@Example.com ");
        assertThat(passed[1]).usingRecursiveComparison().isEqualTo(new Money("EUR", 250));
    }

    @Test
    void aHiddenFieldCanBeExcluded() {
        Account account = new Account();
        assertThat(((Account) passed(contract("open", "account.secret=exclude"), account, null)[0]).secret)
                .isNull();
    }

    @Test
    void defaultsArriveAsTheDeclaredTypes() {
        ArgumentsContract page = strict(
                "page",
                "size=default:20",
                "speed=default:FAST",
                "since=default:2024-01-01",
                "limit=default:5",
                "code=default:7",
                "level=exclude");
        assertThat(passed(page, null, null, null, Optional.empty(), null, 9))
                .containsExactly(20L, Speed.FAST, LocalDate.of(2024, 1, 1), Optional.of(5), "7", 0);
    }

    @Test
    void numericTextStaysText() {
        assertThat(passed(contract("page", "code=numeric"), null, null, null, null, "007", 0)[4])
                .isEqualTo("007");
    }

    @Test
    void containersKeepTheirKind() {
        SortedMap<String, String> map = new TreeMap<>(Comparator.reverseOrder());
        map.putAll(Map.of("a", " 1", "b", "2 "));
        JsonNode node = JsonMapper.shared().readTree("{\"x\":\" y\",\"z\":1}");
        Object[] passed = passed(contract("tag", "node.x=trim"), Set.of("A"), new String[] {" s "}, map, node);
        assertThat(passed[0]).isEqualTo(Set.of("a"));
        assertThat((String[]) passed[1]).containsExactly("s");
        assertThat(passed[2]).hasToString("{b=2, a=1}");
        assertThat(passed[3]).hasToString("{\"x\":\"y\",\"z\":1}").isInstanceOf(JsonNode.class);
    }

    @Test
    void aFormsFieldsGoByTheirOwnNames() {
        InputOptions limit = new InputOptions(
                List.of(Schema.rules("required").labels(Map.of("", "search term"))), false, false, null);
        ArgumentsContract search = new ArgumentsContract(
                SchemaCompiler.of(SchemaCompiler.DEFAULT),
                List.of(
                        new Parameter("query", DeclaredType.of(String.class), Form.TEXT, true, limit),
                        new Parameter("filter", DeclaredType.of(Filter.class), Form.TEXT, false, InputOptions.NONE)),
                List.of(Schema.rules("high=gte:low").labels(Map.of("low", "floor"))));
        CheckedArguments checked =
                search.check(new Object[] {Values.ABSENT, Map.of("city", "Paris", "low", 5, "high", 1)});
        assertThat(described(checked.violations())).containsExactlyInAnyOrder("high gte", "query required", "city max");
        assertThat(checked.violations())
                .extracting(Violation::message)
                .contains("The high must not be less than the floor.", "The search term is required.");
        assertThat(checked.parameters()).containsExactlyInAnyOrder(1, 0, 1);
        assertThat(search.declared().hasRules(0)).isTrue();
        assertThat(search.declared().hasRulesInside(1, Path.ROOT)).isTrue();
        assertThat(search.declared().hasRulesInside(1, Path.parse("city"))).isFalse();
    }

    private static List<String> described(List<Violation> violations) {
        return violations.stream()
                .map(each -> (each.path() + " " + each.code()).strip())
                .toList();
    }
}
