package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Trimming all text and reading blank text as null, by each way in. */
public abstract class CleanupCases extends HttpCases {
    record Account(
            @Rules("required|max:3") String name,
            @Rules("verbatim") @Nullable String password,
            @Rules("default:guest") String role,
            @Rules("nullable|integer") @Nullable Integer age,
            @Nullable DayOfWeek day,
            @Nullable LocalDate born,
            @Nullable Character mark,
            @Nullable List<@Nullable String> tags,
            @Nullable Account boss) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Key.class, name = "key"),
        @JsonSubTypes.Type(value = Hint.class, name = "hint")
    })
    sealed interface Credential {}

    record Key(String label, @Rules("verbatim") String secret) implements Credential {}

    record Hint(String secret) implements Credential {}

    record Loose(Credential credential, Map<String, Object> extra, JsonNode tree, Optional<String> note) {}

    record Lists(Map<String, String> texts, List<Integer> counts, List<Optional<DayOfWeek>> days) {}

    record Place(String city) {}

    record Marked(String text) {}

    static class MarkedReader extends ValueDeserializer<Marked> {
        @Override
        public Marked deserialize(JsonParser parser, DeserializationContext context) {
            return new Marked("<" + context.readTree(parser).path("text").asString() + ">");
        }
    }

    static class Bean {
        @JsonAlias("nick")
        public String name = "";

        @JsonUnwrapped(prefix = "home_")
        public @Nullable Place home;

        @JsonDeserialize(using = MarkedReader.class)
        public @Nullable Marked marked;

        public Set<String> tags = Set.of();
    }

    record Search(
            @Nullable String text,
            @Rules("verbatim") String pin,
            @Nullable Integer page,
            List<String> tags) {}

    @RestController
    @RequestMapping("/cleanup")
    static class Endpoints {
        @PostMapping("/inline")
        @Validate(trimText = true, blankAsNull = true)
        String inline(@RequestBody Account account) {
            return account.toString();
        }

        @PostMapping("/surveyed")
        @Validate(value = "role=exclude_if:name,Bob", trimText = true, blankAsNull = true)
        String surveyed(@RequestBody Account account) {
            return account.toString();
        }

        @PostMapping("/strict")
        @ValidateTypes(trimText = true, blankAsNull = true)
        String strict(@RequestBody Account account) {
            return account.toString();
        }

        @PostMapping("/loose")
        @Validate(trimText = true, blankAsNull = true)
        String loose(@RequestBody Loose loose) {
            return loose.toString();
        }

        @PostMapping("/named")
        @Validate(schema = "tidy")
        String named(
                @RequestBody Map<String, Object> body, @RequestParam("q") String q, @RequestParam("raw") String raw) {
            return body + "[" + q + "][" + raw + "]";
        }

        @PostMapping("/inherited")
        @Validate(schema = "tidy-with-blanks")
        String inherited(@RequestBody Map<String, Object> body, @RequestParam("q") String q) {
            return body.toString();
        }

        @GetMapping("/query")
        @Validate(value = "sort=default:name", trimText = true, blankAsNull = true)
        String query(
                @RequestParam("q") String q,
                @RequestParam(name = "sort", required = false) String sort,
                @RequestParam(name = "page", required = false) @Nullable Integer page) {
            return "[" + q + "][" + sort + "][" + page + "]";
        }

        @GetMapping("/plain")
        @Validate("sort=default:name")
        String plain(
                @RequestParam("q") String q,
                @RequestParam(name = "sort", required = false) String sort,
                @RequestParam(name = "page", required = false) @Nullable Integer page) {
            return query(q, sort, page);
        }

        @PostMapping("/containers")
        @Validate(trimText = true, blankAsNull = true)
        String containers(@RequestBody Lists lists) {
            return lists.toString();
        }

        @PostMapping("/bean")
        @Validate(trimText = true, unknownFields = UnknownFields.REJECT)
        String bean(@RequestBody Bean bean) {
            return "[" + bean.name + "]" + bean.home + bean.marked + bean.tags;
        }

        @PostMapping("/text")
        @Validate(value = "max:3", trimText = true)
        String text(@RequestBody String text) {
            return "[" + text + "]";
        }

        @PostMapping("/credentials")
        @Validate(trimText = true)
        String credentials(@RequestBody List<Credential> credentials) {
            return credentials.toString();
        }

        @GetMapping("/lists")
        @Validate(
                value = {"t=required", "u.*=in:a,b"},
                blankAsNull = true)
        String lists(
                @RequestParam("t") List<String> t,
                @RequestParam(name = "u", required = false) @Nullable List<String> u) {
            return t + " " + u;
        }

        @GetMapping("/characters")
        @Validate(trimText = true)
        String characters(@RequestParam("all") char[] all, @RequestParam("one") char one) {
            return "[" + new String(all) + "][" + one + "]";
        }

        @GetMapping("/plain-characters")
        String plainCharacters(@RequestParam("all") char[] all, @RequestParam("one") char one) {
            return characters(all, one);
        }

        @GetMapping("/defaults")
        @Validate(trimText = true, blankAsNull = true)
        String defaults(
                @RequestParam(name = "n", defaultValue = "1") int n,
                @RequestParam(name = "gap", defaultValue = " ") String gap,
                @RequestParam(name = "comma", defaultValue = "${cleanup.comma:, }") String comma,
                @RequestHeader(name = "X-Gap", defaultValue = " ") String header,
                @CookieValue(name = "gap", defaultValue = " ") String cookie) {
            return n + "[" + gap + "][" + comma + "][" + header + cookie + "]";
        }

        @GetMapping("/maps")
        @Validate(trimText = true, blankAsNull = true)
        String maps(
                @RequestParam MultiValueMap<String, String> query,
                @RequestHeader MultiValueMap<String, String> all,
                @RequestHeader Map<String, String> first) {
            return query + " " + all.get("x-code") + all.get("x-note") + " " + first.get("x-code");
        }

        @PostMapping("/blank")
        @Validate(blankAsNull = true)
        String blank(@RequestBody String text) {
            return "length " + text.length();
        }

        @GetMapping("/confirmed")
        @Validate(value = "pin=verbatim|confirmed", trimText = true)
        String confirmed(@RequestParam("pin") String pin, @RequestParam("pin_confirmation") String again) {
            return "[" + pin + "][" + again + "]";
        }

        @PostMapping("/tagged")
        String tagged(@ModelAttribute @Validate(value = "tags=required", blankAsNull = true) Search search) {
            return search.toString();
        }

        @PostMapping("/form")
        String form(@ModelAttribute @Validate(trimText = true, blankAsNull = true) Search search) {
            return search.toString();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inline", "surveyed", "strict"})
    void theMethodGetsACleanBody(String way) {
        assertThat(http.post("/cleanup/" + way, """
                                {'name':' Ann ','password':' p ','role':' ','age':' ','day':'','born':' 2020-01-31 ','mark':' ',
                                 'tags':[' a',''],'boss':{'name':'Eve ','password':'','role':' cto','day':' MONDAY','born':''}}""").ok())
                .isEqualTo("Account[name=Ann, password= p , role=guest, age=null, day=null, born=2020-01-31, mark= ,"
                        + " tags=[a, null], boss=Account[name=Eve, password=, role=cto, age=null, day=MONDAY, born=null,"
                        + " mark=null, tags=null, boss=null]]");
        http.post("/cleanup/" + way, "{'name':' ','boss':{'name':' Anna '}}")
                .hasErrors("body name required", "body boss.name max");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inline", "surveyed"})
    void typeRulesJudgeTheTrimmedText(String way) {
        assertThat(http.post("/cleanup/" + way, "{'name':'Ann','age':' 12 '}").ok())
                .contains("age=12");
    }

    @Test
    void blankItemsAndMembersAreNull() {
        assertThat(http.post("/cleanup/containers", "{'texts':{'a':' ','b':' c'},'counts':[' ',' 1'],'days':['']}")
                        .ok())
                .isEqualTo("Lists[texts={a=null, b=c}, counts=[null, 1], days=[Optional.empty]]");
    }

    @Test
    void theCleanupFollowsTheMapper() {
        assertThat(http.post("/cleanup/bean", "{'nick':' a','home_city':' b','marked':{'text':' c'},'tags':[' d']}")
                        .ok())
                .isEqualTo("[a]Place[city=b]Marked[text=<c>][d]");
        http.post("/cleanup/bean", "{'other':' '}").hasErrors("body other prohibited");
        http.post("/cleanup/bean", "{'tags':['d',' d']}").hasErrors("body tags distinct");
    }

    @Test
    void aBodyOfPlainTextIsTrimmed() {
        assertThat(http.post("/cleanup/text", "text/plain", " abc ".getBytes(StandardCharsets.UTF_8))
                        .ok())
                .isEqualTo("[abc]");
    }

    @Test
    void subtypesAndUntypedValuesAreCleanedToo() {
        assertThat(http.post("/cleanup/loose", """
                                {'credential':{'type':'key','label':' a ','secret':' s '},
                                 'extra':{'x':[{'y':' 1 '},' ']},'tree':{'z':' 2 '},'note':' '}""").ok())
                .isEqualTo("Loose[credential=Key[label=a, secret= s ], extra={x=[{y=1}, null]}, tree={\"z\":\"2\"},"
                        + " note=Optional.empty]");
    }

    @Test
    void aNamedSchemaCleansTheBodyAndTheParametersThatItNames() {
        assertThat(http.post("/cleanup/named?q=%20a%20&raw=%20b%20", "{'name':' Ann ','note':' '}")
                        .ok())
                .isEqualTo("{name=Ann, note=null}[a][ b ]");
    }

    @Test
    void aSchemaInheritsEachSwitchThatItDoesNotSet() {
        assertThat(http.post("/cleanup/inherited?q=a", "{'name':' Ann ','note':' '}")
                        .ok())
                .isEqualTo("{name=Ann, note=}");
    }

    @Test
    void aBlankParameterIsReadAsAnEmptyOneIs() {
        assertThat(http.get("/cleanup/query?q=%20a%20&sort=%20&page=%20").ok())
                .isEqualTo("[a][null][null]")
                .isEqualTo(http.get("/cleanup/plain?q=a&sort=&page=").ok());
        http.get("/cleanup/query?q=%20").hasErrors("query q required");
    }

    @Test
    void aFormIsBoundFromTheCleanText() {
        assertThat(http.form("/cleanup/form", "text=+&pin=+1+&page=%C2%A02&tags=+a&tags=b+")
                        .ok())
                .isEqualTo("Search[text=null, pin= 1 , page=2, tags=[a, b]]");
    }

    @Test
    void aSubtypeSparesOnlyItsOwnField() {
        assertThat(http.post(
                                "/cleanup/credentials",
                                "[{'type':'key','label':' a','secret':' s'},{'type':'hint','secret':' h'}]")
                        .ok())
                .isEqualTo("[Key[label=a, secret= s], Hint[secret=h]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%20", "%C2%A0"})
    void aBlankListIsMissingAsAnEmptyOneIs(String blank) {
        http.get("/cleanup/lists?t=" + blank).hasErrors("query t required");
        http.form("/cleanup/tagged", "pin=1&tags=" + blank).hasErrors("form tags required");
        assertThat(http.get("/cleanup/lists?t=a&u=" + blank).ok()).isEqualTo("[a] null");
    }

    @Test
    void charactersAreNeverCleaned() {
        for (String query : List.of("?all=%20a&one=%20", "?all=%C2%A0&one=%C2%A0")) {
            assertThat(http.get("/cleanup/characters" + query).ok())
                    .isEqualTo(http.get("/cleanup/plain-characters" + query).ok());
        }
    }

    @Test
    void aBlankParameterGetsItsDefaultWhichIsNeverCleaned() {
        assertThat(http.get("/cleanup/defaults").ok())
                .isEqualTo("1[ ][, ][  ]")
                .isEqualTo(
                        http.get("/cleanup/defaults?n=%20&gap=%20%20&comma=%20").ok());
        assertThat(http.get("/cleanup/defaults?n=2%20&gap=%20a&comma=b%20").ok())
                .isEqualTo("2[a][b][  ]");
    }

    @Test
    void aRequiredBodyOfBlankTextIsMissing() {
        http.post("/cleanup/blank", "text/plain", "  ".getBytes(StandardCharsets.UTF_8))
                .hasErrors("body required");
    }

    @Test
    void oneSpellingOfAConfirmingParameterIsEnough() {
        assertThat(http.get("/cleanup/confirmed?pin=%201&pin_confirmation=%201").ok())
                .isEqualTo("[ 1][ 1]");
        http.get("/cleanup/confirmed?pin=1&pin_confirmation=2").hasErrors("query pin confirmed");
    }

    @Test
    void mapsOfAllParametersAndHeadersAreCleaned() {
        assertThat(http.with("X-Code", "c")
                        .with("X-Note", "")
                        .get("/cleanup/maps?a=%20x&a=y%20&b=%20")
                        .ok())
                .isEqualTo("{a=[x, y], b=[null]} [c][null] c");
    }
}
