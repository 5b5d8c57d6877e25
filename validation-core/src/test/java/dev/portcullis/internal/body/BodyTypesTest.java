package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Violation;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@SuppressWarnings("ArrayRecordComponent")
class BodyTypesTest {

    enum Role {
        ADMIN,
        USER
    }

    record User(String name, int age, Role role) {}

    record Numerals(
            Byte tiny,
            Short small,
            Integer whole,
            Long large,
            Float single,
            Double twice,
            BigDecimal exact,
            BigInteger huge) {}

    record Values(
            UUID id,
            URI link,
            LocalDate day,
            Instant at,
            LocalTime time,
            Duration span,
            Character mark,
            Boolean flag,
            byte[] blob) {}

    record Bags(
            List<Integer> list,
            int[] array,
            Set<String> set,
            Map<Integer, Role> map,
            Optional<Integer> maybe,
            OptionalLong count) {}

    record Parcel(String id, @Nullable String note, List<Integer> stops, Optional<String> gift) {}

    private final Endpoint users = Endpoint.of(User.class, "name=required|string|max:5", "age=min:18", "role=in:USER");

    @Test
    void bindsAValidBody() {
        assertThat(users.value("{'name':'Ann','age':30,'role':'USER'}")).isEqualTo(new User("Ann", 30, Role.USER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'age':'abc'       | age integer
            'age':18.9        | age integer
            'age':'18.9'      | age integer
            'age':true        | age integer
            'age':[30]        | age integer
            'age':{}          | age integer
            'age':99999999999 | age max
            'age':1e30        | age max
            'age':null        | age required
            'other':1         | age required
            'age':'5'         | age min
            """)
    void listsAValueThatCannotBeBoundAmongTheOtherErrors(String member, String error) {
        assertThat(users.errors("{'role':'ADMIN'," + member + "}")).containsExactly("name required", error, "role in");
    }

    @Test
    void takesWhatTheMapperTakesWhereNothingIsLost() {
        assertThat(Endpoint.of(User.class).value("{'name':12,'age':'30','role':1}"))
                .isEqualTo(new User("12", 30, Role.USER));
        assertThat(Endpoint.of(User.class).value("{'age':3.0e1}")).isEqualTo(new User(null, 30, null));
    }

    @Test
    void typeRulesJudgeWhatWasSent() {
        Endpoint endpoint = Endpoint.of(User.class, "name=string|min:5", "age=integer:strict");
        assertThat(endpoint.errors("{'name':12,'age':'30'}")).containsExactly("name string", "age integer");
    }

    @Test
    void eachNumberTypeHasItsRange() {
        Endpoint numbers = Endpoint.of(Numerals.class);
        assertThat(
                        numbers.errors(
                                "{'tiny':128,'small':-32769,'whole':2147483648,'large':-9223372036854775809,'single':1e39,'twice':-1e309,'exact':'x','huge':0.5}"))
                .containsExactly(
                        "tiny max",
                        "small min",
                        "whole max",
                        "large min",
                        "single max",
                        "twice min",
                        "exact numeric",
                        "huge integer");
        assertThat(
                        numbers.value(
                                "{'tiny':-128,'small':32767,'whole':-2147483648,'large':9223372036854775807,'single':0.1,'twice':1e308,'exact':1.50,'huge':1e20}"))
                .isEqualTo(new Numerals(
                        (byte) -128,
                        (short) 32767,
                        Integer.MIN_VALUE,
                        Long.MAX_VALUE,
                        0.1f,
                        1e308,
                        new BigDecimal("1.50"),
                        BigInteger.TEN.pow(20)));
    }

    @Test
    void namesEachValueOfTheJdkThatCannotBeRead() {
        assertThat(
                        Endpoint.of(Values.class)
                                .errors(
                                        "{'id':'x','link':'a b','day':'2023-02-30','at':'noon','time':'25:00','span':'long','mark':'ab','flag':'maybe','blob':'%'}"))
                .containsExactly(
                        "id uuid",
                        "link uri",
                        "day date",
                        "at date",
                        "time time",
                        "span instance_of",
                        "mark size",
                        "flag boolean",
                        "blob base64");
    }

    @Test
    void bindsValuesOfTheJdkAsTheMapperDoes() {
        String json =
                "{'id':'3F2504E0-4F89-41D3-9A0C-0305E82C3301','link':'/a?b','day':'2024-02-29','at':'2024-01-01T10:00:00+02:00','time':'09:30','span':'PT1H','mark':'x','flag':true,'blob':'AQI='}";
        assertThat(Endpoint.of(Values.class).strict().value(json))
                .usingRecursiveComparison()
                .isEqualTo(JsonMapper.shared().readValue(Endpoint.bytes(json), Values.class));
    }

    @Test
    void checksTheContentsOfContainers() {
        assertThat(
                        Endpoint.of(Bags.class)
                                .errors(
                                        "{'list':[1,'x',2.5],'array':[null],'set':['a','a'],'map':{'x':'USER','1':'GOD'},'maybe':'x','count':1.5}"))
                .containsExactly(
                        "list.1 integer",
                        "list.2 integer",
                        "array.0 required",
                        "set distinct",
                        "map.x integer",
                        "map.1 enum",
                        "maybe integer",
                        "count integer");
        assertThat(Endpoint.of(Bags.class).errors("{'list':1,'map':[]}")).containsExactly("list list", "map map");
    }

    @Test
    void strictTypesRequireWhatIsNotNullable() {
        Endpoint parcels = Endpoint.of(Parcel.class).strict();
        assertThat(parcels.errors("{}")).containsExactly("id required", "stops required");
        assertThat(parcels.errors("{'id':null,'note':null,'stops':[null],'gift':null}"))
                .containsExactly("id required", "stops.0 required");
        assertThat(parcels.value("{'id':'','stops':[]}")).isEqualTo(new Parcel("", null, List.of(), Optional.empty()));
    }

    @Test
    void strictTypesTakeNoValueOfAnotherKindEvenBesideARuleThatWould() {
        assertThat(Endpoint.of(User.class, "age=integer").strict().errors("{'name':1,'age':'30','role':0}"))
                .containsExactly("age integer", "name string", "role enum");
    }

    @Test
    void aPartialBodyMayLeaveOutAnyPropertyButNotNullIt() {
        Endpoint patch = Endpoint.of(User.class).strict().partial();
        assertThat(patch.value("{'name':'Ann'}")).isEqualTo(new User("Ann", 0, null));
        assertThat(patch.errors("{'name':null}")).containsExactly("name required");
    }

    @Test
    void bindsMapsNodesAndRootLists() {
        Type map = new TypeReference<Map<String, Object>>() {}.getType();
        Type list = new TypeReference<List<User>>() {}.getType();
        String json = "{'a':' x ','b':1.5,'c':[1,null,10000000000]}";
        byte[] trimmed = Endpoint.bytes(json.replace(" x ", "x"));
        assertThat(Endpoint.of(map, "a=trim").value(json))
                .isEqualTo(JsonMapper.shared().readValue(trimmed, Map.class));
        assertThat(Endpoint.of(JsonNode.class, "a=trim").value(json))
                .isEqualTo(JsonMapper.shared().readTree(trimmed));
        assertThat(Endpoint.of(ObjectNode.class).errors("[]")).containsExactly("map");
        assertThat(Endpoint.of(list, "*.name=required").errors("[{'name':'a','age':1},{'age':'x'}]"))
                .containsExactly("1.name required", "1.age integer");
        assertThat(Endpoint.of(list).errors("{}")).containsExactly("list");
    }

    @Test
    void aFieldsOwnMessageAndLabelHoldForItsTypeToo() {
        Schema schema = Schema.rules("age=min:1|msg:Give your age in years.").labels(Map.of("role", "rank"));
        assertThat(Endpoint.of(User.class)
                        .with(schema)
                        .post("{'age':'x','role':'GOD'}")
                        .violations())
                .extracting(Violation::message)
                .containsExactly("Give your age in years.", "The rank must be one of: ADMIN, USER.");
    }

    @Test
    void tellsWhyABodyIsNotBoundWithoutRunningItsRules() {
        Body body = users.read(Endpoint.bytes("{'age':'x'}"));
        assertThat(body.isBound()).isFalse();
        assertThat(body.value()).isNull();
        assertThat(Endpoint.errors(body.bindingFailures().violations())).containsExactly("age integer");
    }
}
