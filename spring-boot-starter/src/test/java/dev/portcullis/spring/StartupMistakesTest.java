package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.portcullis.SchemaException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class StartupMistakesTest {

    record User(String name) {}

    static class UnknownRule {
        @Validate("name=requird")
        public void call(String name) {}
    }

    static class BadArgument {
        public void call(@Validate("min:abc") int age) {}
    }

    static class UnknownParameter {
        @Validate("nmae=required")
        public void call(String name) {}
    }

    static class UnknownProperty {
        @Validate("user.nmae=required")
        public void call(User user) {}
    }

    static class UnknownSchema {
        @Validate(schema = "ordre")
        public void call(String name) {}
    }

    static class UnknownPlaceholder {
        @Validate(value = "name=min:3", messages = "name.min=At least :mni.")
        public void call(String name) {}
    }

    static class KeylessMessage {
        @Validate(value = "name=min:3", messages = "Too short.")
        public void call(String name) {}
    }

    static class OnAComponent {
        record Line(@Validate("required") String sku) {}

        record Order(Order previous, Map<String, Line[]> lines) {}

        @Validate
        public void call(Order order) {}
    }

    static class OnItsConstructor {
        OnItsConstructor(@Value("${mail.host:}") @Validate("required") String host) {
            Objects.requireNonNull(host);
        }
    }

    @RestController
    static class FinalHandler {
        String greeting = "Hello";

        @GetMapping("/name")
        public void call(@Validate("required") String name) {}

        @GetMapping("/greeting")
        public final String greet() {
            return greeting;
        }
    }

    static class PrivateMethod {
        public void outer() {
            call("");
        }

        @Validate("name=required")
        private String call(String name) {
            return name;
        }
    }

    static class StaticMethod {
        @Validate("name=required")
        public static void call(String name) {}
    }

    static class FinalMethod {
        @Validate("name=required")
        public final void call(String name) {}
    }

    static final class FinalClass {
        @Validate("name=required")
        public void call(String name) {}
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments(UnknownRule.class, "no rule \"requird\"", "Did you mean \"required\"?"),
                arguments(BadArgument.class, "\"min:abc\" needs a number", "Write a number"),
                arguments(UnknownParameter.class, "nmae", "\"name\""),
                arguments(UnknownProperty.class, "nmae", "\"name\""),
                arguments(UnknownSchema.class, "no schema \"ordre\"", "Did you mean \"order\"?"),
                arguments(UnknownPlaceholder.class, ":mni", "Did you mean \":min\"?"),
                arguments(KeylessMessage.class, "has no key", "path.rule=text"),
                arguments(OnAComponent.class, "no effect on a record's component", "Use @Rules"),
                arguments(PrivateMethod.class, "it is private", "Make it public"),
                arguments(StaticMethod.class, "it is static", "instance method"),
                arguments(FinalMethod.class, "it is final", "Remove 'final'"),
                arguments(FinalClass.class, "its class is final", "Remove 'final'"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void stopsStartUpWithThePlaceTheProblemAndTheRemedy(Class<?> bean, String problem, String remedy) {
        SchemaException mistake =
                mistakeOf(PLAIN.withBean(bean).withPropertyValues("portcullis.schemas.order.rules.name=required"));

        assertThat(mistake.location()).contains(bean.getSimpleName() + ".call(");
        assertThat(mistake.problem()).contains(problem);
        assertThat(mistake.remedy()).contains(remedy);
    }

    @ParameterizedTest
    @ValueSource(classes = {UnknownRule.class, FinalMethod.class, OnItsConstructor.class, FinalHandler.class})
    void findsAMistakeInABeanThatIsNotCreatedYet(Class<?> type) {
        ApplicationContextRunner lazy = PLAIN.withInitializer(context -> {
            RootBeanDefinition definition = new RootBeanDefinition(type);
            definition.setLazyInit(true);
            ((BeanDefinitionRegistry) context).registerBeanDefinition("late", definition);
        });

        assertThat(mistakeOf(lazy).location()).contains(type.getSimpleName());
    }

    @Test
    void refusesRulesForABeansConstructor() {
        SchemaException mistake = mistakeOf(PLAIN.withBean(OnItsConstructor.class));

        assertThat(mistake.location()).isEqualTo(OnItsConstructor.class.getName());
        assertThat(mistake.problem()).contains("no effect on a parameter of a bean's constructor");
    }

    @Test
    void refusesAnUnannotatedHandlerThatTheProxyWouldBreak() {
        SchemaException mistake = mistakeOf(PLAIN.withBean(FinalHandler.class));

        assertThat(mistake.location()).endsWith("FinalHandler.greet");
        assertThat(mistake.remedy()).isEqualTo("Remove 'final'.");
    }

    @Test
    void isReportedByBootAsAProblemAndAnAction() {
        Exception failure = new IllegalStateException(mistakeOf(PLAIN.withBean(UnknownRule.class)));

        FailureAnalysis analysis =
                SpringFactoriesLoader.forDefaultResourceLocation()
                        .load(FailureAnalyzer.class, null, (type, name, unloadable) -> {})
                        .stream()
                        .map(analyzer -> analyzer.analyze(failure))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();

        assertThat(analysis.getDescription()).contains("no rule \"requird\"", "UnknownRule.call(String)");
        assertThat(analysis.getAction()).isEqualTo("Did you mean \"required\"?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"problem.status=500", "limits.body=0", "limits.errors=0", "limits.depth=many"})
    void refusesAPropertyOutOfRange(String property) {
        PLAIN.withPropertyValues("portcullis." + property)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("portcullis." + property.substring(0, 6)));
    }
}
