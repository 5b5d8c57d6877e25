package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Lookups.Condition;
import dev.portcullis.spi.Lookups.FilteredQuery;
import dev.portcullis.spi.Lookups.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In {@link Users}, ann is in tenant 7, bob is in tenant 8 and deleted, and root is in none. */
class LookupConditionsTest {
    private static final String SCOPED = "email=unique:users,email,where:tenant_id={tenant}";
    private static final String ANN = "ann@example.com";

    private final Users users = new Users();
    private final List<SchemaException> doubts = new ArrayList<>();
    private final Portcullis.Builder builder =
            Portcullis.builder().lookups(users).onDoubtfulRule(doubts::add);

    private Validator compile(String... lines) {
        return builder.build().compile(Schema.rules(lines));
    }

    private static List<String> errors(Validator validator, String json) {
        Object document = Examples.values(json, false).get(0);
        return validator.validate(document).violations().stream()
                .map(Violation::toString)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            exists:users,email,where:tenant_id=7 => ann
            exists:users,where:tenant_id = 8 => bob
            exists:users,email,where:tenant_id=!7 => bob
            exists:users,email,where:deleted_at=null => ann root
            exists:users,email,where:deleted_at=!null => bob
            exists:users,email,where:deleted_at=NULL,where:tenant_id=NOT_NULL => ann
            exists:users,email,where:status=\\!closed => bob
            exists:users,email,where:status=\\null => nobody
            exists:users,email,"where:status=open,new" => nobody
            exists:users,email,status,open => ann
            exists:users,NULL,deleted_at,NULL,tenant_id,NOT_NULL => ann
            exists:users,email,status,!open,where:tenant_id=8 => bob
            unique:users,email,where:deleted_at=null => bob
            unique:users,email,NULL,id,deleted_at,NULL => bob
            unique:users,email,NULL,NULL,tenant_id,"7" => bob root
            unique:users,email,NULL => nobody
            unique:users,email,1 => ann
            unique:users,email,"8",tenant_id => bob
            unique:users,email,[id] => root
            unique:users,email,{id},id,deleted_at,NULL => bob root
            unique:users,email,ignore:id,where:tenant_id=null => ann bob root
            unique:users,email,where:deleted_at=null,ignore:id,id => bob root
            any_of:(exists:users,email,where:tenant_id=7),(exists:users,email,where:tenant_id=8) => ann bob
            """)
    void onlyTheRowsThatMeetTheConditionsCount(String rules, String passing) {
        Validator validator = compile("email=" + rules, "id=integer");

        assertThat(Stream.of("ann", "bob", "root")
                        .filter(name -> validator.isValid(Map.of("id", 40, "email", name + "@example.com"))))
                .containsExactly(passing.equals("nobody") ? new String[0] : passing.split(" "));
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            exists:users,id,status => has no value for the column "status"
            exists:users,id,where:status => cannot read the condition
            exists:users,id,where:status!=open => where:column=!value
            exists:users,id,where:id>=1 => cannot read the condition
            exists:users,id,where:status==open => exactly the text =open
            exists:users,id,where:status= => a condition without a value
            exists:users,id,where:status='open' => without quotes
            exists:users,id,where:status="a,b" => without quotes
            exists:users,id,where:tenant_id=${tenant} => a whole {name}
            exists:users,id,where:tenant_id={tenant => a whole {name}
            exists:users,id,where:tenant_id=!{f} => Only null and text
            exists:users,id,where:tenant=7 => there is no column users.tenant
            exists:users,id,where:a;b=7 => cannot read the condition
            exists:users,id,a;b,7 => for a table or column
            exists:users,id,where:status=open,new => arguments that it cannot use
            exists:users,id,ignore:f => arguments that it cannot use
            exists:users,id|where:status=open => put a comma before it
            exists:where:status=open => arguments that it cannot use
            unique:users,email,id => write ignore:id
            unique:users,email,f => write ignore:f
            unique:users,email,tenant_id=7 => where:column=value
            unique:users,email,tenant_id,7 => Write where:tenant_id=7
            unique:users,email,deleted_at,NULL => where:deleted_at=<value>
            unique:users,email,tenant_id => where:tenant_id=<value>
            unique:users,email,ignor:id => arguments that it cannot use
            unique:users,email,NULL,id,tenant_id,[f] => a whole {name}
            unique:users,email,where:deleted_at=not null => !null
            unique:users,email,where:deleted_at=IS NULL => !null
            unique:users,email,where:tenant_id=>5 => exactly the text >5
            none_of:(exists:users,id,where:tenant_id={f}) => Write unique in place of
            unique:users,email,1,id,ignore:f => arguments that it cannot use
            unique:users,email,where:tenant_id={tenant} => {tenant}, which is no parameter, declared field or LookupValue
            """)
    void aWrongConditionStopsCompilation(String rules, String words) {
        assertThatThrownBy(() -> compile("f=" + rules))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("f: ")
                .hasMessageContaining(words);
    }

