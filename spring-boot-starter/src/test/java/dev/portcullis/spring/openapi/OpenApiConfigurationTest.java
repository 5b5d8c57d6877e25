package dev.portcullis.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisOpenApiAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

class OpenApiConfigurationTest {
    private static final String BEAN = "portcullisOpenApi";
    private static final AutoConfigurations OURS =
            AutoConfigurations.of(PortcullisAutoConfiguration.class, PortcullisOpenApiAutoConfiguration.class);

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner().withConfiguration(OURS);

    @Test
    void isOnByDefault() {
        runner.run(context -> assertThat(context).hasBean(BEAN));
    }

    @Test
    void isOffWithoutSpringdocOrByItsProperty() {
        runner.withClassLoader(new FilteredClassLoader("org.springdoc"))
                .run(context -> assertThat(context).doesNotHaveBean(BEAN));
        runner.withPropertyValues("portcullis.openapi.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(BEAN));
    }

    @Test
    void backsOffForTheApplicationsBean() {
        runner.withBean(BEAN, String.class, () -> "own")
                .run(context -> assertThat(context.getBean(BEAN)).isEqualTo("own"));
    }
}
