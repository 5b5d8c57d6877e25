package dev.portcullis.spring.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Multipart;
import dev.portcullis.spring.http.Reply;
import jakarta.servlet.http.Cookie;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.RequestEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** The less usual parameters that a handler may declare. */
class HandlerSignaturesTest extends UnusualSetUp {

    record Note(Long id, String text) {}

    record Upload(String title, MultipartFile scan) {}

    record Address(String city) {}

    record Visit(Address address, boolean agreed, List<String> days, LocalDate from) {}

    @RestController
    static class Endpoints {
        @PutMapping("/notes/{owner}/{id}")
        @Validate({"id=min:1", "note.id=prohibited", "text=required"})
        String replace(@PathVariable UUID owner, @PathVariable long id, @RequestBody Note note) {
            return note.text();
        }

        @PostMapping("/xml")
        String xml(@RequestBody Address address, @RequestParam @Validate("max:5") int page) {
            return address.city();
        }

        @GetMapping(path = "/picture", produces = "image/png")
        byte[] picture(@RequestParam @Validate("max:5") int size) {
            return new byte[size];
        }

        @PostMapping("/maybe")
        @Validate("text=required")
        String maybe(@RequestBody(required = false) Note note) {
            return String.valueOf(note);
        }

        @PostMapping("/request-entity")
        @Validate("text=required|upper")
        String entity(RequestEntity<Note> request) {
            return request.getMethod() + " " + request.getBody().text();
        }

        @PostMapping("/numbers")
        String numbers(@RequestBody @Validate({"max:2", "*=min:1"}) int[] numbers) {
            return Arrays.toString(numbers);
        }

        @PostMapping("/number")
        int number(@RequestBody @Validate("min:1") int number) {
            return number;
        }

        @PostMapping("/bytes")
        int bytes(@RequestBody @Validate("max:1") byte[] content) {
            return content.length;
        }

        @PostMapping("/fields")
        @Validate({"tag=required|max:2", "tag.*=alpha"})
        String fields(@RequestBody MultiValueMap<String, String> fields) {
            return fields.toString();
        }

        @GetMapping("/several")
        @Validate({"ids.*=min:1", "tags=max:2", "X-Roles.*=in:a,b"})
        String several(
                @RequestParam long[] ids,
                @RequestParam Set<String> tags,
                @RequestHeader("X-Roles") List<String> roles) {
            return Arrays.toString(ids) + tags + roles;
        }

        @GetMapping("/cars/{car}")
        String matrix(@PathVariable String car, @MatrixVariable @Validate("max:5") int doors) {
            return car + doors;
        }

        @GetMapping("/cookie")
        String cookie(@CookieValue @Validate("lower|alpha") Cookie theme, @CookieValue Optional<Cookie> font) {
            return theme.getValue() + " " + font.map(Cookie::getValue);
        }

        @GetMapping("/flag")
        String flag(@RequestParam @Validate("accepted") boolean sure) {
            return "sure";
        }

        @PostMapping("/batch")
        @Validate({"notes.*.text=required", "files=required|max:2", "files.*=max:1", "title=max:3"})
        String batch(@RequestPart List<Note> notes, @RequestParam MultipartFile[] files, @RequestPart String title) {
            return notes.size() + " " + files.length + " " + title;
        }

        @PostMapping("/attachment")
        String attachment(@RequestParam @Validate("extensions:txt") Optional<MultipartFile> file) {
            return file.map(MultipartFile::getOriginalFilename).orElse("none");
        }

        @PostMapping("/uploads")
        @Validate({"title=required", "scan=required|max:1"})
        String upload(Upload upload) {
            return upload.title() + " " + upload.scan().getSize();
        }

        @PutMapping("/visits")
        @Validate(
                value = {"address.city=required|max:3", "agreed=accepted", "days=required", "from=after:2000-01-01"},
                unknownFields = UnknownFields.REJECT)
        String visit(Visit visit) {
            return visit.toString();
        }
    }

    private Reply put(String path, String type, String body) {
        return http.with("Content-Type", type).send("PUT", path, BodyPublishers.ofString(body));
    }

    @Test
    void tellsAParameterFromABodysFieldOfTheSameName() {
        put("/app/notes/x/0", "application/json", "{\"id\":1}")
                .hasErrors("path owner uuid", "path id min", "body id prohibited", "body text required");
    }

    @Test
    void checksABodyThatIsNotRequiredOnlyIfItIsSent() {
        assertThat(http.send("POST", "/app/maybe", BodyPublishers.noBody()).ok())
                .isEqualTo("null");
        http.post("/app/maybe", "{}").hasErrors("body text required");
    }

    @Test
    void checksARequestEntityAndRequiresItsBody() {
        assertThat(http.post("/app/request-entity", "{'text':'a'}").ok()).isEqualTo("POST A");
        http.post("/app/request-entity", "").hasErrors("body required");
    }

    @Test
    void checksABodyThatIsAnArrayANumberOrBytes() {
        assertThat(http.post("/app/numbers", "[1,2]").ok()).isEqualTo("[1, 2]");
        http.post("/app/numbers", "[0,'x',1]").hasErrors("body max", "body 0 min", "body 1 integer");
        http.post("/app/number", "0").hasErrors("body min");
        http.post("/app/number", "").hasErrors("body required");
        assertThat(http.post("/app/bytes", "image/png", new byte[1024]).ok()).isEqualTo("1024");
        http.post("/app/bytes", "image/png", new byte[1025]).hasErrors("body max");
    }

