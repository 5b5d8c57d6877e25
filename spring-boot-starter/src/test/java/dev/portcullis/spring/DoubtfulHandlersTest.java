package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.spi.Check;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.messaging.Message;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.stereotype.Controller;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttributes;
import reactor.core.publisher.Mono;

class DoubtfulHandlersTest {
    private static final ApplicationContextRunner STRICT = PLAIN.withPropertyValues(
                    "portcullis.doubtful-rules=fail", "portcullis.schemas.comment.rules.comment=max:5")
            .withBean("polite", Check.class, () -> (value, context) -> true);

    /** The methods that a failed start-up names beside some words. */
    private static List<String> methodsWith(String words, Class<?>... beans) {
        return mistakeOf(STRICT.withUserConfiguration(beans))
                .getMessage()
                .lines()
                .filter(line -> line.contains(words))
                .flatMap(line -> Pattern.compile("\\.(\\w+)\\(").matcher(line).results())
                .map(method -> method.group(1))
                .toList();
    }

    record Comment(String comment, String author) {}

    record Tags(List<String> tags) {}

    record Remark(@JsonProperty("remark") String text) {}

    @RestController
    static class Hiding {
        @PostMapping
        @Validate("comment=max:5")
        public void body(@RequestBody Comment comment) {}

        @PostMapping
        @Validate("comment=required")
        public void form(Comment comment) {}

        @PostMapping
        @Validate(schema = "comment")
        public void schema(@RequestBody Comment comment) {}

        @PostMapping
        @Validate({"comment=max:5", "comment.author=required"})
        public void besideAQualifiedPath(@RequestBody Comment comment) {}

        @PostMapping
        @Validate("tags.*=alpha")
        public void items(@RequestBody Tags tags) {}

        @PostMapping
        @Validate("remark=required")
        public void jsonName(@RequestBody Remark remark) {}
    }

    @Test
    void aParameterThatHidesItsOwnFieldIsReported() {
        assertThat(methodsWith("names the parameter", Hiding.class))
                .containsExactlyInAnyOrder("body", "form", "schema", "besideAQualifiedPath", "items", "jsonName");
    }

    static class HidingService {
        @Validate("comment=required|max:5")
        public void call(Comment comment) {}

        @Validate("tags.*=alpha")
        public void items(Tags tags) {}

        @JmsListener(destination = "comments")
        @Validate(schema = "comment")
        public void listener(Message<Comment> comment) {}

        @Validate({"comment=required|filled", "tags=present|prohibited_if:mode,plain"})
        public void presence(Comment comment, Tags tags, String mode) {}

        @Validate({"comment=polite", "comment.comment=max:5"})
        public void qualified(Comment comment) {}

        @Validate({"comment=max:5", "tags=max:5"})
        public void noSuchField(String comment, List<Tags> tags) {}
    }

    @Test
    void soIsOneOfAServiceOrListenerUnlessItsRulesAreAboutPresence() {
        assertThat(methodsWith("names the parameter", HidingService.class))
                .containsExactlyInAnyOrder("call", "items", "listener");
    }

    record Line(@Rules("required") String sku) {}

    record Order(Map<String, List<Line>> lines) {}

    @Lazy
    @RestController
    static class Unvalidated {
        Unvalidated() {
            throw new AssertionError("A lazy controller is not created.");
        }

        @PostMapping
        public void body(@RequestBody Order order) {}

        @PostMapping
        public void form(@ModelAttribute Line line) {}

        @PostMapping
        public void implicitForm(Line line) {}

        @PostMapping
        public void part(@RequestPart Line line) {}

        @PostMapping
        public void entity(HttpEntity<Line> line) {}

        @PostMapping
        public void publisher(@RequestBody Mono<Line> line) {}

        @PostMapping
        public void notSent(@RequestAttribute Line line) {}

        public void noHandler(Line line) {}
    }

    @Test
    void rulesInTheInputOfAHandlerThatNothingValidatesAreReported() {
        assertThat(methodsWith("Add @Validate to the method.", Unvalidated.class))
                .containsExactlyInAnyOrder("body", "form", "implicitForm", "part", "entity", "publisher");
    }

