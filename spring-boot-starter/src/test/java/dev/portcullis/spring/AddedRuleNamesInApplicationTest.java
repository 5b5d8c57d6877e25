package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Rule;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;

/** An application starts as before, with its own meaning for the name of each built-in rule that came later. */
class AddedRuleNamesInApplicationTest {
    private static final List<String> NAMES = Catalogue.of(Map.of(), Set.of()).names().stream()
            .filter(Catalogue::isAdded)
            .toList();
    private static final ApplicationContextRunner APPLICATION = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
            .withPropertyValues("portcullis.doubtful-rules=fail");

    @Test
    void aRulesetInThePropertiesKeepsItsName() {
        APPLICATION
                .withPropertyValues(NAMES.stream()
                        .map(name -> "portcullis.rulesets." + name + "=integer")
                        .toArray(String[]::new))
                .run(context -> assertEach(context.getBean(Portcullis.class), "", name -> "integer"));
    }

    @Test
    void aRuleBeanKeepsItsNameAndItsArguments() {
        ApplicationContextRunner application = APPLICATION;
        for (String name : NAMES) {
            Rule rule = arguments -> (Check) (value, context) -> value.equals(arguments.text(1));
            application = application.withBean(name, Rule.class, () -> rule);
        }

        application.run(context -> assertEach(context.getBean(Portcullis.class), ":x,7", name -> name));
    }

    private static void assertEach(Portcullis portcullis, String arguments, UnaryOperator<String> code) {
        for (String name : NAMES) {
            Validator validator = portcullis.compile(Schema.rules(name + arguments));

            assertThat(validator.isValid("7")).as(name).isTrue();
            assertThat(validator.validate("DE").violations())
                    .map(Violation::code)
                    .containsExactly(code.apply(name));
        }
    }

    @Test
    void aMessageForTheApplicationsOwnErrorKeepsItsPlaceholders(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("messages.properties"),
                NAMES.stream()
                        .map(name -> "portcullis.message." + name + "=Not in :territory.")
                        .toList());
        ReloadableResourceBundleMessageSource messages = new ReloadableResourceBundleMessageSource();
        messages.setBasename(folder.toUri() + "messages");

        APPLICATION
                .withBean("messageSource", MessageSource.class, () -> messages)
                .run(context -> assertThat(context).hasNotFailed());
    }
}
