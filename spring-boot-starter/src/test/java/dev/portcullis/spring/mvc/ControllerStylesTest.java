package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.http.Http;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The ways in which applications lay out their controllers. */
class ControllerStylesTest extends UnusualSetUp {

    record Pet(@Rules("required|max:3") String name) {}

    record Toy(@Rules("min:1") int size) {}

    interface PetApi {
        @PostMapping("/pets/{id}")
        @Validate("id=min:1")
        String update(@PathVariable("id") long id, @RequestBody Pet pet);
    }

    @RestController
    static class Pets implements PetApi {
        @Override
        public String update(long number, Pet changed) {
            return number + " " + changed;
        }
    }

    abstract static class Crud<T> {
        @PostMapping
        @Validate
        public String create(@RequestBody T item) {
            return item.toString();
        }
    }

    @RestController
    @RequestMapping("/crud/pets")
    static class PetCrud extends Crud<Pet> {}

    @RestController
    @RequestMapping("/crud/toys")
    static class ToyCrud extends Crud<Toy> {}

    @RestController
    @ValidateTypes
    static class Strict {
        @PostMapping("/strict")
        String add(@RequestBody Toy toy, String owner, @Nullable String note, HttpServletRequest request) {
            return toy + " " + owner + " " + note;
        }
    }

    @RestController
    @Scope("request")
    static class PerRequest {
        @GetMapping("/scoped")
        int count(@RequestParam @Validate("max:5") int count) {
            return count;
        }
    }

    static class Kennel {
        @Validate
        public String admit(Pet pet) {
            return pet.name();
        }
    }

    @Controller
    static class Detours {
        private final Kennel kennel;

        Detours(Kennel kennel) {
            this.kennel = kennel;
        }

        @GetMapping("/forward")
        String forward(@RequestParam @Validate("min:1") int count) {
            return "forward:/scoped";
        }

        @GetMapping("/later")
        @ResponseBody
        Callable<String> later(@RequestParam @Validate("alpha") String name) {
            return () -> kennel.admit(new Pet(name));
        }

        @PostMapping("/unannotated")
        @ResponseBody
        String unannotated(@RequestBody Pet pet) {
            return pet.name();
        }
    }

    @Import({Pets.class, PetCrud.class, ToyCrud.class, Strict.class, PerRequest.class, Kennel.class, Detours.class})
    static class Beans {
        @Bean
        RouterFunction<ServerResponse> routes(Kennel kennel) {
            return RouterFunctions.route()
                    .POST("/routed", request -> ServerResponse.ok().body(kennel.admit(request.body(Pet.class))))
                    .build();
        }
    }

    @Test
    void followsTheAnnotationsOfAnInterface() {
        http.post("/app/pets/0", "{}").hasErrors("path id min", "body name required");
        assertThat(http.post("/app/pets/1", "{'name':'Rex'}").ok()).isEqualTo("1 Pet[name=Rex]");
    }

    @Test
    void checksAnInheritedHandlerAgainstEachSubclassesType() {
        http.post("/app/crud/pets", "{'size':1}").hasErrors("body name required");
        http.post("/app/crud/toys", "{'size':0}").hasErrors("body size min");
        assertThat(http.post("/app/crud/toys", "{'size':1}").ok()).isEqualTo("Toy[size=1]");
    }

    @Test
    void holdsEachHandlerOfAClassToItsTypes() {
        http.post("/app/strict", "{'size':'1'}").hasErrors("query owner required", "body size integer");
        assertThat(http.post("/app/strict?owner=Ann", "{'size':1}").ok()).isEqualTo("Toy[size=1] Ann null");
    }

    @Test
    void checksAControllerOfRequestScope() {
        http.get("/app/scoped?count=6").hasErrors("query count max");
    }

    @Test
    void checksBothHandlersOfAForwardedRequest() {
        http.get("/app/forward?count=0").hasErrors("query count min");
        http.get("/app/forward?count=6").hasErrors("query count max");
        assertThat(http.get("/app/forward?count=5").ok()).isEqualTo("5");
    }

    @Test
    void answersAViolationBeforeAndInsideAnAsynchronousResult() {
        http.get("/app/later?name=1").hasErrors("query name alpha");
        http.get("/app/later?name=long").hasErrors("argument pet.name max");
        assertThat(http.get("/app/later?name=Rex").ok()).isEqualTo("Rex");
    }

    @Test
    void answersAServicesViolationBehindAFunctionalEndpoint() {
        http.post("/app/routed", "{}").hasErrors("argument pet.name required");
    }

    @Test
    void leavesAHandlerWithoutAnAnnotationAlone() {
        assertThat(http.post("/app/unannotated", "{'name':'long'}").ok()).isEqualTo("long");
        assertThat(http.post("/app/unannotated", "{").json().has("errors")).isFalse();
    }

    @Test
    void namesTheWholePathButNotTheQueryAsTheInstance() {
        assertThat(http.get("/app/scoped?count=6").json().path("instance").asString())
                .isEqualTo("/app/scoped");
    }

    @Test
    void asksTheApplicationsLocaleResolver() {
        Http french = http.with("Accept-Language", "fr");

        assertThat(french.get("/app/scoped").header("Content-Language")).isEqualTo("fr");
        assertThat(french.with("Cookie", "lang=de").get("/app/scoped").details())
                .containsExactly("Das Feld „count“ ist erforderlich.");
    }
}
