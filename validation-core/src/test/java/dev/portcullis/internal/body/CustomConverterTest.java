package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.portcullis.Rules;
import dev.portcullis.internal.engine.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Converters that do more than have their mapper read the body's type. */
class CustomConverterTest {

    record Note(String text, String owner) {}

    private static final BodyConverter ANOTHER_MAPPER =
            (ignored, bytes) -> JsonMapper.shared().readValue(bytes, Note.class);

    private static List<String> errors(Endpoint endpoint, BodyConverter converter, String json) throws Exception {
        Body body =
                endpoint.contract().read(new SentBody(Endpoint.bytes(json), null, false, converter), data -> Map.of());
        return Endpoint.errors(body.check(Map.of(), Verdict.VALID).violations());
    }

    @Test
    void whatAnotherMapperBindsIsJudgedAsAnObject() throws Exception {
        Endpoint notes = Endpoint.of(Note.class, "text=string|max:3");

        assertThat(errors(notes, ANOTHER_MAPPER, "{'text':'too long'}")).containsExactly("text max");
        assertThat(errors(notes, ANOTHER_MAPPER, "{'text':'ok'}")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"text=trim", "text=default:x", "owner=exclude", "owner=exclude_if:text,b"})
    void aChangeThatCannotBeMadeFailsEveryRequest(String rule) {
        assertThatIllegalStateException()
                .isThrownBy(() -> errors(Endpoint.of(Note.class, rule), ANOTHER_MAPPER, "{'text':'a'}"))
                .withMessageContaining("does not have its own mapper read");
    }

    private static final BodyConverter DATA_OF_A_MAP =
            (mapper, bytes) -> mapper.readValue(bytes, Map.class).get("data");

    @Test
    void aPartThatIsReturnedForTheWholeIsJudgedToo() throws Exception {
        Endpoint maps = Endpoint.of(Map.class, "text=max:3");

        assertThat(errors(maps, DATA_OF_A_MAP, "{'data':{'text':'too long'}}")).containsExactly("text max");
        assertThat(errors(maps, DATA_OF_A_MAP, "{'data':{'text':'ok'}}")).isEmpty();
    }

    @Test
    void aPartThatIsReturnedForTheWholeCannotHoldWhatIsProhibited() throws Exception {
        Endpoint maps = Endpoint.of(Map.class, "admin=prohibited");

        assertThat(errors(maps, DATA_OF_A_MAP, "{'data':{'admin':true}}")).containsExactly("admin prohibited");
    }

    @Test
    void aPartThatIsReturnedForTheWholeIsNeverLeftUnchanged() {
        assertThatIllegalStateException()
                .isThrownBy(() ->
                        errors(Endpoint.of(Map.class, "admin=exclude"), DATA_OF_A_MAP, "{'data':{'admin':true}}"));
    }

    static class Labels {
        final Map<String, String> all = new HashMap<>();

        @JsonAnySetter
        void put(String key, @Rules("max:3") String value) {
            all.put(key, value);
        }
    }

    record Envelope(Labels data) {}

    @Test
    void theRulesOfAnAnySetterAreNeverSkipped() {
        BodyConverter opening =
                (mapper, bytes) -> mapper.readValue(bytes, Envelope.class).data();

        assertThatIllegalStateException()
                .isThrownBy(() -> errors(Endpoint.of(Labels.class), opening, "{'data':{'a':'too long'}}"));
    }

    @Test
    void aCopyThatTheConverterMakesIsJudgedButMayHaveFieldsThatTheClientMayNotSend() throws Exception {
        BodyConverter signing =
                (mapper, bytes) -> new Note(mapper.readValue(bytes, Note.class).text() + "!", "system");
        Endpoint notes = Endpoint.of(Note.class, "text=trim|max:3", "owner=prohibited");

        assertThat(errors(notes, signing, "{'text':' ab '}")).isEmpty();
        assertThat(errors(notes, signing, "{'text':'abc'}")).containsExactly("text max");
        assertThat(errors(notes, signing, "{'text':'a','owner':'bob'}")).containsExactly("owner prohibited");
    }

    @Test
    void aCopyOfAMapIsJudgedAsAnyOtherCopy() throws Exception {
        BodyConverter signing = (mapper, bytes) -> {
            Map<Object, Object> copy = new HashMap<>((Map<?, ?>) mapper.readValue(bytes, Map.class));
            copy.put("owner", "system");
            return copy;
        };
        Endpoint maps = Endpoint.of(Map.class, "text=trim|max:1", "owner=prohibited");

        assertThat(errors(maps, signing, "{'text':' a'}")).isEmpty();
        assertThat(errors(maps, signing, "{'owner':'bob'}")).containsExactly("owner prohibited");
    }

    record Login(String password) {}

    @Test
    void aCopyIsNotBlamedForWhatNoObjectShows() throws Exception {
        BodyConverter copying = (mapper, bytes) ->
                new Login(mapper.readValue(bytes, Login.class).password());
        Endpoint logins = Endpoint.of(Login.class, "password=confirmed");

        assertThat(errors(logins, copying, "{'password':'a','password_confirmation':'a'}"))
                .isEmpty();
        assertThat(errors(logins, copying, "{'password':'a','password_confirmation':'b'}"))
                .containsExactly("password confirmed");
    }
}
