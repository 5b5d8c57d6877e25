package dev.portcullis.spring.beanvalidation;

import static dev.portcullis.spring.beanvalidation.Replacing.ALONE;
import static dev.portcullis.spring.beanvalidation.Replacing.IN_1990;
import static dev.portcullis.spring.beanvalidation.Replacing.WITH_PROVIDER;
import static dev.portcullis.spring.beanvalidation.Replacing.refusals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Rules;
import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.beanvalidation.Replacing.Births;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Annotation;
import java.time.Year;
import java.util.List;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Service;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;

/** The validators, customizers and post-processors that an application has made for its provider. */
class OwnValidatorsTest {
    @Validated
    static class Named {
        void claim(@Available String name) {}
    }

    @Validated
    @ConfigurationProperties("mail")
    record Mail(@Max(9) int retries) {}

    record Payment(@CreditCardNumber String card, @NotNull Integer cents) {}

    @Service
    static class Marked {
        void claim(@Available String name) {}

        @ValidateResult
        String echo(@NotNull String text) {
            return text;
        }

        @NotNull
        String lose(@Rules("min:1") String text) {
            return null;
        }
    }

    @Test
    void anApplicationsOwnPostProcessorChecksWhatTheAdviceDoesNot() {
        MethodValidationPostProcessor own = new MethodValidationPostProcessor();
        own.setValidatedAnnotationType(Service.class);

        ALONE.withBean(MethodValidationPostProcessor.class, () -> own)
                .withBean(Marked.class)
                .run(context -> {
                    Marked marked = context.getBean(Marked.class);

                    assertThatThrownBy(() -> marked.echo(null))
                            .isInstanceOf(jakarta.validation.ConstraintViolationException.class);
                    assertThatThrownBy(() -> marked.lose("a"))
                            .isInstanceOf(jakarta.validation.ConstraintViolationException.class);
                });
    }

    @Test
    void anApplicationsOwnPostProcessorKeepsItsValidator() {
        LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
        validator.setConfigurationInitializer(IN_1990::customize);
        validator.afterPropertiesSet();
        MethodValidationPostProcessor own = new MethodValidationPostProcessor();
        own.setValidator(validator);

        WITH_PROVIDER
                .withBean(MethodValidationPostProcessor.class, () -> own)
                .withBean(Births.class)
                .run(context -> assertThatThrownBy(
                                () -> context.getBean(Births.class).note(Year.of(2000)))
                        .isInstanceOf(jakarta.validation.ConstraintViolationException.class));
    }

    @Test
    void aProviderWithoutBootsStarterLeavesAValidatorToInject() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
                .withPropertyValues(WithoutProvider.REPLACE)
                .withClassLoader(new FilteredClassLoader(ValidationAutoConfiguration.class))
                .run(context -> assertThat(context.getBean(Validator.class).validate(new Payment("1234", null)))
                        .hasSize(2));
    }

    @Configuration(proxyBeanMethods = false)
    @EnableConfigurationProperties(Mail.class)
    static class ValidatorFromProperties {
        @Bean
        LocalValidatorFactoryBean validator(Mail mail) {
            return new LocalValidatorFactoryBean();
        }
    }

    @Test
    void aValidatorBeanMayNeedPropertiesThatHaveConstraints() {
        WITH_PROVIDER
                .withUserConfiguration(ValidatorFromProperties.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void anApplicationsOwnPostProcessorWorksWithoutAProviderAndChecksNothingTwice() {
        for (Class<? extends Annotation> mark : List.of(Service.class, Validated.class)) {
            MethodValidationPostProcessor own = new MethodValidationPostProcessor();
            own.setValidatedAnnotationType(mark);

            ALONE.withBean("methodValidationPostProcessor", MethodValidationPostProcessor.class, () -> own)
                    .withBean(Marked.class)
                    .withBean(Named.class)
                    .run(context -> {
                        context.getBean(Named.class).claim("named");
                        context.getBean(Marked.class).claim("marked");

                        assertThat(context.getBean(Available.Directory.class).asked)
                                .isEqualTo(mark == Service.class ? List.of("named", "marked") : List.of("named"));
                    });
        }
    }

    @Test
    void anApplicationsOwnValidatorBeanRunsEverything() {
        LocalValidatorFactoryBean own = new LocalValidatorFactoryBean();
        own.setConfigurationInitializer(IN_1990::customize);

        WITH_PROVIDER
                .withBean("validator", LocalValidatorFactoryBean.class, () -> own)
                .withBean(Births.class)
                .run(context -> assertThat(
                                refusals(() -> context.getBean(Births.class).note(Year.of(2000))))
                        .hasSize(1));
    }

    @Test
    void aConfiguredProviderRunsEverything() {

        WITH_PROVIDER
                .withBean(ValidationConfigurationCustomizer.class, () -> IN_1990)
                .withBean(Births.class)
                .run(context -> assertThat(
                                refusals(() -> context.getBean(Births.class).note(Year.of(2000))))
                        .hasSize(1));
    }
}
