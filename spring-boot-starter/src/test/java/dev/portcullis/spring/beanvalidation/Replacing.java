package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisReactorAutoConfiguration;
import jakarta.validation.constraints.Past;
import java.time.Clock;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.validation.annotation.Validated;

/** Applications in which Portcullis replaces Bean Validation, with and without a provider. */
final class Replacing {
    static final ApplicationContextRunner WITH_PROVIDER = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    PortcullisAutoConfiguration.class,
                    PortcullisReactorAutoConfiguration.class,
                    ValidationAutoConfiguration.class))
            .withPropertyValues(WithoutProvider.REPLACE)
            .withBean(Available.Directory.class);
    static final ApplicationContextRunner ALONE = WITH_PROVIDER.withInitializer(
            context -> new WithoutProvider().initialize((GenericApplicationContext) context));

    static final ValidationConfigurationCustomizer IN_1990 = configuration ->
            configuration.clockProvider(() -> Clock.fixed(Instant.parse("1990-01-01T00:00:00Z"), ZoneOffset.UTC));

    static List<String> refusals(Runnable call) {
        return catchThrowableOfType(ViolationException.class, call::run).violations().stream()
                .map(violation -> violation + " " + violation.message())
                .toList();
    }

    @Validated
    static class Births {
        void note(@Past Year year) {}
    }

    private Replacing() {}
}
