package dev.portcullis.spring.mvc;

import static dev.portcullis.spring.http.Multipart.png;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Multipart;
import dev.portcullis.spring.http.Reply;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import tools.jackson.databind.JsonNode;

/** What only Spring MVC has. The problem's status, type and members are the application's own here. */
@SpringBootTest(
        classes = ServletInputsTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "portcullis.problem.status=422",
            "portcullis.problem.type=urn:shop:invalid",
            "spring.jackson.property-naming-strategy=SNAKE_CASE"
        })
class ServletInputsTest {

    record Caption(String longTitle) {}

    record Album(String name, List<MultipartFile> photos) {}

    record Car(String model) {}

    record Stamped(String text) {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Endpoints.class, OwnAnswer.class, Stamping.class})
    static class Application {

        // doc: problem-customizer
        @Bean
        ProblemCustomizer supportLink() {
            return (problem, errors, locale) -> {
                problem.setProperty("help", "/help/" + errors.get(0).code());
                return problem;
            };
        }
        // end doc
    }

    @RestController
    static class Endpoints {

        @PostMapping("/photos")
        @Validate({"photo=image|dimensions:max_width=10", "caption.longTitle=required|upper"})
        String photo(@RequestPart MultipartFile photo, @RequestPart Caption caption) throws IOException {
            return caption.longTitle() + " " + photo.getBytes().length;
        }

        @PostMapping("/albums")
        @Validate({"name=required", "photos=required|max:2", "photos.*=mimes:png"})
        String album(Album album) {
            return album.name() + " " + album.photos().size();
        }

        @PostMapping("/parts")
        String part(@Validate("required|extensions:png") Part scan, @RequestParam @Validate("max:3") String note) {
            return scan.getSubmittedFileName();
        }

        @PostMapping("/cars")
        @Validate("model=required")
        String car(@RequestBody Car car, Model model, HttpServletRequest request, Locale locale) {
            return car.model() + " " + request.getMethod();
        }

        @PostMapping("/results")
        @Validate("longTitle=max:3")
        String results(@RequestBody Caption caption, BindingResult result) {
            return caption.longTitle() + " " + result.getErrorCount();
        }

        @PostMapping("/stamped")
        @Validate("text=max:3")
        String stamped(@RequestBody Stamped body) {
            return body.text();
        }

        @InitBinder("code")
        void trimCodes(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor("-", true));
        }

        @GetMapping("/edited")
        String edited(@RequestParam @Validate("size:3") String code) {
            return code;
        }
    }

    @RestController
    static class OwnAnswer {

        @GetMapping("/own")
        void own(@RequestParam @Validate("min:1") int id) {}

        @ExceptionHandler
        ResponseEntity<String> invalid(ViolationException e) {
            return ResponseEntity.status(409).body(e.violations().toString());
        }
    }

    @RestControllerAdvice
    static class Stamping extends RequestBodyAdviceAdapter {

        @Override
        public boolean supports(
                MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
            return type == Stamped.class;
        }

        @Override
        public Object afterBodyRead(
                Object body,
                HttpInputMessage message,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter) {
            return new Stamped(((Stamped) body).text() + " (seen)");
        }
    }

    private Http http;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        http = new Http(port);
    }

    @Test
    void checksAFileBesideAJsonPartAndLeavesItReadable() throws IOException {
        Multipart valid = new Multipart().file("photo", "a.png", png(10)).json("caption", "{'long_title':'sea'}");
        Multipart invalid = new Multipart().file("photo", "a.png", png(11)).json("caption", "{}");

        assertThat(http.post("/photos", valid).ok()).isEqualTo("SEA " + png(10).length);
        http.post("/photos", invalid).hasErrors(422, "form photo dimensions", "body caption.long_title required");
    }

    @Test
    void listsMissingParts() {
        Reply reply = http.post("/photos", new Multipart().text("other", "x"))
                .hasErrors(422, "form photo required", "body caption required");

        assertThat(reply.details()).containsExactly("The photo is required.", "The caption is required.");
        http.post("/photos", "{}").hasErrors(422, "form photo required", "body caption required");
    }

    @Test
    void judgesTheFilesOfAFormObjectByTheirContent() throws IOException {
        Multipart parts = new Multipart().text("name", "trip").file("photos", "a.png", png(1));
        assertThat(http.post("/albums", parts).ok()).isEqualTo("trip 1");

        http.post("/albums", parts.file("photos", "b.png", "MZ".getBytes(UTF_8)))
                .hasErrors(422, "form photos.1 mimes");
        http.post("/albums", new Multipart().text("name", "trip").file("photos", "", new byte[0]))
                .hasErrors(422, "form photos required");
    }

    @Test
    void takesNeitherTextForAFileNorAFileForText() throws IOException {
        http.post("/albums", new Multipart().text("name", "trip").text("photos", "a.png"))
                .hasErrors(422, "form photos.0 file");
        http.post("/parts", new Multipart().file("scan", "a.png", png(1)).file("note", "n.txt", "long".getBytes(UTF_8)))
                .hasErrors(422, "form note string");
    }

    @Test
    void checksAServletPart() throws IOException {
        http.post("/parts", new Multipart().file("scan", "a.gif", png(1)).text("note", "ok"))
                .hasErrors(422, "form scan extensions");
        assertThat(http.post(
                                "/parts",
                                new Multipart().file("scan", "a.png", png(1)).text("note", "ok"))
                        .ok())
                .isEqualTo("a.png");
    }

    @Test
    void takesAPathForTheBodysFieldRatherThanForSpringsOwnArgument() {
        http.post("/cars", "{}").hasErrors(422, "body model required");
        assertThat(http.post("/cars", "{'model':'T'}").ok()).isEqualTo("T POST");
    }

    @Test
    void givesABodysViolationsToItsBindingResultUnlessItCannotBeBound() {
        assertThat(http.post("/results", "{'long_title':'long'}").ok()).isEqualTo("long 1");
        http.post("/results", "{").hasErrors(422, "body json");
    }

    @Test
    void keepsTheApplicationsBodyAdviceAndEditors() {
        assertThat(http.post("/stamped", "{'text':'abc'}").ok()).isEqualTo("abc (seen)");
        assertThat(http.get("/edited?code=a-b-c").ok()).isEqualTo("abc");
        http.get("/edited?code=a-b").hasErrors(422, "query code size");
    }

    @Test
    void takesTheStatusAndTypeFromPropertiesAndMoreFromACustomizer() {
        JsonNode problem = http.post("/cars", "{}").json();

        assertThat(problem.path("status").asInt()).isEqualTo(422);
        assertThat(problem.path("type").asString()).isEqualTo("urn:shop:invalid");
        assertThat(problem.path("help").asString()).isEqualTo("/help/required");
    }

    @Test
    void givesWayToTheApplicationsHandlerForViolations() {
        Reply reply = http.get("/own?id=0");

        assertThat(reply.status()).isEqualTo(409);
        assertThat(reply.text()).isEqualTo("[id: min]");
    }
}
