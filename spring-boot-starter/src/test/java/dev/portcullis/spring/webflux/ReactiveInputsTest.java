package dev.portcullis.spring.webflux;

import static dev.portcullis.spring.http.Multipart.png;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.FormCases;
import dev.portcullis.spring.http.Multipart;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Parts, forms and the other inputs that WebFlux has types of its own for. */
class ReactiveInputsTest extends NettyServer {

    record Note(String text) {}

    record Application(String name, FilePart photo) {}

    @RestController
    @RequestMapping("/inputs")
    static class Endpoints {

        @PostMapping("/upload")
        @Validate({"photo=image|max:1|dimensions:max_width=4", "meta.text=required|upper", "title=max:3"})
        Mono<String> upload(@RequestPart FilePart photo, @RequestPart Note meta, @RequestPart String title) {
            return size(photo).map(size -> size + " " + meta.text() + " " + title);
        }

        @PostMapping("/large")
        Mono<Integer> large(@RequestPart @Validate("file|max:600") Mono<FilePart> file) {
            return file.flatMap(Endpoints::size);
        }

        @PostMapping("/several")
        @Validate({"listed.*=image", "streamed=max:1", "streamed.*=image"})
        Mono<Long> several(@RequestPart List<FilePart> listed, @RequestPart Flux<FilePart> streamed) {
            return streamed.count().map(count -> count + listed.size());
        }

        @PostMapping("/bare")
        @Validate("file=max:1")
        String bare(Part file) {
            return file.name();
        }

        @PostMapping("/notes")
        @Validate("notes.*.text=required")
        Mono<Long> notes(@RequestPart Flux<Note> notes) {
            return notes.count();
        }

        @PostMapping("/application")
        @Validate({"name=required|trim", "photo=required|image"})
        Mono<String> application(@ModelAttribute Mono<Application> form) {
            return form.map(sent -> sent.name() + " " + sent.photo().filename());
        }

        @ModelAttribute
        Mono<FormCases.Profile> stored() {
            FormCases.Profile profile = new FormCases.Profile();
            profile.setRole("member");
            return Mono.just(profile);
        }

        @PostMapping("/profile")
        @Validate({"name=max:3", "role=exclude"})
        String profile(@ModelAttribute FormCases.Profile profile, BindingResult result) {
            return profile + " " + result.getErrorCount();
        }

        @InitBinder("code")
        void trimCodes(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor("-", true));
        }

        @GetMapping("/values")
        @Validate({"code=digits:4", "theme=lower|in:dark", "size=default:5", "tags.*=alpha"})
        String values(
                @RequestParam String code,
                @CookieValue HttpCookie theme,
                @RequestParam(required = false) int size,
                @RequestParam(required = false) List<String> tags,
                ServerWebExchange exchange) {
            return code + " " + theme + " " + size + " " + exchange.getRequest().getMethod();
        }

        @PostMapping("/void")
        @ResponseStatus(HttpStatus.NO_CONTENT)
        Mono<Void> nothing(@RequestBody @Validate("text=required") Note note) {
            return Mono.empty();
        }