    @Test
    void aDeclaredFieldSuppliesItsNormalizedValue() {
        Validator validator = compile(SCOPED, "tenant=trim|integer");

        assertThat(errors(validator, "{email: 'ann@example.com', tenant: ' 7 '}"))
                .containsExactly("email: unique");
        assertThat(errors(validator, "{email: 'ann@example.com', tenant: 8}")).isEmpty();
        assertThat(users.filteredBatches.get(0))
                .containsExactly(new FilteredQuery(ANN, null, List.of(new Condition("tenant_id", Operator.EQUALS, 7))));
        assertThat(users.batches).isEmpty();
    }

    @Test
    void aMissingValueNeverWidensTheSearch() {
        Validator exists = compile("email=exists:users,where:tenant_id={tenant}", "tenant=nullable");
        Validator unique = compile(SCOPED, "tenant=nullable");

        for (String tenant : List.of("", ", tenant: null")) {
            assertThat(exists.validate(Examples.values("{email: 'x'" + tenant + "}", false)
                                    .get(0))
                            .violations())
                    .map(violation -> violation.message(Locale.ENGLISH))
                    .containsExactly("The email can be checked only if the tenant is sent too.");
            assertThat(errors(exists, "{email: 'ann@example.com'" + tenant + "}"))
                    .containsExactly("email: exists");
            assertThat(errors(exists, "{email: 'root@example.com'" + tenant + "}"))
                    .containsExactly("email: exists");
            assertThat(errors(unique, "{email: 'ann@example.com'" + tenant + "}"))
                    .isEmpty();
            assertThat(errors(unique, "{email: 'root@example.com'" + tenant + "}"))
                    .containsExactly("email: unique");
        }
    }

    @Test
    void anUpdateMustSendTheFieldThatItsLookUpDependsOn() {
        Schema user = Schema.rules(SCOPED, "tenant=nullable|integer|default:8", "name=string");

        for (Schema update :
                List.of(user.partial(), user.patch(), user.partial().partial())) {
            Validator validator = builder.build().compile(update);

            assertThat(validator.validate(Map.of("email", ANN)).violations())
                    .singleElement()
                    .satisfies(violation -> {
                        assertThat(violation).hasToString("email: unique");
                        assertThat(violation.message(Locale.ENGLISH))
                                .isEqualTo("The email can be checked only if the tenant is sent too.");
                    });
            assertThat(errors(validator, "{name: 'Ann'}")).isEmpty();
            assertThat(errors(validator, "{email: 'ann@example.com', tenant: 8}"))
                    .isEmpty();
            assertThat(errors(validator, "{email: 'ann@example.com', tenant: null}"))
                    .isEmpty();
        }
    }

    @Test
    void aValueThatNoKeyColumnCouldHoldFailsWithoutAQuery() {
        Validator unique = compile(SCOPED, "tenant=nullable");

        for (String tenant : List.of("[7]", "{id: 7}", "'" + "7".repeat(4001) + "'")) {
            assertThat(errors(unique, "{email: 'new@example.com', tenant: " + tenant + "}"))
                    .containsExactly("email: unique");
        }
        assertThat(unique.validate(Map.of("email", ANN, "tenant", List.of(7))).violations())
                .map(violation -> violation.message(Locale.ENGLISH))
                .containsExactly("The email cannot be checked with the other values of this request.");
        assertThat(users.filteredBatches).isEmpty();
    }

    @Test
    void itemsWithDifferentConditionsShareOneBatch() {
        Validator validator = compile("*.id=exists:users,where:tenant_id={*.tenant}", "*.tenant=integer");

        assertThat(errors(
                        validator, "[{id: 1, tenant: 7}, {id: 1, tenant: 8}, {id: 2, tenant: 8}, {id: 1, tenant: 7}]"))
                .containsExactly("1.id: exists");
        assertThat(users.filteredBatches)
                .singleElement()
                .satisfies(batch -> assertThat(batch).hasSize(3));
    }

