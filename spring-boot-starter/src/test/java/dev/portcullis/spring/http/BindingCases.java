package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.dataformat.cbor.CBORMapper;

/** What is bound is what was checked, however a body spells it. */
public abstract class BindingCases extends HttpCases {

    public enum Role {
        ADMIN,
        USER
    }

    public record Address(String city) {}

    public record Account(
            @JsonAlias("login") String name,
            Role role,
            Address address,
            List<String> tags,
            String admin,
            String extra) {}

    @RestController
    @RequestMapping("/binding")
    public static class Endpoints {

        @PostMapping("/accounts")
        @Validate(
                value = {"name=max:3", "role=in:USER", "address.city=max:3", "tags.*=max:3", "admin=exclude"},
                unknownFields = UnknownFields.STRIP)
        public String account(@RequestBody Account account) {
            return account.toString();
        }

        @PostMapping("/map")
        @Validate({"a.b=max:3", "scores.*=integer|max:3"})
        public String map(@RequestBody Map<String, Object> body) {
            return body.toString();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'login':'long'}                | body login max
            {'NAME':'long'}                 | body NAME max
            {'name':'ok','name':'long'}     | body name distinct
            {'name':'ok','login':'long'}    | body login distinct
            {'Address':{'CITY':'long'}}     | body Address.CITY max
            {'tags':'long'}                 | body tags.0 max
            {'name':12345}                  | body name max
            {'name':'ok'} {'name':'long'}   | body json
            """)
    void checksAValueUnderEverySpellingThatBindsIt(String body, String error) {
        http.post("/binding/accounts", body).hasErrors(error);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'role':0}",
                "{'role':'0'}",
                "{'role':' ADMIN'}",
                "{'login':'long','name':'ok'}",
                "{'name':'ok','Name':'long'}"
            })
    void refusesWhatWouldBindOtherThanItReads(String body) {
        Reply reply = http.post("/binding/accounts", body);

        assertThat(reply.status()).as(reply.text()).isEqualTo(400);
        assertThat(reply.details()).isNotEmpty();
    }

    @Test
    void neverBindsExcludedOrStrippedFields() {
        assertThat(http.post("/binding/accounts", "{'name':'a','ADMIN':'yes','extra':'x','address.city':'long'}")
                        .ok())
                .isEqualTo("Account[name=a, role=null, address=null, tags=null, admin=null, extra=null]");
    }

    @Test
    void takesDottedStarAndEmptyKeysAsPlainKeys() {
        http.post("/binding/map", "{'a.b':'ok','a':{'b':'long'}}").hasErrors("body a.b max");
        Reply reply = http.post("/binding/map", "{'scores':{'*':4,'':5,'x/y':6}}");

        assertThat(reply.json().findValuesAsString("pointer"))
                .containsExactly("#/scores/*", "#/scores/", "#/scores/x~1y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void readsABodyInTheCharsetThatItNames(String charset) {
        String type = "application/json;charset=" + charset;

        assertThat(http.post("/binding/accounts", type, "{\"name\":\"äöü\"}".getBytes(Charset.forName(charset)))
                        .ok())
                .contains("name=äöü");
        http.post("/binding/accounts", type, "{\"name\":\"äöüß\"}".getBytes(Charset.forName(charset)))
                .hasErrors("body name max");
    }

    @Test
    void readsABodyThatStartsWithAByteOrderMark() {
        http.post("/binding/accounts", "\uFEFF{'name':'long'}").hasErrors("body name max");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/yaml", "application/cbor"})
    void checksOrRefusesOtherFormatsOfTheSameData(String type) {
        byte[] body = type.endsWith("yaml")
                ? "login: long\n".getBytes(UTF_8)
                : CBORMapper.shared().writeValueAsBytes(Map.of("login", "long"));

        Reply reply = http.post("/binding/accounts", type, body);

        if (reads(type)) {
            reply.hasErrors("body login max");
        } else {
            assertThat(reply.status()).isEqualTo(415);
        }
    }

    /** Whether the stack has a reader for a media type when its library is on the class path. */
    protected boolean reads(String mediaType) {
        return true;
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/xml", "text/plain", "application/json;charset=nonesuch", "*/*", "nonsense"})
    void refusesAFormatThatItCannotCheck(String type) {
        byte[] body = "<Account><name>long</name></Account>".getBytes(UTF_8);

        assertThat(http.post("/binding/accounts", type, body).status()).isEqualTo(415);
    }
}