    static class Listeners {
        @JmsListener(destination = "lines")
        public void plain(Line line) {}

        @MessageMapping("lines")
        public void enveloped(Message<Line> line) {}

        @JmsListener(destination = "lines")
        @Validate
        public void validated(Line line) {}

        public void noListener(Line line) {}
    }

    @Test
    void soAreThoseOfAListener() {
        assertThat(methodsWith("Add @Validate to the method.", Listeners.class))
                .containsExactlyInAnyOrder("plain", "enveloped");
    }

    @RestController
    static class Policies {
        @GetMapping
        public void single(@RequestParam @Validate(unknownFields = UnknownFields.REJECT) int page) {}

        @GetMapping
        public void list(@RequestParam @Validate(unknownFields = UnknownFields.STRIP) List<String> tags) {}

        @GetMapping
        public void all(
                @RequestParam @Validate(value = "page=integer", unknownFields = UnknownFields.REJECT)
                        Map<String, String> all) {}
    }

    @Test
    void aPolicyOnAParameterWithoutFieldsIsReported() {
        assertThat(methodsWith("unknownFields does nothing", Policies.class))
                .containsExactlyInAnyOrder("single", "list");
    }

    record Member(@NotBlank String name) {}

    record Team(List<Member> members) {}

    record Club(
            List<@Valid Member> members,
            @Valid Member chair,
            @JsonIgnore Member previous) {}

    @RestController
    static class Constrained {
        @PostMapping
        @Validate
        public void body(@RequestBody Member member) {}

        @PostMapping
        @Validate
        public void form(Team team) {}

        @PostMapping
        @Validate
        public void nested(@RequestBody @Valid Team team) {}

        @PostMapping
        @Validate
        public void list(@RequestBody @Validated List<Member> members) {}

        @Validate
        public void service(@Max(9) int count) {}
    }

    @Test
    void constraintsThatNothingChecksAreReportedWithTheMissingAnnotation() {
        assertThat(methodsWith("@NotBlank on Member.name, because the parameter has no @Valid.", Constrained.class))
                .containsExactlyInAnyOrder("body", "form", "list");
        assertThat(methodsWith("Add @Valid to Team.members,", Constrained.class))
                .containsExactly("nested");
        assertThat(methodsWith("Add @Validated to the class,", Constrained.class))
                .containsExactly("service");
    }

    @RestController
    public static class Paged {
        @PostMapping
        @Validate
        public void page(@RequestParam @Max(9) int page) {}
    }

    @Test
    void constraintsWithoutAProviderAreReported() {
        SchemaException doubt = mistakeOf(STRICT.withUserConfiguration(Paged.class)
                .withClassLoader(new FilteredClassLoader(
                        new ClassPathResource("META-INF/services/jakarta.validation.spi.ValidationProvider"))));

        assertThat(doubt.location()).endsWith("Paged.page(int), page");
        assertThat(doubt.remedy()).startsWith("Add spring-boot-starter-validation");
    }

    static class Orders {
        @Validate
        public void place(Order order, Member checkedEarlier) {}
    }

    record Endless<T>(T value, Endless<List<T>> next) {}

    record Query(@JsonProperty("ids[]") List<Integer> ids) {}

    @RestController
    static class Correct {
        @Autowired
        Orders orders;

        @PostMapping
        @Validate({"comment.comment=max:5", "comment=required"})
        public void qualified(@RequestBody Comment comment) {}

        @PostMapping
        @Validate("comment=required|polite")
        public void wholeObject(@RequestBody Comment comment) {}

        @PostMapping
        @Validate("comment=required")
        public void optional(@RequestBody(required = false) Comment comment) {}

        @PostMapping
        @Validate(schema = "comment")
        public void otherName(@RequestBody Comment body) {}

        @PostMapping
        public void passedOn(@RequestBody Order order) {}

        @PostMapping
        public void validatedByAParameter(@RequestBody Line line, @RequestParam @Rules("min:1") int page) {}

        @PostMapping
        public void noneOfOurs(@RequestBody Member member, Endless<String> endless) {}

