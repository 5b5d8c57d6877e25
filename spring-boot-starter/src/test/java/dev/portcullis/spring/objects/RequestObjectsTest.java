package dev.portcullis.spring.objects;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.objects.EntitiesTest.Team;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(properties = {"spring.main.web-application-type=servlet", "portcullis.doubtful-rules=fail"})
@AutoConfigureMockMvc(addFilters = false)
class RequestObjectsTest {
    record Pet(@Rules("trim|max:3") String name) {}

    record Tag(@Rules("max:3") String name) {}

    record Patch(
            JsonNullable<@Rules("sometimes|required|trim") String> note,
            JsonNullable<Pet> pet,
            AtomicReference<Pet> spare,
            Iterable<Pet> others,
            Map.Entry<String, Tag> entry) {}

    @RestController
    static class Patches {
        @PostMapping("/patch")
        @Validate
        public String patch(@RequestBody Patch patch) {
            return patch.note() + " " + patch.pet();
        }

        @GetMapping("/team")
        @Validate({"team.name=trim|max:6", "points=min:1"})
        public boolean team(@RequestParam Team team, @RequestParam int points) {
            return team == Teams.STORED;
        }
    }

    /** Looks an entity up by its id, as Spring Data does. */
    static class Teams implements Converter<String, Team> {
        static final Team STORED = new Team();

        @Override
        public Team convert(String id) {
            return STORED;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Patches.class, Teams.class})
    static class Application {}

    @Autowired
    MockMvcTester mvc;

    private MvcTestResult post(String json) {
        return mvc.post()
                .uri("/patch")
                .contentType(MediaType.APPLICATION_JSON)
                .content(json.replace('\'', '"'))
                .exchange();
    }

    @Test
    void rulesHoldInsideTheContainersOfABody() throws Exception {
        String body = post("{'note': null, 'pet': {'name': 'Bello'}, 'spare': {'name': 'Bello'},"
                        + " 'others': [{'name': 'Bello'}], 'entry': {'a': {'name': 'Bello'}}}")
                .getResponse()
                .getContentAsString();

        assertThat(JsonMapper.shared().readTree(body).findValuesAsString("pointer"))
                .containsExactly("#/note", "#/pet/name", "#/spare/name", "#/others/0/name", "#/entry/value/name");
    }

    @Test
    void transformsHoldInsideAJsonNullable() {
        assertThat(post("{'note': ' a ', 'pet': {'name': ' Rex '}}"))
                .hasBodyTextEqualTo("JsonNullable[a] JsonNullable[Pet[name=Rex]]");
        assertThat(post("{'pet': null}")).hasBodyTextEqualTo("JsonNullable.undefined JsonNullable[null]");
    }

    @Test
    void entityOfAParameterIsChangedInPlaceOnceTheRequestIsValid() {
        Teams.STORED.setName(" Rovers ");
        Teams.STORED.players.add(new EntitiesTest.Player());
        Teams.STORED.players.get(0).setName("Ann");
        Teams.STORED.players.get(0).team = Teams.STORED;

        assertThat(mvc.get().uri("/team?team=1&points=0")).hasStatus(400);
        assertThat(Teams.STORED.getName()).isEqualTo(" Rovers ");

        assertThat(mvc.get().uri("/team?team=1&points=1")).hasBodyTextEqualTo("true");
        assertThat(Teams.STORED.getName()).isEqualTo("Rovers");
    }

    static class PetReader extends ValueDeserializer<Pet> {
        @Override
        public Pet deserialize(JsonParser parser, DeserializationContext context) {
            return new Pet(parser.getString());
        }
    }

    @RestController
    static class Deserialized {
        record Visit(
                @JsonDeserialize(using = PetReader.class) Pet pet) {}

        @PostMapping("/")
        @Validate
        public void take(@RequestBody Visit visit) {}
    }

    @RestController
    static class Recursive {
        static class Part {
            @Rules("trim")
            public String name;

            @JsonUnwrapped(prefix = "main_")
            public Assembly main;
        }

        static class Assembly {
            public Part part;
        }

        @PostMapping("/")
        @Validate
        public void take(@RequestBody Part part) {}
    }

    @RestController
    static class TwoAnySetters {
        static class Tags {
            @JsonAnySetter
            public Map<String, List<Tag>> tags;
        }

        static class Notes {
            @JsonAnySetter
            public Map<String, List<String>> notes;
        }

        static class Both {
            @JsonUnwrapped
            public Notes first;

            @JsonUnwrapped
            public Tags second;
        }

        @PostMapping("/")
        @Validate
        public void take(@RequestBody Both both) {}
    }

    private static void assertDoubted(Class<?> controller, String place, String problem) {
        Calls.STRICT
                .withBean(controller)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining(place)
                        .hasStackTraceContaining(problem));
    }

    @Test
    void transformInsideADeserializersObjectIsReportedAtStartUp() {
        assertDoubted(Deserialized.class, "Visit.pet", "A deserializer makes this Pet as a whole");
    }

    @Test
    void transformInATypeThatUnwrapsItselfIsReportedAtStartUp() {
        assertDoubted(Recursive.class, "Part.main", "This unwrapped Assembly contains itself");
    }

    @Test
    void rulesInsideASecondAnySetterAreReportedAtStartUp() {
        assertDoubted(TwoAnySetters.class, "Both", "the rules inside List<Tag> are not checked");
    }
}
