package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Messages;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Transform;
import dev.portcullis.spring.internal.method.ViolationListener;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.context.support.StaticMessageSource;

class CustomBeansTest {

    static class Accounts {

        @Validate("name=required")
        public boolean isReserved(String name) {
            return name.equals("root");
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import({Accounts.class, Signups.class})
    static class Custom {

        // doc: rule-beans
        @Bean
        Check notReserved(Accounts accounts) {
            Check check = (value, context) -> !accounts.isReserved(value.toString());
            return check.withMessage("This :attribute is reserved.");
        }
        // end doc

        @Bean
        Rule divisibleBy() {
            return arguments -> {
                int divisor = arguments.integer(0);
                Check check = (value, context) -> ((Number) value).intValue() % divisor == 0;
                return check.withParam("divisor", divisor);
            };
        }

        @Bean
        Transform squeeze() {
            return value -> value.toString().replace(" ", "");
        }

        @Bean
        DefaultValue home() {
            return context -> "/home/" + context.field("name");
        }

        @Bean
        Schema nickname() {
            return Schema.rules("alpha");
        }

        @Bean
        Clock clock() {
            return Clock.fixed(Instant.parse("2000-01-01T12:00:00Z"), ZoneOffset.UTC);
        }
    }

    static class Signups {

        @Validate({"name=squeeze|not_reserved", "seats=divisibleBy:2", "folder=home", "born=before:today"})
        public String add(@Validate(schema = "nickname") String name, int seats, String folder, LocalDate born) {
            return name + " " + folder;
        }
    }

    static class Tags {

        @Validate("tags.*=alpha")
        public void set(List<String> tags) {}
    }

    @Test
    void usesRulesChecksTransformsDefaultsSchemasAndTheClockThatAreBeans() {
        PLAIN.withUserConfiguration(Custom.class).run(context -> {
            Signups signups = context.getBean(Signups.class);

            assertThat(signups.add("a b", 2, null, LocalDate.of(1999, 12, 31))).isEqualTo("ab /home/ab");
            assertThat(violationsOf(() -> signups.add("ro ot", 3, null, LocalDate.of(2000, 1, 2))))
                    .containsExactly("name: not_reserved", "seats: divisibleBy", "born: before");
            assertThat(violationsOf(() -> signups.add("a1", 2, null, null))).containsExactly("name: alpha");
        });
    }

    @Test
    void appliesTheLimitsOfThePropertiesAndThenTheCustomizers() {
        ApplicationContextRunner limited = PLAIN.withBean(Tags.class).withPropertyValues("portcullis.limits.errors=2");
        List<String> tags = List.of("1", "2", "3", "4");

        limited.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Tags.class).set(tags)))
                .hasSize(2));
        limited.withBean(PortcullisCustomizer.class, () -> builder -> builder.maxErrors(3))
                .run(context -> assertThat(
                                violationsOf(() -> context.getBean(Tags.class).set(tags)))
                        .hasSize(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            depth=2; a.*.*=integer; {'a':[[1]]}; nesting
            digits=3; a=integer|min:1; {'a':'12345'}; digits
            pattern-steps=5; a=regex:(.*a){3}\\1; {'a':'aaaaaaaaaaaaaaaaaaaaaaaaa!'}; pattern
            """)
    void hasAPropertyForEachLimit(String property, String rule, String data, String limit) {
        ApplicationContextRunner runner =
                PLAIN.withPropertyValues("portcullis.limits." + property, "portcullis.schemas.s.rules[0]=" + rule);

        assertThat(ConfiguredSchemasTest.validate(runner, data)
                        .violations()
                        .get(0)
                        .params())
                .containsEntry("limit", limit);
    }

    @Test
    void backsOffForTheApplicationsOwnPortcullis() {
        Portcullis own = Portcullis.builder()
                .check("alpha", (value, context) -> value.equals("1"))
                .build();

        PLAIN.withBean(Tags.class).withBean(Portcullis.class, () -> own).run(context -> {
            assertThat(context).getBean(Portcullis.class).isSameAs(own);
            assertThat(violationsOf(() -> context.getBean(Tags.class).set(List.of("1", "a"))))
                    .containsExactly("tags.1: alpha");
        });
    }

    @Test
    void tellsListenersOfInvalidCallsOnly() {
        List<String> heard = new ArrayList<>();
        ViolationListener listener =
                (method, findings) -> heard.add(method.method().getName() + " " + findings.size());

        PLAIN.withBean(Tags.class)
                .withBean(ViolationListener.class, () -> listener)
                .run(context -> {
                    context.getBean(Tags.class).set(List.of("a"));
                    violationsOf(() -> context.getBean(Tags.class).set(List.of("1", "2")));
                });

        assertThat(heard).containsExactly("set 2");
    }

    @Test
    void asksAMessageSourceOfAnyKind() {
        StaticMessageSource source = new StaticMessageSource();
        source.setUseCodeAsDefaultMessage(true);
        source.addMessage("portcullis.message.tags.*.alpha", Locale.FRENCH, "L'élément {:position} est faux.");

        PLAIN.withBean(Tags.class)
                .withBean("messageSource", MessageSource.class, () -> source)
                .run(context -> {
                    Violation violation = catchThrowableOfType(
                                    ViolationException.class,
                                    () -> context.getBean(Tags.class).set(List.of("1")))
                            .violations()
                            .get(0);

                    assertThat(violation.message(Locale.FRENCH)).isEqualTo("L'élément {1} est faux.");
                    assertThat(violation.message()).isEqualTo("Item 1 of \"tags\" may only contain letters.");
                });
    }

    private static ApplicationContextRunner withMessages(Path directory, byte[] french) throws IOException {
        Files.write(directory.resolve("texts_fr.properties"), french);
        ReloadableResourceBundleMessageSource source = new ReloadableResourceBundleMessageSource();
        source.setBasename(directory.toUri() + "texts");
        return PLAIN.withBean("messageSource", MessageSource.class, () -> source);
    }

    @Test
    void reportsAnUnknownPlaceholderInAMessageFile(@TempDir Path directory) throws IOException {
        ApplicationContextRunner runner =
                withMessages(directory, "portcullis.message.min=Au moins :mni".getBytes(UTF_8));

        assertThat(mistakeOf(runner))
                .hasMessageContainingAll("texts_fr.properties", "portcullis.message.min", "\":min\"");
    }

    @Test
    void knowsThePlaceholdersOfCustomRules(@TempDir Path directory) throws IOException {
        withMessages(directory, "portcullis.message.divisibleBy=Par :divisor".getBytes(UTF_8))
                .withUserConfiguration(Custom.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void namesAMessageFileThatIsNotInItsCharset(@TempDir Path directory) throws IOException {
        byte[] latin = "portcullis.label.a=année".getBytes(Charset.forName("ISO-8859-1"));

        assertThat(mistakeOf(withMessages(directory, latin))).hasMessageContainingAll("texts_fr.properties", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"portcullis.problem.detail=:cuont erreurs", "portcullis.problem.title=:count erreurs"})
    void reportsAnUnknownPlaceholderInTheTitleOrDetail(String line, @TempDir Path directory) throws IOException {
        assertThat(mistakeOf(withMessages(directory, line.getBytes(UTF_8))))
                .hasMessageContainingAll("texts_fr.properties", "portcullis.problem.", "only :count");
    }

    @Test
    void readsMessagesInXml(@TempDir Path directory) throws IOException {
        Properties german = new Properties();
        german.setProperty("portcullis.message.alpha", "Nur Buchstaben für :attribute.");
        try (OutputStream file = Files.newOutputStream(directory.resolve("texts_de.xml"))) {
            german.storeToXML(file, null);
        }

        withMessages(directory, new byte[0])
                .run(context -> assertThat(
                                context.getBean(Messages.class).find("portcullis.message.alpha", Locale.GERMANY))
                        .isEqualTo("Nur Buchstaben für :attribute."));
    }

    @Test
    void backsOffForTheApplicationsOwnMessagesAndSchemas() {
        NamedSchemas schemas = new NamedSchemas() {
            @Override
            public Set<String> names() {
                return Set.of("s");
            }

            @Override
            public Schema get(String name) {
                return Schema.rules("a=required");
            }
        };
        ApplicationContextRunner runner = PLAIN.withBean(NamedSchemas.class, () -> schemas)
                .withBean(Messages.class, () -> (key, locale) -> key.equals("portcullis.label.a") ? "answer" : null);

        assertThat(ConfiguredSchemasTest.validate(runner, "{}").violations())
                .extracting(Violation::message)
                .containsExactly("The answer is required.");
    }
}
