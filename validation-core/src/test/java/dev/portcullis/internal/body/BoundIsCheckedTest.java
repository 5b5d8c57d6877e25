package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.Violation;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.EnumFeature;

/** Each test sends a value in a form that the mapper reads differently than a rule would. */
class BoundIsCheckedTest {

    enum Role {
        ADMIN,
        @JsonAlias("guest")
        USER
    }

    record Inner(String b) {}

    record Account(@JsonAlias({"nick", "login"}) String userName, Role role, Integer age, List<String> tags, Inner a) {}

    record Signup(String name, boolean admin, int credit, String phone) {}

    record Measures(
            Double gap,
            Float share,
            Map<Integer, String> slots,
            Map<Role, Integer> quotas,
            Set<Inner> parts,
            URI link) {}

    record Dates(
            LocalDate day,
            @JsonFormat(pattern = "yyyy-dd-MM") LocalDate odd,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate local,
            Instant at) {}

    @Test
    void anAliasMeetsItsPropertysRulesAndIsNamedAsSent() {
        Endpoint endpoint = Endpoint.of(Account.class, "userName=required|max:3");
        assertThat(endpoint.errors("{'nick':'too long'}")).containsExactly("nick max");
        assertThat(endpoint.<Account>bound("{'login':'ann'}").userName()).isEqualTo("ann");
        assertThat(endpoint.errors("{'userName':'ann','nick':'too long'}")).containsExactly("nick distinct");
    }