        private static Mono<Integer> size(Part part) {
            return DataBufferUtils.join(part.content()).map(content -> {
                int size = content.readableByteCount();
                DataBufferUtils.release(content);
                return size;
            });
        }
    }

    private static Multipart upload(byte[] photo, String meta, String title) {
        return new Multipart().file("photo", "a.png", photo).json("meta", meta).text("title", title);
    }

    @Test
    void leavesACheckedFileReadable() throws IOException {
        assertThat(http.post("/inputs/upload", upload(png(4), "{'text':'a'}", "abc"))
                        .ok())
                .isEqualTo(png(4).length + " A abc");
    }

    @Test
    void listsTheErrorsOfFilesTextAndJsonTogether() throws IOException {
        http.post("/inputs/upload", upload(png(5), "{}", "long"))
                .hasErrors("form photo dimensions", "form title max", "body meta.text required");
    }

    @Test
    void requiresEachPartAlsoOfARequestThatHasNone() {
        String[] errors = {"form photo required", "form title required", "body meta required"};

        http.post("/inputs/upload", new Multipart().text("other", "x")).hasErrors(errors);
        http.post("/inputs/upload", "{}").hasErrors(errors);
        http.post("/inputs/bare", "{}").hasErrors("form file required");
    }

    @Test
    void refusesTextInPlaceOfAFile() {
        http.post(
                        "/inputs/upload",
                        new Multipart()
                                .text("photo", "x")
                                .json("meta", "{'text':'a'}")
                                .text("title", "a"))
                .hasErrors("form photo file");
        http.post("/inputs/large", new Multipart().text("file", "x")).hasErrors("form file file");
        http.post(
                        "/inputs/upload",
                        new Multipart()
                                .json("photo", "{}")
                                .json("meta", "{'text':'a'}")
                                .text("title", "a"))
                .hasErrors("form photo file");
        http.post("/inputs/application", new Multipart().text("name", "a").json("photo", "{}"))
                .hasErrors("form photo image");
    }

    @Test
    void measuresAFileThatSpringKeepsOnDisk() {
        assertThat(http.post("/inputs/large", new Multipart().file("file", "a", new byte[600 * 1024]))
                        .ok())
                .isEqualTo("614400");
        http.post("/inputs/large", new Multipart().file("file", "a", new byte[600 * 1024 + 1]))
                .hasErrors("form file max");
        http.post("/inputs/bare", new Multipart().file("file", "a", new byte[1025]))
                .hasErrors("form file max");
    }

    @Test
    void checksEachOfSeveralParts() throws IOException {
        Multipart good = new Multipart().file("listed", "a.png", png(1)).file("streamed", "b.png", png(1));

        assertThat(http.post("/inputs/several", good).ok()).isEqualTo("2");
        http.post("/inputs/several", good.file("listed", "c.png", new byte[9]).file("streamed", "d.png", new byte[9]))
                .hasErrors("form listed.1 image", "form streamed max", "form streamed.1 image");
        http.post("/inputs/notes", new Multipart().json("notes", "{'text':'a'}").json("notes", "{}"))
                .hasErrors("body notes.1.text required");
    }

    @Test
    void checksAFormWithAFileInsideAMono() throws IOException {
        assertThat(http.post(
                                "/inputs/application",
                                new Multipart().text("name", " Ann").file("photo", "a.png", png(1)))
                        .ok())
                .isEqualTo("Ann a.png");
        http.post("/inputs/application", new Multipart().file("photo", "", new byte[0]))
                .hasErrors("form name required", "form photo required");
    }

    @Test
    void fillsTheObjectThatAModelMethodEmits() {
        assertThat(http.form("/inputs/profile", "name=long&role=admin").ok()).isEqualTo("long member null {} 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/inputs/upload", "/inputs/large", "/inputs/application", "/inputs/profile"})
    void blamesTheClientForMalformedParts(String path) {
        assertThat(http.post(path, "multipart/form-data; boundary=b", "--b\r\nbroken".getBytes(UTF_8))
                        .status())
                .isEqualTo(400);
        assertThat(http.post(path, "multipart/form-data", new byte[9]).status()).isEqualTo(400);
    }

    @Test
    void blamesTheClientForAMalformedOrOversizedForm() {
        assertThat(http.form("/inputs/profile", "name=%zz").status()).isEqualTo(400);
        assertThat(http.form("/inputs/profile", "name=" + "x".repeat(300_000)).status())
                .isEqualTo(413);
    }

    @Test
    void readsValuesWithTheControllersOwnEditors() {
        assertThat(http.with("Cookie", "theme=DARK")
                        .get("/inputs/values?code=12-34")
                        .ok())
                .isEqualTo("1234 theme=dark 5 GET");
        http.with("Cookie", "theme=red")
                .get("/inputs/values?code&tags&tags=1")
                .hasErrors("query code required", "cookie theme in", "query tags.0 alpha", "query tags.1 alpha");
    }

    @Test
    void answers400InPlaceOfADeclaredStatus() {
        http.post("/inputs/void", "{}").hasErrors("body text required");
        assertThat(http.post("/inputs/void", "{'text':'a'}").status()).isEqualTo(204);
    }
}
