package dev.portcullis.spring.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.portcullis.Rules;
import dev.portcullis.SchemaException;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.test.MethodCall;
import dev.portcullis.spring.test.ValidationTester;
import jakarta.annotation.PostConstruct;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Max;
import java.time.LocalDate;
import java.util.Date;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.format.datetime.DateFormatter;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ValidationTesterTest {

    private static final ApplicationContextRunner APPLICATION =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class));

    record Member(@Rules("required|max:3") String nickName) {}

    @RestController
    static class Members {
        @Autowired
        Runnable missingBean;

        private final String datePattern;

        Members(String datePattern) {
            this.datePattern = datePattern;
        }

        @PostConstruct
        void start() {
            missingBean.run();
        }

        @InitBinder("day")
        void dates(WebDataBinder binder) {
            binder.addCustomFormatter(new DateFormatter(datePattern));
        }

        @PostMapping("/members")
        @Validate("nickName=not_reserved")
        void add(@RequestBody Member member) {
            throw new AssertionError("The handler ran.");
        }

        @GetMapping("/members")
        @Validate
        void joined(@RequestParam Date day) {}

        @GetMapping("/teams")
        @Validate("team=exists:teams,name")
        void team(@RequestParam String team) {}
    }

    private static final Check NOT_RESERVED = (value, context) -> !value.equals("bot");

    @AutoClose
    static final ValidationTester members = ValidationTester.of(Members.class)
            .withBean("notReserved", NOT_RESERVED)
            .withBean(
                    "mapper",
                    JsonMapper.builder()
                            .propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
                            .build());

    @Test
    void suppliedMapperAndRuleApplyAndTheControllerNeedsNoDependencies() {
        assertThat(members.method("add").body("{\"nick-name\": \"Bo\"}")).isValid();
        assertThat(members.method("add").body("{\"nick-name\": \"bot\"}")).hasOnlyViolations("nick-name: not_reserved");
    }

    @Test
    void suppliedControllerServesItsBinderMethods() {
        try (ValidationTester tester = members.withBean("members", new Members("dd.MM.yyyy"))) {
            assertThat(tester.method("joined").param("day", "24.12.2030")).isValid();
            assertThat(tester.method("joined").param("day", "2030-12-24")).hasOnlyViolations("day: date");
        }
    }

    @Test
    void lookUpWithoutADatabaseIsNoVerdict() {
        assertThatIllegalStateException()
                .isThrownBy(members.method("team").param("team", "red")::violations)
                .withMessageContaining("no database in which to look up teams.name");
    }

    @Test
    void mistakeInAnyMethodIsThrownAsAtStartUp() {
        try (ValidationTester tester = ValidationTester.of(Members.class)) {
            assertThatExceptionOfType(SchemaException.class)
                    .isThrownBy(tester.method("team")::violations)
                    .withMessageContaining("There is no rule \"not_reserved\"");
        }
    }

    @RestController
    static class Searches {
        @GetMapping("/search")
        @Validate("q=in:'a'")
        void search(@RequestParam String q) {}
    }

    @Test
    void propertyCanMakeADoubtfulRuleFailTheTest() {
        try (ValidationTester tester =
                ValidationTester.of(Searches.class).withProperties("portcullis.doubtful-rules=fail")) {
            assertThatExceptionOfType(SchemaException.class)
                    .isThrownBy(tester.method("search")::violations)
                    .withMessageContaining("Searches.search");
        }
    }

    static class Reports {
        @Validate({"from=required", "to=required|after:from"})
        public int between(LocalDate from, LocalDate to) {
            throw new AssertionError("The method ran.");
        }

        @Async
        @PreAuthorize("denyAll()")
        @Validate("copies=max:2")
        public void send(Member member, int copies) {
            throw new AssertionError("The method ran.");
        }

        @Validate("name=alpha")
        public Mono<String> later(String name) {
            throw new AssertionError("The method ran.");
        }

        @Validate("id=min:1")
        public void find(long id) {}

        @Validate("name=alpha")
        public void find(String name) {}

        public final void sealed() {}
    }

    @AutoClose
    static final ValidationTester reports = ValidationTester.of(Reports.class);

    @Test
    void serviceTakesJavaValuesByName() {
        MethodCall fromMay = reports.method("between").param("from", LocalDate.of(2030, 5, 1));

        assertThat(fromMay.param("to", LocalDate.of(2030, 6, 1))).isValid();
        assertThat(fromMay.param("to", LocalDate.of(2030, 4, 1))).hasOnlyViolations("to: after");
        assertThat(fromMay.violations()).singleElement().satisfies(entry -> {
            assertThat(entry.in()).isEqualTo("argument");
            assertThat(entry.detail()).isEqualTo("The field \"to\" is required.");
        });
    }

    @Test
    void bodyFillsTheRemainingParameterOfAService() {
        assertThat(reports.method("send").param("copies", 3).body("{\"nickName\": \"Robert\"}"))
                .hasOnlyViolations("copies: max", "member.nickName: max");
    }

    @Test
    void serviceThatReturnsAPublisherIsSubscribedTo() {
        assertThat(reports.method("later").param("name", "a")).isValid();
        assertThat(reports.method("later").param("name", "1")).hasOnlyViolations("name: alpha");
    }

    @Test
    void parameterTypesChooseAmongOverloads() {
        assertThat(reports.method("find", long.class).param("id", 0)).hasOnlyViolations("id: min");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reports.method("find"))
                .withMessageStartingWith("Give the parameter types of one of");
    }

    @Test
    void inputThatMakesNoCallIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reports.method("betwen"))
                .withMessageContaining("has no method \"betwen\". It has [between, find, later, sealed, send].");
        assertThatIllegalArgumentException()
                .isThrownBy(reports.method("between").param("form", null)::violations)
                .withMessage("between has no parameter \"form\". It has [from, to].");
        assertThatIllegalArgumentException()
                .isThrownBy(reports.method("between").param("from", "2030-05-01")::violations)
                .withMessage("Give the parameter \"from\" a value of the type java.time.LocalDate.");
        assertThatIllegalArgumentException()
                .isThrownBy(reports.method("between").body("{}")::violations)
                .withMessageContaining("all but one of [from, to]");
        assertThatIllegalArgumentException()
                .isThrownBy(reports.method("sealed")::violations)
                .withMessageContaining("no proxy can intercept it");
    }

    @Validated
    static class Stock {
        public void take(@Max(9) int count) {}
    }

    @Test
    void constraintsOfAServiceAreViolationsOnlyWherePortcullisRunsThem() {
        try (ValidationTester beside = ValidationTester.of(Stock.class);
                ValidationTester replacing = beside.withProperties("portcullis.bean-validation.mode=replace")) {
            assertThat(replacing.method("take").param("count", 10)).hasOnlyViolations("count: max");
            assertThat(beside.method("take").param("count", 9)).isValid();
            assertThatIllegalStateException()
                    .isThrownBy(beside.method("take").param("count", 10)::violations)
                    .withCauseInstanceOf(ConstraintViolationException.class);
        }
    }

    @EnableAsync
    @EnableMethodSecurity
    static class OtherAdvice {}

    @Test
    void securityAndOtherAdviceAreLeftOutAndTheContextStaysOpen() {
        APPLICATION.withUserConfiguration(OtherAdvice.class, Reports.class).run(context -> {
            try (ValidationTester tester = ValidationTester.of(context, Reports.class)) {
                MethodCall send = tester.method("send").param("member", new Member("Bo"));

                assertThat(send.param("copies", 1)).isValid();
                assertThat(send.param("copies", 3)).hasOnlyViolations("copies: max");
                assertThatIllegalStateException().isThrownBy(() -> tester.withProperties("a=b"));
            }
            assertThat(context.isActive()).isTrue();
        });
    }

    interface Greeter {
        @Validate("name=alpha")
        void greet(String name);
    }

    static final class LoudGreeter implements Greeter {
        @Override
        public void greet(String name) {
            throw new AssertionError("The method ran.");
        }
    }

    @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class ScopedGreeter implements Greeter {
        @Override
        public void greet(String name) {
            throw new AssertionError("The method ran.");
        }
    }

    @Test
    void beanBehindAnInterfaceOrAScopedProxyIsValidated() {
        try (ValidationTester tester = ValidationTester.of(LoudGreeter.class)) {
            assertGreetsOnlyNames(tester);
        }
        for (Class<?> bean : new Class<?>[] {LoudGreeter.class, ScopedGreeter.class}) {
            APPLICATION
                    .withUserConfiguration(bean)
                    .run(context -> assertGreetsOnlyNames(ValidationTester.of(context, Greeter.class)));
        }
    }

    private static void assertGreetsOnlyNames(ValidationTester tester) {
        assertThat(tester.method("greet").param("name", "Bo")).isValid();
        assertThat(tester.method("greet").param("name", "1")).hasOnlyViolations("name: alpha");
    }

    @Test
    void contextWithoutPortcullisIsNotTakenForValid() {
        new ApplicationContextRunner().withUserConfiguration(Reports.class).run(context -> {
            MethodCall call = ValidationTester.of(context, Reports.class).method("between");

            assertThatIllegalStateException().isThrownBy(call::violations).withMessageContaining("validates nothing");
        });
    }
}