        @PostMapping
        @Validate
        public void cascaded(@RequestBody @Valid Club club, @Validated Member form, @RequestParam @Max(9) int page) {}

        @PostMapping
        @Validate
        public void items(@RequestBody List<@Valid Member> members) {}

        @PostMapping
        public void besideAnObjectFromTheModel(Member owner, @Validate Line line) {}

        @PostMapping
        @Validate({"ids[]=max:3", "tags[]=max:3"})
        public void bracketsInNames(@RequestBody Query query, @RequestParam("tags[]") List<String> tags) {}
    }

    /** Pages that show a form, and that take objects from the model. */
    @Controller
    @SessionAttributes("draft")
    static class Pages {
        @ModelAttribute
        public Order order() {
            return new Order(Map.of());
        }

        @GetMapping
        public void showEmpty(@ModelAttribute Line line) {}

        @PostMapping
        public void submit(Member fromTheModel, @Validate Line line) {}

        @GetMapping
        public void showFromTheModel(Order order) {}

        @GetMapping
        public void showFromTheSession(@ModelAttribute("draft") Order draft) {}

        @PostMapping
        public void unbound(@ModelAttribute(binding = false) Line line) {}
    }

    @Test
    void aFormThatIsOnlyShownOrComesFromTheModelDrawsNoDoubt() {
        STRICT.withUserConfiguration(Pages.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Controller
    static class Searches {
        @GetMapping
        public void page(Order order) {}

        @GetMapping
        @ResponseBody
        public void data(Line line) {}

        @PostMapping
        public void submit(@Validate Line line) {}

        @RequestMapping
        public void anyMethod(Line line) {}
    }

    @Test
    void aQueryWhoseRulesNothingChecksIsReported() {
        assertThat(methodsWith("Add @Validate to the method.", Searches.class))
                .containsExactlyInAnyOrder("page", "data", "anyMethod");
    }

    @Controller
    static class Results {
        @ModelAttribute
        public Order order() {
            return new Order(Map.of());
        }

        @ModelAttribute
        public Object namedByItsValue() {
            return "";
        }

        @PostMapping
        public void submit(@Validate Line line) {}

        @GetMapping
        public ResponseEntity<String> entity(Line line) {
            return ResponseEntity.ok("");
        }

        @GetMapping
        public Mono<ResponseEntity<String>> laterEntity(Line line) {
            return Mono.empty();
        }

        @GetMapping
        public void otherName(@ModelAttribute("query") Order order) {}

        @GetMapping
        public void fromAdvice(@ModelAttribute("basket") Order order) {}

        @GetMapping
        public void fromAdviceForOthers(@ModelAttribute("saved") Order order) {}
    }

    @ControllerAdvice
    static class Baskets {
        @ModelAttribute("basket")
        public Order current() {
            return new Order(Map.of());
        }
    }

    @ControllerAdvice(assignableTypes = Pages.class)
    static class SavedOrders {
        @ModelAttribute("saved")
        public Order saved() {
            return new Order(Map.of());
        }
    }

    @Test
    void anEntityIsNoViewAndTheModelIsSearchedByNameInAdviceToo() {
        assertThat(methodsWith("Add @Validate to the method.", Results.class, Baskets.class, SavedOrders.class))
                .containsExactlyInAnyOrder("entity", "laterEntity", "otherName", "fromAdviceForOthers");
    }

    record Job(Duration pause) {}

    @RestController
    static class Jobs {
        @PostMapping
        @Validate(schema = "job")
        public void parameter(@RequestParam Duration pause) {}

        @PostMapping
        @Validate(schema = "job")
        public void body(@RequestBody Job job, @RequestParam int page) {}
    }

    @Test
    void aRuleStringInAStructuredSchemaIsJudgedByItsFieldsType() {
        STRICT.withPropertyValues("portcullis.schemas.job.cerberus.pause.rules=max:PT1H")
                .withUserConfiguration(Jobs.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void correctHandlersDrawNoDoubt() {
        STRICT.withUserConfiguration(Correct.class, Orders.class)
                .run(context -> assertThat(context).hasNotFailed());
    }
}
