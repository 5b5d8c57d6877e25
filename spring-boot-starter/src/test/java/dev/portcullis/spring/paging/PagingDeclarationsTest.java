package dev.portcullis.spring.paging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.portcullis.Rules;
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
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.SortDefault;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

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

        @Validate("it=max:50")
        public void whole(Pageable it) {}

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
                        .contains(
                                ".misspelt(", ".index(", ".noItems(", ".whole(", ".stream(", ".file(", ".ownIterable(")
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

        @GetMapping("/d")
        @Validate("size=max:50")
        public void renamed(@RequestParam("shoe") int size, Pageable pageable) {}

        record Shoes(@BindParam("shoe") Integer size) {}

        @GetMapping("/e")
        @Validate("size=max:50")
        public void bound(Shoes shoes, Pageable pageable) {}

        record Newest(@Rules("upper|in:NEWEST") String sort) {}

        @GetMapping("/f")
        @Validate
        public void ownWord(Newest newest, Pageable pageable) {}

        @GetMapping("/g")
        public void whole(@Validate("max:50") Pageable pageable) {}

        @GetMapping("/h")
        @Validate({"size=prohibited", "page=missing", "sort=alpha"})
        public void soundRefusal(Pageable pageable) {}

        @GetMapping("/i")
        @Validate("size=integer|max:50")
        public void soundMap(@RequestParam Map<String, String> all, Pageable pageable) {}

        @GetMapping("/j")
        @Validate({"size=missing", "page="})
        public void soundEmpty(Pageable pageable) {}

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
                    .hasMessageContainingAll(".renamed(", ".bound(", ".ownWord(", ".whole(", "Write size=max:50.")
                    .hasMessageNotContaining(".sound");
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
    static class Bodies {
        record Chapter(Integer size, String title) {}

        record Book(Integer page, String sort) {}

        record Outline(Chapter page) {}

        @PostMapping("/a")
        @Validate(schema = "book")
        public void flat(@RequestBody Book book, Pageable page, Sort sort) {}

        @PostMapping("/b")
        @Validate(schema = "outline")
        public void nested(@RequestBody Outline outline, Pageable page) {}

        @PostMapping("/c")
        @Validate("size=prohibited")
        public void absent(@RequestBody Book book, Pageable pageable) {}

        @PostMapping("/d")
        @Validate(schema = "book")
        public void open(@RequestBody Map<String, Object> book, Pageable page) {}
    }

    @Test
    void aBodysFieldKeepsItsRulesBesideAPageableOfItsName() {
        try (ValidationTester tester = ValidationTester.of(Bodies.class)
                .withConfiguration(SpringData.class)
                .withProperties(
                        "portcullis.schemas.book.rules.page=max:100",
                        "portcullis.schemas.book.rules.sort=in:a,b",
                        "portcullis.schemas.outline.rules.page.size=max:5",
                        "portcullis.schemas.outline.rules.page.title=max:3")) {
            for (String handler : List.of("flat", "open")) {
                assertThat(errorsOf(tester.method(handler).body("{\"page\": 999, \"sort\": \"c\"}")))
                        .containsExactlyInAnyOrder("page max", "sort in");
                assertThat(errorsOf(tester.method(handler).body("{}").param("sort", "id")))
                        .isEmpty();
            }
            assertThat(errorsOf(tester.method("nested").body("{\"page\": {\"size\": 6, \"title\": \"long\"}}")))
                    .containsExactlyInAnyOrder("page.size max", "page.title max");
            assertThat(errorsOf(tester.method("absent").body("{\"size\": 1}"))).containsExactly("size prohibited");
        }
    }

    @RestController
    static class Shared {
        record Query(String name) {}

        @GetMapping("/a")
        public void sorted(@Validate(schema = "paging") Sort sort) {}

        @GetMapping("/b")
        @Validate(schema = "reading")
        public void reading(Query query, Pageable pageable) {}

        @GetMapping("/c")
        @Validate("sort=ascending|max:2")
        public void custom(Sort sort) {}
    }

    @Test
    void namedSchemasAndCustomRulesReachThePartsAndTheObject() {
        Check ascending = (value, context) -> ((Sort) value).stream().allMatch(Sort.Order::isAscending);
        try (ValidationTester tester = ValidationTester.of(Shared.class)
                .withConfiguration(SpringData.class)
                .withBean("ascending", ascending)
                .withProperties(
                        "portcullis.doubtful-rules=fail",
                        "portcullis.schemas.paging.rules.size=max:50",
                        "portcullis.schemas.paging.rules.sort=sortable:name",
                        "portcullis.schemas.paging.labels.size=length",
                        "portcullis.schemas.reading.rules.size=max:50",
                        "portcullis.schemas.reading.rules.name=required_if:pageable.pageSize,5")) {
            assertThat(errorsOf(tester.method("sorted").param("sort", "id"))).containsExactly("sort sortable");
            assertThat(errorsOf(tester.method("reading").param("size", 5))).containsExactly("name required_if");
            assertThat(errorsOf(tester.method("custom").param("sort", "a,b"))).isEmpty();
            assertThat(errorsOf(tester.method("custom").param("sort", "a,desc")))
                    .containsExactly("sort ascending");
            assertThat(errorsOf(tester.method("custom").param("sort", "a,b,c"))).containsExactly("sort max");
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
