package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisOperationsAutoConfiguration;
import dev.portcullis.spring.internal.observe.PortcullisEndpoint;
import dev.portcullis.spring.internal.observe.ViolationCounter;
import dev.portcullis.spring.manual.Page;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class OperationsConfigurationTest {

    private static final ApplicationContextRunner OPERATIONS = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    PortcullisAutoConfiguration.class, PortcullisOperationsAutoConfiguration.class));

    @Test
    void theEndpointExistsOnlyOnceItIsExposed() {
        ApplicationContextRunner exposed = OPERATIONS.withPropertyValues(
                Page.named("operations.md").fence("properties").strip());

        OPERATIONS.run(context -> assertThat(context).doesNotHaveBean(PortcullisEndpoint.class));
        OPERATIONS
                .withPropertyValues("spring.jmx.enabled=true")
                .run(context -> assertThat(context).doesNotHaveBean(PortcullisEndpoint.class));
        exposed.run(context -> assertThat(context).hasSingleBean(PortcullisEndpoint.class));
        exposed.withPropertyValues("management.endpoint.portcullis.access=NONE")
                .run(context -> assertThat(context).doesNotHaveBean(PortcullisEndpoint.class));
    }

    @Test
    void theCounterNeedsARegistry() {
        OPERATIONS.run(context -> assertThat(context).doesNotHaveBean(ViolationCounter.class));
        OPERATIONS
                .withBean(MeterRegistry.class, SimpleMeterRegistry::new)
                .run(context -> assertThat(context).hasSingleBean(ViolationCounter.class));
    }

    @Test
    void neitherMicrometerNorActuatorIsNeeded() {
        OPERATIONS
                .withClassLoader(new FilteredClassLoader("io.micrometer.core", "org.springframework.boot.actuate"))
                .withPropertyValues("management.endpoints.web.exposure.include=*")
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(PortcullisEndpoint.class));
    }
}