    @Test
    void letterCaseCountsAsItDoesForTheMapper() {
        Endpoint exact = Endpoint.of(Account.class, "a.b=max:3");
        Endpoint folding = exact.mapping(json -> json.enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES));
        assertThat(folding.errors("{'A':{'B':'too long'}}")).containsExactly("A.B max");
        assertThat(folding.errors("{'a':{'b':'ok','B':'too long'}}")).containsExactly("a.B distinct");
        assertThat(exact.<Account>bound("{'A':{'B':'too long'}}").a()).isNull();
    }

    @Test
    void aDottedStarredOrEmptyKeyIsJustAKey() {
        assertThat(Endpoint.of(Account.class, "a.b=required").errors("{'a.b':'x'}"))
                .containsExactly("a.b required");
        Endpoint map = Endpoint.of(new TypeReference<Map<String, Integer>>() {}.getType(), "*=max:3");
        assertThat(map.post("{'*':4,'':5,'a.b':6,'ok':1}").violations())
                .extracting(Violation::pointer)
                .containsExactly("#/*", "#/", "#/a.b");
    }

    @Test
    void aSingleValueIsTheListThatItBecomes() {
        Endpoint plain = Endpoint.of(Account.class, "tags.*=max:3");
        Endpoint wrapping = plain.mapping(json -> json.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));
        assertThat(plain.errors("{'tags':'ok'}")).containsExactly("tags list");
        assertThat(wrapping.errors("{'tags':'too long'}")).containsExactly("tags.0 max");
        assertThat(wrapping.<Account>bound("{'tags':'ok'}").tags()).containsExactly("ok");
    }

    @Test
    void aListOfOneIsJudgedAsTheValueThatTheMapperUnwraps() {
        Endpoint unwrapping = Endpoint.of(Account.class, "age=max:3", "a.b=max:3")
                .mapping(json -> json.enable(DeserializationFeature.UNWRAP_SINGLE_VALUE_ARRAYS));
        assertThat(unwrapping.errors("{'age':[99],'a':[{'b':'too long'}]}")).containsExactly("age max", "a.0.b max");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "'0'", "'admin'", "' ADMIN '"})
    void aConstantIsJudgedUnderItsOneName(String spelling) {
        Endpoint endpoint = Endpoint.of(Account.class, "role=not_in:ADMIN")
                .mapping(json -> json.enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS));
        assertThat(endpoint.errors("{'role':" + spelling + "}")).containsExactly("role not_in");
    }

    @Test
    void whatATransformMakesIsJudgedAsItWillBeBound() {
        assertThat(Endpoint.of(Account.class, "role=lower|not_in:USER").errors("{'role':'GUEST'}"))
                .containsExactly("role not_in");
        assertThat(Endpoint.of(Account.class, "age=trim|max:10").errors("{'age':'\u200399'}"))
                .containsExactly("age max");
        assertThat(Endpoint.of(Account.class, "role=upper")
                        .strict()
                        .partial()
                        .<Account>bound("{'role':'user'}")
                        .role())
                .isEqualTo(Role.USER);
    }

    @Test
    void aValueThatTheMapperReadsAsNullIsNull() {
        Endpoint endpoint = Endpoint.of(Account.class, "role=required", "age=required")
                .mapping(json -> json.enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL));
        assertThat(endpoint.errors("{'role':'GOD','age':''}")).containsExactly("role required", "age required");
        assertThat(endpoint.errors("{'role':'USER','age':'null'}")).containsExactly("age required");
    }

    @Test
    void aNumberIsJudgedAsItsTypeRoundsIt() {
        assertThat(Endpoint.of(Measures.class, "gap=gt:0", "share=lt:1").errors("{'gap':1e-400,'share':0.999999999}"))
                .containsExactly("gap gt", "share lt");
    }

    @Test
    void aKeyIsJudgedUnderItsOneSpelling() {
        Endpoint endpoint = Endpoint.of(Measures.class, "slots.1=max:3", "quotas.USER=max:3");
        assertThat(endpoint.errors("{'slots':{'01':'too long'},'quotas':{'guest':9}}"))
                .containsExactly("slots.01 max", "quotas.guest max");
        assertThat(endpoint.errors("{'slots':{'1':'ok','+1':'too long'}}")).containsExactly("slots.+1 distinct");
    }

    @Test
    void aSetIsNeverBoundSmallerThanItWasChecked() {
        assertThat(Endpoint.of(Measures.class, "parts=min:2").errors("{'parts':[{'b':'x','pad':1},{'b':'x'}]}"))
                .containsExactly("parts distinct");
    }

    @Test
    void aUriIsJudgedWithoutTheSpaceThatTheMapperDrops() {
        assertThat(Endpoint.of(Measures.class, "link=doesnt_start_with:file").errors("{'link':' file:/a'}"))
                .containsExactly("link doesnt_start_with");
    }

    @Test
    void aDateIsJudgedAsTheMapperReadsIt() {
        Endpoint dates = Endpoint.of(
                Dates.class,
                "day=after:2024-01-01",
                "odd=date|before:2024-06-01",
                "local=date_format:dd.MM.yyyy|after:2024-01-01",
                "at=before:2024-01-01");
        assertThat(dates.errors(
                        "{'day':'2024-01-01T23:00:00','odd':'2024-01-12','local':'31.12.2023','at':1800000000}"))
                .containsExactly("day after", "odd before", "local after", "at before");
        assertThat(dates.value("{'odd':'2024-12-01','local':'24.12.2024','at':0}"))
                .isEqualTo(new Dates(null, LocalDate.of(2024, 1, 12), LocalDate.of(2024, 12, 24), Instant.EPOCH));
        assertThat(dates.errors("{'local':'2024-12-24'}")).containsExactly("local date_format");
    }

    @Test
    void aRootNameHidesNothing() {
        Endpoint wrapped = Endpoint.of(Inner.class, "b=max:3")
                .mapping(json -> json.enable(DeserializationFeature.UNWRAP_ROOT_VALUE));
        assertThat(wrapped.errors("{'Inner':{'b':'too long'}}")).containsExactly("Inner.b max");
        assertThat(wrapped.errors("{'b':'ok'}")).containsExactly("map");
        assertThat(wrapped.value("{'Inner':{'b':'ok'}}")).isEqualTo(new Inner("ok"));
    }

    @Test
    void anExcludedFieldNeverReachesTheObjectAndIsNotMissed() {
        Endpoint endpoint = Endpoint.of(
                        Signup.class, "admin=exclude", "credit=exclude_unless:name,staff", "phone=exclude")
                .strict();
        assertThat(endpoint.value("{'name':'a','admin':true,'credit':'x','phone':'1'}"))
                .isEqualTo(new Signup("a", false, 0, null));
        assertThat(endpoint.value("{'name':'a'}")).isEqualTo(new Signup("a", false, 0, null));
        assertThat(endpoint.errors("{'name':'staff'}")).containsExactly("credit required");
        assertThat(Endpoint.of(Account.class, "userName=exclude")
                        .<Account>bound("{'nick':'x'}")
                        .userName())
                .isNull();
    }

    @Test
    void aProhibitedPrimitiveMayBeLeftOut() {
        Endpoint endpoint = Endpoint.of(Signup.class, "admin=prohibited", "credit=missing");
        assertThat(endpoint.value("{}")).isEqualTo(new Signup(null, false, 0, null));
        assertThat(endpoint.errors("{'admin':true,'credit':1}")).containsExactly("admin prohibited", "credit missing");
    }

    @Test
    void fieldsThatNoRuleNamesAreStrippedOrRejected() {
        Endpoint endpoint = Endpoint.of(Signup.class, "name=required");
        assertThat(endpoint.unknown(UnknownFields.STRIP).value("{'name':'a','admin':true,'credit':9}"))
                .isEqualTo(new Signup("a", false, 0, null));
        assertThat(endpoint.unknown(UnknownFields.REJECT).errors("{'name':'a','admin':true,'x':1}"))
                .containsExactly("admin prohibited", "x prohibited");
        assertThat(Endpoint.of(Signup.class).unknown(UnknownFields.REJECT).errors("{'admin':true,'credit':1,'x':1}"))
                .containsExactly("x prohibited");
    }

    @Test
    void aFieldThatOneSchemaNamesIsKnownToTheOther() {
        Endpoint endpoint = Endpoint.of(Signup.class)
                .with(Schema.rules("name=required").unknownFields(UnknownFields.REJECT), Schema.rules("phone=string"));
        assertThat(endpoint.errors("{'name':'a','phone':'1','credit':1}")).containsExactly("credit prohibited");
    }

    @Test
    void theMethodGetsNormalizedValues() {
        Endpoint endpoint = Endpoint.of(
                Signup.class,
                "name=trim|default:7",
                "admin=boolean",
                "credit=default:5",
                "phone=numeric",
                "mobile=rename:phone");
        assertThat(endpoint.value("{'admin':'1','phone':'007'}")).isEqualTo(new Signup("7", true, 5, "007"));
        assertThat(endpoint.value("{'name':' a ','admin':false,'mobile':'1'}"))
                .isEqualTo(new Signup("a", false, 5, "1"));
    }

    @Test
    void aRuleThatReadsAParameterChangesTheBodyBeforeItIsBound() {
        Endpoint endpoint = Endpoint.of(Signup.class, "admin=exclude_unless:mode,staff", "credit=lte:cap");
        BodyContract contract = endpoint.contract("mode", "cap");
        byte[] json = Endpoint.bytes("{'admin':true,'credit':5}");

        assertThat(endpoint.post(contract, json, null, Map.of("mode", "staff", "cap", 5))
                        .value())
                .isEqualTo(new Signup(null, true, 5, null));
        Endpoint.Answer answer = endpoint.post(contract, json, null, Map.of("mode", "public", "cap", 4));
        assertThat(answer.value()).isEqualTo(new Signup(null, false, 5, null));
        assertThat(Endpoint.errors(answer.violations())).containsExactly("credit lte");
    }

    @Test
    void aFieldThatTheTypeLacksMayOnlyHaveRulesAboutBeingSent() {
        assertThat(Endpoint.of(Signup.class, "terms=required|accepted", "admin=exclude", "credit=exclude")
                        .errors("{'terms':false}"))
                .containsExactly("terms accepted");
        assertThatThrownBy(() -> Endpoint.of(Signup.class, "nmae=required").contract())
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("nmae", "Did you mean \"name\"");
        assertThatThrownBy(() -> Endpoint.of(Measures.class, "parts.b=required").contract())
                .hasMessageContaining("*.b");
        assertThatThrownBy(
                        () -> Endpoint.of(Signup.class, "name.first=required").contract())
                .hasMessageContaining("String has no property");
    }
}
