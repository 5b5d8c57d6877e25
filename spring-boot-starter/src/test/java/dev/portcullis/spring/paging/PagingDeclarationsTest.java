package dev.portcullis.spring.paging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static dev.portcullis.UnknownFields.REJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.portcullis.SchemaException;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.test.MethodCall;
import dev.portcullis.spring.test.ValidationTester;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.security.Principal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.SortDefault;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** What start-up makes of rules on paging, and what they do outside a server. */
class PagingDeclarationsTest {
    private static final ApplicationContextRunner WITHOUT_SERVER =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class));

    private static List<String> violationsOf(Runnable call) {
        return catchThrowableOfType(ViolationException.class, call::run).violations().stream()
                .map(Violation::toString)
                .toList();
    }

    private static List<String> errorsOf(MethodCall call) {
        return call.violations().stream()
                .map(entry -> entry.field() + " " + entry.code())
                .toList();
    }

    static class Catalog {
        @Validate({"page=sortable:name", "sort=sortable:name"})
        public void find(Pageable page, Sort sort) {}

        @Validate("sort.*.property=in:name")
        public void walk(Sort sort) {}
    }

    @Test
    void aServiceChecksTheSortThatItIsGiven() {
        WITHOUT_SERVER
                .withPropertyValues("portcullis.doubtful-rules=fail")
                .withBean(Catalog.class)
                .run(context -> {
                    Catalog catalog = context.getBean(Catalog.class);
                    catalog.find(Pageable.unpaged(), Sort.by("name").descending());
                    catalog.walk(Sort.by("name"));

                    assertThat(violationsOf(
                                    () -> catalog.find(Pageable.unpaged(Sort.by("name", "id")), Sort.by("name,desc"))))
                            .containsExactly("page: sortable", "sort: sortable");
                    // Often enough for the fast path to take over.
                    for (int i = 0; i < 3000; i++) {
                        catalog.walk(Sort.by("name"));
                    }
                    assertThat(violationsOf(() -> catalog.walk(Sort.by("name", "id"))))
                            .containsExactly("sort.1.property: in");
                });
    }

    record Bag(List<String> items) implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return items.iterator();
        }
    }

    static class Unreachable {
        @Validate("it.sort.*.propery=in:name")
        public void misspelt(Pageable it) {}

        @Validate("it.sort.0.property=in:name")
        public void index(Pageable it) {}

        @Validate("it.*.property=in:name")
        public void noItems(Pageable it) {}

        @Validate("it.*=max:3")
        public void stream(Stream<String> it) {}

        @Validate("it.size=max:3")
        public void file(MultipartFile it) {}

        @Validate("it.*=max:3")
        public void ownIterable(Bag it) {}

        @Validate({"it.sort.sorted=accepted", "user.name=required"})
        public void reachable(Pageable it, Principal user) {}
    }

    @Test
    void aPathThatReachesNothingIsReported() {
        WITHOUT_SERVER
                .withPropertyValues("portcullis.doubtful-rules=fail")
                .withBean(Unreachable.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .message()
                        .contains(".misspelt(", ".index(", ".noItems(", ".stream(", ".file(", ".ownIterable(")
                        .doesNotContain(".reachable("));
    }

    @Test
    void handlersCompileWhereThereIsNoResolver() {
        WITHOUT_SERVER
                .withBean(Listings.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Configuration(proxyBeanMethods = false)
    @EnableSpringDataWebSupport
    static class SpringData {}

    @RestController
    static class Doubtful {
        record Shirts(String size) {}

        @GetMapping("/a")
        @Validate("size=max:10")
        public void belowTheDefault(Pageable pageable) {}

        @GetMapping("/b")
        @Validate("size=max:50")
        public void hidden(Shirts shirts, Pageable pageable) {}

        @GetMapping("/c")
        @Validate({"size=max:10|default:10", "sort=sortable:name"})
        public void sound(@SortDefault("id") Pageable pageable) {}
    }

    @Test
    void aSizeThatTheRulesDoNotHoldForIsReported() {
        try (ValidationTester tester = ValidationTester.of(Doubtful.class)
                .withConfiguration(SpringData.class)
                .withProperties("portcullis.doubtful-rules=fail")) {
            assertThat(catchThrowableOfType(
                            SchemaException.class, () -> tester.method("sound").violations()))
                    .hasMessageContainingAll("gets the size 20, which \"max:10\" does not allow", ".hidden(")
                    .hasMessageNotContaining(".sound(");
        }
    }

    @RestController
    static class Custom {
        @GetMapping("/a")
        @Validate({"page=shallow", "size=max:50"})
        public void list(Pageable page) {}

        @GetMapping("/b")
        @Validate(schema = "paged")
        public void named(Pageable page) {}
    }

    @Test
    void aCustomRuleOnThePageableGetsTheObjectAndANamedSchemaItsParameters() {
        Check shallow = (value, context) -> ((Pageable) value).getOffset() < 100;
        try (ValidationTester tester = ValidationTester.of(Custom.class)
                .withConfiguration(SpringData.class)
                .withProperties(
                        "portcullis.schemas.paged.rules.size=max:30", "portcullis.schemas.paged.unknown-fields=reject")
                .withBean("shallow", shallow)) {
            assertThat(errorsOf(tester.method("list").param("page", 4))).isEmpty();
            assertThat(errorsOf(tester.method("list").param("page", 5))).containsExactly("page shallow");
            assertThat(errorsOf(tester.method("named")
                            .param("size", 31)
                            .param("page", 1)
                            .param("x", 1)))
                    .containsExactly("size max", "x prohibited");
        }
    }

    @RestController
    static class Constrained {
        record Filter(@Size(max = 2) String name) {}

        @GetMapping("/")
        @Validate("size=max:50")
        public void list(@Valid Filter filter, @NotNull Pageable pageable) {}
    }

    @Test
    void constraintsAreListedWithTheRulesOnPaging() {
        try (ValidationTester tester = ValidationTester.of(Constrained.class)
                .withConfiguration(SpringData.class)
                .withProperties("portcullis.bean-validation.mode=replace")) {
            assertThat(errorsOf(tester.method("list").param("size", 50))).isEmpty();
            assertThat(tester.method("list")
                            .param("size", 51)
                            .param("name", "abc")
                            .violations())
                    .map(ValidationProblem.Entry::field)
                    .containsExactlyInAnyOrder("size", "name");
        }
    }

    /** Reads an offset and a limit, and knows nothing of Spring Data's resolvers. */
    static class Offsets implements HandlerMethodArgumentResolver, WebMvcConfigurer {
        @Override
        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
            resolvers.add(this);
        }

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == Pageable.class;
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest web,
                WebDataBinderFactory binders) {
            int limit = Integer.parseInt(Objects.requireNonNullElse(web.getParameter("limit"), "10"));
            int offset = Integer.parseInt(Objects.requireNonNullElse(web.getParameter("offset"), "0"));
            String by = web.getParameter("by");
            return PageRequest.of(offset / limit, limit, by == null ? Sort.unsorted() : Sort.by(by));
        }
    }

    @RestController
    static class Window {
        @GetMapping("/")
        @Validate(
                value = {"size=max:50", "sort=sortable:name"},
                unknownFields = REJECT)
        public void list(Pageable pageable) {}
    }

    @Test
    void theApplicationsOwnResolverGivesTheNames() {
        try (ValidationTester tester = ValidationTester.of(Window.class).withConfiguration(Offsets.class)) {
            assertThat(errorsOf(tester.method("list")
                            .param("offset", 7)
                            .param("limit", 51)
                            .param("by", "id")
                            .param("size", 1)))
                    .containsExactly("limit max", "by sortable", "size prohibited");
        }
    }

    @Test
    void onlyOneClassNeedsSpringData() {
        noClasses()
                .that()
                .doNotHaveSimpleName("PagingValues")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework.data..")
                .check(new ClassFileImporter()
                        .importUrl(Validate.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()));
    }
}
