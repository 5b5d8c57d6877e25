package dev.portcullis.spring.mvc;

import static dev.portcullis.UnknownFields.REJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Pageable;
import org.springframework.format.FormatterRegistry;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Arguments that the session, a converter or Spring Data supplies beside a validated form. */
@SpringBootTest(
        properties = {
            "spring.main.web-application-type=servlet",
            "spring.data.web.pageable.page-parameter=p",
            "spring.data.web.pageable.prefix=x_",
            "spring.data.web.sort.sort-parameter=order"
        })
class ObjectsFromElsewhereTest {

    public static class Owner {
        @Rules("required|min:5")
        private String name = "Franklin";

        @Rules("required|digits:10")
        private String telephone = "6085551023";

        public void setName(String name) {
            this.name = name;
        }

        public void setTelephone(String telephone) {
            this.telephone = telephone;
        }
    }

    record Pet(@Rules("required") String name) {}

    @RestController
    static class Endpoints {
        @PostMapping("/owners/{owner}/pets")
        public String lookedUp(Owner owner, @Validate Pet pet) {
            return owner.name + " " + owner.telephone + " " + pet.name();
        }

        @GetMapping("/paged")
        @Validate(unknownFields = REJECT)
        public String paged(@RequestAttribute(required = false) @Qualifier("pets") Pageable pageable) {
            return "ok";
        }
    }

    @RestController
    @SessionAttributes("owner")
    static class Wizard {
        @PostMapping("/wizard/pets")
        public String fromSession(Owner owner, @Validate Pet pet) {
            return owner.name + " " + owner.telephone + " " + pet.name();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Endpoints.class, Wizard.class})
    static class Application implements WebMvcConfigurer {
        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, Owner.class, id -> new Owner());
        }
    }

    private final MockMvcTester mvc;

    ObjectsFromElsewhereTest(@Autowired WebApplicationContext context) {
        mvc = MockMvcTester.from(context);
    }

    private MvcTestResult withOwnerInSession(String uri) {
        return mvc.post().uri(uri).sessionAttr("owner", new Owner()).exchange();
    }

    private static void assertRefused(MvcTestResult result, String field) {
        assertThat(result)
                .hasStatus(400)
                .bodyJson()
                .extractingPath("$.errors[*].field")
                .asArray()
                .containsExactly(field);
    }

    @Test
    void anObjectFromTheSessionIsCheckedOnlyWhereTheRequestChangesIt() {
        assertThat(withOwnerInSession("/wizard/pets?name=Leo")).hasBodyTextEqualTo("Franklin 6085551023 Leo");
        assertRefused(withOwnerInSession("/wizard/pets?name=Leo&telephone=1"), "telephone");
    }

    @Test
    void anObjectThatAPathVariableLooksUpIsCheckedOnlyWhereTheRequestChangesIt() {
        assertThat(mvc.post().uri("/owners/1/pets?name=Leo")).hasBodyTextEqualTo("Franklin 6085551023 Leo");
        assertRefused(mvc.post().uri("/owners/1/pets?name=Leo&telephone=1").exchange(), "telephone");
    }

    @Test
    void aPageableHasTheNamesThatThePropertiesAndItsQualifierGiveIt() {
        assertThat(mvc.get().uri("/paged?x_pets_p=1&x_pets_size=2&pets_order=name"))
                .hasBodyTextEqualTo("ok");
        assertRefused(mvc.get().uri("/paged?page=1").exchange(), "page");
    }
}