    @Test
    void checksAFormThatIsReadAsAMap() {
        assertThat(http.form("/app/fields", "tag=a&tag=b").ok()).isEqualTo("{tag=[a, b]}");
        http.form("/app/fields", "tag=a&tag=1").hasErrors("body tag.1 alpha");
    }

    @Test
    void checksArraysSetsAndHeadersOfSeveralValues() {
        assertThat(http.with("X-Roles", "a, b")
                        .get("/app/several?ids=1,2&tags=x&tags=y")
                        .ok())
                .isEqualTo("[1, 2][x, y][a, b]");
        http.with("X-Roles", "a, c")
                .get("/app/several?ids=1&ids=0&tags=x,y,z")
                .hasErrors("query ids.1 min", "query tags max", "header X-Roles.1 in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,,2", "1&ids="})
    void refusesAnEmptyItemOfAPrimitiveArray(String ids) {
        http.with("X-Roles", "a").get("/app/several?tags=x&ids=" + ids).hasErrors("query ids invalid");
    }

    @Test
    void checksAMatrixVariable() {
        assertThat(http.get("/app/cars/t;doors=5").ok()).isEqualTo("t5");
        http.get("/app/cars/t;doors=6").hasErrors("path doors max");
    }

    @Test
    void checksTheValueOfACookieObject() {
        assertThat(http.with("Cookie", "theme=DARK").get("/app/cookie").ok()).isEqualTo("dark Optional.empty");
        assertThat(http.with("Cookie", "theme=a; font=B").get("/app/cookie").ok())
                .isEqualTo("a Optional[B]");
        http.with("Cookie", "theme=1").get("/app/cookie").hasErrors("cookie theme alpha");
    }

    @Test
    void readsAFlagAsFormsSendIt() {
        assertThat(http.get("/app/flag?sure=on").ok()).isEqualTo("sure");
        http.get("/app/flag?sure=no").hasErrors("query sure accepted");
        http.get("/app/flag").hasErrors("query sure accepted");
    }

    @Test
    void checksAListAFileArrayAndTextAsParts() {
        Multipart valid = new Multipart()
                .json("notes", "[{'text':'a'}]")
                .file("files", "a", new byte[9])
                .text("title", "abc");
        Multipart invalid = new Multipart()
                .json("notes", "[{}]")
                .file("files", "a", new byte[2000])
                .text("title", "long");

        assertThat(http.post("/app/batch", valid).ok()).isEqualTo("1 1 abc");
        http.post("/app/batch", invalid).hasErrors("form files.0 max", "form title max", "body notes.0.text required");
    }

    @Test
    void listsAMalformedPartWithTheOtherErrors() {
        http.post("/app/batch", new Multipart().json("notes", "[{").text("title", "abc"))
                .hasErrors("form files required", "body notes json");
    }

    @Test
    void checksAnOptionalFileOnlyIfItIsSent() {
        assertThat(http.post("/app/attachment", new Multipart().text("other", "x"))
                        .ok())
                .isEqualTo("none");
        assertThat(http.post("/app/attachment", new Multipart().file("file", "a.txt", new byte[1]))
                        .ok())
                .isEqualTo("a.txt");
        http.post("/app/attachment", new Multipart().file("file", "a.exe", new byte[1]))
                .hasErrors("form file extensions");
    }

    @Test
    void bindsTheOneOfRepeatedFilesThatItChecked() {
        Multipart parts = new Multipart()
                .text("title", "a")
                .file("scan", "a", new byte[9])
                .file("scan", "b", new byte[2000]);

        assertThat(http.post("/app/uploads", parts).ok()).isEqualTo("a 9");
    }

    @Test
    void checksAFormThatIsPutAndPassesOverSpringsOwnFields() {
        String fields = "address.city=Ulm&agreed=on&_agreed=on&days=mon&from=2030-01-01&_csrf=token";
        String bound = "Visit[address=Address[city=Ulm], agreed=true, days=[mon], from=2030-01-01]";

        assertThat(put("/app/visits", "application/x-www-form-urlencoded", fields)
                        .ok())
                .isEqualTo(bound);
        assertThat(http.form("/app/visits", fields + "&_method=PUT").ok()).isEqualTo(bound);
    }

    @Test
    void takesAFieldMarkerForAnEmptyField() {
        http.form("/app/visits", "_method=PUT&_address.city=on&_agreed=on&_days=on&from=soon")
                .hasErrors(
                        "form address.city required", "form agreed accepted", "form days required", "form from date");
    }

    @Test
    void leavesABodyWithoutRulesToItsConverter() {
        byte[] xml = "<Address><city>Ulm</city></Address>".getBytes(UTF_8);

        assertThat(http.post("/app/xml?page=5", "application/xml", xml).ok()).isEqualTo("Ulm");
        http.post("/app/xml?page=6", "application/xml", xml).hasErrors("query page max");
    }

    @Test
    void answersWithAProblemWhateverTheHandlerProduces() {
        http.with("Accept", "image/png").get("/app/picture?size=6").hasErrors("query size max");
    }
}