    record Member(
            @Rules("exists:users,id,where:tenant_id={tenant}")
            Integer id) {}

    record Guest(
            Integer tenant,

            @Rules("exists:users,id,where:tenant_id={tenant}")
            Integer id) {}

    record Team(Integer tenant, List<Member> members, Guest guest) {}

    @Test
    void rulesInAClassReadItsOwnPropertyAndElseThatOfTheRoot() {
        Validator validator = builder.build().compile(Schema.type(Team.class));

        assertThat(errors(validator, "{tenant: 7, members: [{id: 1}, {id: 2}], guest: {tenant: 8, id: 2}}"))
                .containsExactly("members.1.id: exists");
        assertThat(validator.isValid(new Team(8, List.of(new Member(2)), new Guest(7, 1))))
                .isTrue();
        assertThatThrownBy(() -> builder.build().compile(Schema.type(Member.class)))
                .hasMessageContaining("{tenant}");
    }

    @Test
    void aFieldCountsAsDeclaredOnlyIfTheFinishedSchemaHasIt() {
        Portcullis portcullis = builder.build();
        Schema tenant = Schema.rules("tenant=integer");
        Schema email = Schema.rules(SCOPED);

        for (Schema whole : List.of(tenant.extend(email), email.extend(tenant))) {
            assertThat(portcullis.compile(whole).isValid(Map.of("tenant", 7, "email", ANN)))
                    .isFalse();
        }
        for (Schema lacking : List.of(
                email,
                Schema.rules(SCOPED, "*=string"),
                Schema.rules(SCOPED, "account.tenant=integer"),
                Schema.rules(SCOPED, "tenant=integer").omit("tenant"),
                Schema.rules(SCOPED, "tenant=integer").pick("email"))) {
            assertThatThrownBy(() -> portcullis.compile(lacking)).hasMessageContaining("no parameter, declared field");
        }
        assertThatThrownBy(() -> compile(SCOPED, "tenants=list")).hasMessageContaining("Did you mean \"tenants\"?");
    }

    @Test
    void aFieldThatTheMethodMayNotGetAsItIsSentSuppliesNothing() {
        for (String[] others : new String[][] {
            {"tenant=exclude"}, {"tenant=exclude_if:email,x|integer"}, {"tenant=integer", "org=rename:tenant"}
        }) {
            assertThatThrownBy(
                            () -> builder.build().compile(Schema.rules(others).extend(Schema.rules(SCOPED))))
                    .hasMessageContaining("excluded or renamed to");
        }
    }

    @Test
    void anUndeclaredNameLeavesNoRowOut() {
        Validator validator = compile("email=unique:users,ignore:{id}");

        assertThat(errors(validator, "{id: 1, email: 'ann@example.com'}")).containsExactly("email: unique");
        assertThat(doubts)
                .singleElement()
                .satisfies(doubt -> assertThat(doubt).hasMessageContaining("{id}, which is no"));
    }

    @Test
    void aNameWithoutItsBracesIsDoubted() {
        builder.lookupValue("me", () -> 1);
        compile(
                "tenant=integer",
                "a=exists:users,id,where:status=tenant",
                "b=exists:users,id,where:tenant_id=\\tenant");
        assertThat(doubts).isEmpty();

        compile("tenant=integer", "a=exists:users,id,where:tenant_id=tenant", "b=exists:users,id,where:id=me");
        assertThat(doubts).map(SchemaException::location).containsExactly("a", "b");
    }

    @Test
    void aCerberusSchemaNamesSiblingsAndTheRoot() {
        Schema schema = Schema.cerberus(Map.of(
                "tenant", Map.of("type", "integer"),
                "owner",
                        Map.of(
                                "type",
                                "dict",
                                "schema",
                                Map.of(
                                        "state", "string",
                                        "id", "exists:users,id,where:tenant_id={^tenant},where:status={state}"))));
        Validator validator = builder.build().compile(schema);

        assertThat(errors(validator, "{tenant: 7, owner: {id: 1, state: 'open'}}"))
                .isEmpty();
        assertThat(errors(validator, "{tenant: 8, owner: {id: 1, state: 'open'}}"))
                .containsExactly("owner.id: exists");
        assertThatThrownBy(() -> builder.build().compile(Schema.cerberus(Map.of("email", SCOPED.substring(6)))))
                .hasMessageContaining("{tenant}");
    }

