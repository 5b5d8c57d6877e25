package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.SchemaException;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import dev.portcullis.spring.PortcullisCustomizer;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisWebMvcAutoConfiguration;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Multipart;
import dev.portcullis.spring.internal.method.Latency;
import dev.portcullis.spring.internal.method.MethodPlans;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.convert.converter.Converter;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** The name of an application's own rule or ruleset says nothing about what it does, wherever the data comes from. */
@SpringBootTest(
        classes = CustomRuleNamesTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
class CustomRuleNamesTest extends HttpCases {

    record Price(String currency, int amount) {}

    record Team(String name) {}

    /** Refuses nothing but a missing value. */
    static class Given implements Check {
        @Override
        public boolean test(Object value, Context context) {
            return true;
        }

        @Override
        public boolean checksPresence() {
            return true;
        }

        @Override
        public boolean whenMissing(Context context) {
            return false;
        }
    }

    static class OwnRules {
        @Bean
        PortcullisCustomizer ownRules() {
            Check passes = (value, context) -> true;
            Check fails = (value, context) -> false;
            return builder -> builder.check("prohibited_words", passes)
                    .check("accepted_currency", passes)
                    .check("declined", passes)
                    .check("email", passes)
                    .check("required", fails.withMessage("Not this one."))
                    .check("required_text", new Given())
                    .check("given", new Given())
                    .ruleset("missing_or_short", "max:3")
                    .ruleset("consent", "accepted");
        }
    }

    static class Teams implements Converter<String, @Nullable Team> {
        @Override
        public @Nullable Team convert(String name) {
            return null;
        }
    }

    @RestController
    static class Endpoints {
        @PostMapping("/prices")
        @Validate("amount=prohibited_words")
        String body(@RequestBody Price price) {
            return price.toString();
        }

        @PostMapping("/parts")
        @Validate("price=required")
        String part(@RequestPart("price") Price price) {
            return price.toString();
        }

        @GetMapping("/teams")
        @Validate({"first=required_text", "second=given"})
        String query(
                @RequestParam(name = "first", required = false) Team first,
                @RequestParam(name = "second", required = false) Team second) {
            return first + " " + second;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({OwnRules.class, Teams.class, Endpoints.class})
    static class Application {}

    @Test
    void aRequiredPropertyOfABodyStaysRequired() {
        http.post("/prices", "{}").hasErrors("body amount required");
    }

    @Test
    void aRuleThatReplacesRequiredKeepsItsMessageOnAPart() {
        assertThat(http.post("/parts", new Multipart().json("price", "{'amount':1}"))
                        .details())
                .containsExactly("Not this one.");
    }

    @Test
    void aCheckOfAQueryParameterJudgesItsTextUnderAnyName() {
        assertThat(http.get("/teams?first=a&second=b").ok()).isEqualTo("null null");
    }

    private static final WebApplicationContextRunner START_UP = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    JacksonAutoConfiguration.class,
                    HttpMessageConvertersAutoConfiguration.class,
                    WebMvcAutoConfiguration.class,
                    PortcullisAutoConfiguration.class,
                    PortcullisWebMvcAutoConfiguration.class))
            .withUserConfiguration(OwnRules.class);

    @RestController
    static class InBody {
        @PostMapping("/")
        @Validate("curency=accepted_currency")
        void take(@RequestBody Price price) {}
    }

    @RestController
    static class InForm {
        @PostMapping("/")
        @Validate("curency=accepted_currency")
        void take(@ModelAttribute Price price) {}
    }

    @RestController
    static class InQuery {
        @GetMapping("/")
        @Validate("curency=declined")
        void take(Price price) {}
    }

    static class InArgument {
        @Validate("price.curency=accepted_currency")
        public void take(Price price) {}
    }

    @ParameterizedTest
    @ValueSource(classes = {InBody.class, InForm.class, InQuery.class, InArgument.class})
    void aMisspeltFieldStopsStartUp(Class<?> bean) {
        START_UP.withUserConfiguration(bean).run(context -> {
            assertThat(context).hasFailed();
            assertThat(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("no property \"curency\"");
        });
    }

    @RestController
    static class WithConsent {
        @PostMapping("/")
        @Validate({"terms=consent", "currency=missing_or_short", "unit=rename:currency"})
        public void take(@RequestBody Price price) {}
    }

    @Test
    void aHandlerCalledFromJavaSkipsWhatARulesetAsksOfRequestsAlone() {
        START_UP.withUserConfiguration(WithConsent.class).run(context -> {
            WithConsent handler = context.getBean(WithConsent.class);

            handler.take(new Price("EUR", 1));
            assertThatThrownBy(() -> handler.take(new Price("EURO", 1))).isInstanceOf(ViolationException.class);
        });
    }

    static class Waiting {
        @Validate("text=email")
        public void replaced(String text) {}

        @Validate("text=url")
        public void builtIn(String text) {}

        @Validate("text=file")
        public void file(Object text) {}
    }

    @Test
    void aCheckThatReplacesABuiltInRuleMayWait() {
        Map<String, Latency> expected =
                Map.of("replaced", Latency.POSSIBLE, "builtIn", Latency.NONE, "file", Latency.POSSIBLE);

        START_UP.withUserConfiguration(Waiting.class).run(context -> {
            MethodPlans plans = context.getBean(MethodPlans.class);
            expected.forEach((method, latency) -> assertThat(plans.find(
                                    Waiting.class, ReflectionUtils.findMethod(Waiting.class, method, (Class<?>[]) null))
                            .latency())
                    .as(method)
                    .isEqualTo(latency));
        });
    }
}
