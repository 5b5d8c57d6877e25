package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.SchemaException;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;

/** Application contexts without a web stack. */
final class Contexts {

    static final ApplicationContextRunner PLAIN =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class));

    private Contexts() {}

    /** Reads the application.yml, application.properties and profile files of a directory, as Boot does. */
    static ApplicationContextRunner configuredBy(Path directory) {
        return PLAIN.withPropertyValues("spring.config.location=" + directory.toUri())
                .withInitializer(new ConfigDataApplicationContextInitializer());
    }

    /** The mistake that stops a context's start. */
    static SchemaException mistakeOf(ApplicationContextRunner runner) {
        List<Throwable> failures = new ArrayList<>();
        runner.run(context -> {
            assertThat(context).hasFailed();
            failures.add(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()));
        });
        assertThat(failures.get(0)).isInstanceOf(SchemaException.class);
        return (SchemaException) failures.get(0);
    }

    /** What a call is refused for, each violation as {@code path: code}. */
    static List<String> violationsOf(Runnable call) {
        ViolationException refusal = catchThrowableOfType(ViolationException.class, call::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.violations().stream().map(Violation::toString).toList();
    }
}