    @Test
    void aSchemaWhoseNameAMethodSuppliesCanBeExported() {
        assertThat(builder.build().toJsonSchema(Schema.rules(SCOPED + "|email")).toString())
                .contains("format=");
    }

    @Test
    void aSuppliedValueIsAskedForOnceAndNoKeyReplacesIt() {
        AtomicInteger asked = new AtomicInteger();
        builder.lookupValue("tenant", () -> 6 + asked.incrementAndGet());
        Validator validator = compile("ids.*=exists:users,id,where:tenant_id={tenant}", SCOPED);

        assertThat(errors(validator, "{tenant: 8, ids: [1, 2, 1], email: 'ann@example.com'}"))
                .containsExactly("ids.1: exists", "email: unique");
        assertThat(errors(validator, "{tenant: 7, ids: [1, 2]}")).containsExactly("ids.0: exists");
        assertThat(errors(validator, "{}")).isEmpty();
        assertThat(asked).hasValue(2);
        assertThat(doubts).isEmpty();
    }

    @Test
    void aSuppliedValueComesBeforeAFieldOfItsNameWithADoubt() {
        builder.lookupValue("tenant", () -> 7);

        assertThat(errors(compile(SCOPED, "tenant=integer"), "{tenant: 8, email: 'ann@example.com'}"))
                .containsExactly("email: unique");
        assertThat(doubts).singleElement().satisfies(doubt -> assertThat(doubt).hasMessageContaining("Rename"));
    }

    @Test
    void theIgnoredIdMayBeSupplied() {
        builder.lookupValue("me", () -> Optional.of(1));
        Validator validator = compile("email=unique:users,ignore:{me}");

        assertThat(errors(validator, "{email: 'ann@example.com'}")).isEmpty();
        assertThat(errors(validator, "{email: 'bob@example.com', me: 2}")).containsExactly("email: unique");
    }

    @Test
    void aSupplierWithoutAUsableValueIsAFaultOfTheApplication() {
        for (LookupValue lost :
                List.<LookupValue>of(() -> null, Optional::empty, () -> List.of(7), () -> new Member(7))) {
            builder.lookupValue("tenant", lost);
            for (String rules : List.of(SCOPED, "email=none_of:(exists:users,email,where:tenant_id={tenant})")) {
                assertThatThrownBy(() -> compile(rules).isValid(Map.of("email", ANN)))
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageStartingWith("The LookupValue \"tenant\" gave");
            }
        }
    }

    @Test
    void aStoreThatTakesNoConditionsIsNeverAskedAboutThem() {
        builder.lookups((table, column, idColumn) -> queries -> new BitSet());

        assertThat(compile("unique:users,email,NULL,id").isValid(ANN)).isTrue();
        for (String rules : List.of("unique:users,email,where:deleted_at=null", "exists:users,email,status,open")) {
            assertThatThrownBy(() -> compile(rules))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("filteredColumn");
        }
    }

    // doc: store-with-conditions
    record Catalog(Map<String, Set<String>> skusByShop) implements Lookups {
        @Override
        public Column column(String table, String column, String idColumn) {
            throw new IllegalArgumentException("a search needs where:shop=…");
        }

        @Override
        public FilteredColumn filteredColumn(String table, String column, String idColumn, List<Condition> conditions) {
            Condition shop = conditions.get(0);
            if (conditions.size() > 1 || !shop.column().equals("shop") || shop.operator() != Operator.EQUALS) {
                throw new IllegalArgumentException("where:shop=… is the only condition");
            }
            return queries -> {
                BitSet found = new BitSet();
                for (int i = 0; i < queries.size(); i++) {
                    FilteredQuery query = queries.get(i);
                    found.set(
                            i,
                            query.conditions().get(0).value() instanceof String name
                                    && skusByShop
                                            .getOrDefault(name, Set.of())
                                            .contains(query.value().toString()));
                }
                return found;
            };
        }
    }
    // end doc

    @Test
    void anotherStoreCanTakeConditions() {
        builder.lookups(new Catalog(Map.of("oslo", Set.of("TEA-1"), "bern", Set.of("MUG-1"))));
        Validator order = compile("shop=required", "skus.*=exists:products,sku,where:shop={shop}");

        assertThat(errors(order, "{shop: 'oslo', skus: ['TEA-1', 'MUG-1']}")).containsExactly("skus.1: exists");
        assertThatThrownBy(() -> compile("exists:products,sku,where:size=3"))
                .hasMessageContaining("the only condition");
    }
}
