package dev.portcullis.spring.beanvalidation;

import static dev.portcullis.spring.beanvalidation.Replacing.ALONE;
import static dev.portcullis.spring.beanvalidation.Replacing.WITH_PROVIDER;
import static dev.portcullis.spring.beanvalidation.Replacing.refusals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.beanvalidation.Replacing.Births;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Year;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidatorContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.validation.BindValidationException;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.validation.ObjectError;
import org.springframework.validation.annotation.Validated;

/** What start-up makes of constraints, with and without a provider. */
class ReplacementStartTest {
    record Payment(@CreditCardNumber String card, @NotNull Integer cents) {}

    record Priced(
            @Min(value = 2, message = "${value > 1 ? 'several' : 'one'}")
            int count) {}

    record Misfit(@NotBlank Integer count) {}

    @Constraint(validatedBy = Native.Check.class)
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    @interface Native {
        String message() default "not {what}";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        class Check implements ConstraintValidator<Native, String> {
            @Override
            public boolean isValid(String text, ConstraintValidatorContext context) {
                context.unwrap(HibernateConstraintValidatorContext.class).addMessageParameter("what", "this");
                return false;
            }
        }
    }

    record Unwrapping(@Native String text) {}

    @Validated
    static class Cards {
        void pay(@Valid List<Payment> payments, @Available String name) {}
    }

    @Validated
    static class Numbers {
        void pay(@CreditCardNumber String card) {}
    }

    @Validated
    static class Prices {
        void set(@Valid Priced priced) {}
    }

    @Validated
    static class Misfits {
        void set(@Valid Misfit misfit) {}
    }

    @Validated
    static class Natives {
        void set(@Valid Unwrapping value) {}
    }

    @Validated
    static class Names {
        void claim(@Available String name, @Length(max = 2) String code) {}

        /** No proxy sees it, so nothing asks for its constraint. */
        static void note(@NotNull String text) {}
    }

    static Stream<Arguments> unrunnable() {
        return Stream.of(
                Arguments.of(Cards.class, "Payment.card: Portcullis has no validator for @"),
                Arguments.of(Numbers.class, "card: Portcullis has no validator for @"),
                Arguments.of(Prices.class, "Priced.count: The message of @Min has the expression ${value > 1"),
                Arguments.of(Misfits.class, "Misfit.count: @NotBlank does not apply to a Integer."),
                Arguments.of(Natives.class, "Unwrapping.text: Check uses Hibernate Validator's own API"));
    }

    @ParameterizedTest
    @MethodSource("unrunnable")
    void whatNothingCanRunStopsStartUpByName(Class<?> service, String reason) {
        ALONE.withBean(service)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining(service.getSimpleName())
                        .hasStackTraceContaining(reason)
                        .hasStackTraceContaining("add spring-boot-starter-validation"));
    }

    @Test
    void theProviderRunsOnlyWhatPortcullisCannot() {
        WITH_PROVIDER
                .withBean(Cards.class)
                .withBean(Numbers.class)
                .withBean(Prices.class)
                .withBean(Natives.class)
                .run(context -> {
                    List<Payment> payments = List.of(new Payment("4111111111111111", 1), new Payment("1234", null));

                    assertThat(refusals(() -> context.getBean(Cards.class).pay(payments, "free")))
                            .containsExactly(
                                    "payments.1.card: credit_card_number invalid credit card number",
                                    "payments.1.cents: required The field \"cents\" is required.");
                    assertThat(context.getBean(Available.Directory.class).asked).containsExactly("free");
                    assertThat(refusals(() -> context.getBean(Numbers.class).pay("1234")))
                            .containsExactly("card: credit_card_number invalid credit card number");
                    assertThat(refusals(() -> context.getBean(Prices.class).set(new Priced(1))))
                            .containsExactly("priced.count: min several");
                    assertThat(refusals(() -> context.getBean(Natives.class).set(new Unwrapping(""))))
                            .containsExactly("value.text: native not this");
                });
    }

    @Test
    void anotherModeLeavesConstraintsToTheProvider() {
        WITH_PROVIDER
                .withPropertyValues("portcullis.bean-validation.mode=beside")
                .withBean(Births.class)
                .run(context -> assertThatThrownBy(
                                () -> context.getBean(Births.class).note(Year.of(9999)))
                        .isInstanceOf(jakarta.validation.ConstraintViolationException.class));
    }

    @Test
    void hibernatesCommonConstraintsNeedNoProvider() {
        ALONE.withBean(Names.class)
                .run(context -> assertThat(
                                refusals(() -> context.getBean(Names.class).claim("a", "abc")))
                        .containsExactly("code: length The code must be at most 2 characters long."));
    }

    @Test
    void theApplicationCanInjectAValidator() {
        record Person(@NotBlank String firstName, @Valid Set<Person> friends) {}

        ALONE.run(context -> {
            Validator validator = context.getBean(Validator.class);
            Person ann = new Person("Ann", Set.of(new Person("", null)));

            assertThat(validator.validate(ann)).singleElement().satisfies(violation -> {
                assertThat(violation.getPropertyPath()).hasToString("friends[].firstName");
                assertThat(violation.getMessage()).isEqualTo("The first name is required.");
                assertThat(violation.getLeafBean()).isEqualTo(new Person("", null));
            });
            assertThat(validator.validateProperty(ann, "friends")).isEmpty();
            assertThat(validator.validateValue(Person.class, "firstName", " ")).hasSize(1);
        });
    }

    record Server(@NotBlank String host) {}

    @Validated
    @ConfigurationProperties("mail")
    record Mail(@Max(9) int retries, @Valid Server main, Server spare) {}

    @ConfigurationProperties("other")
    record Unasked(@Max(9) int retries) {}

    @EnableConfigurationProperties({Mail.class, Unasked.class})
    static class Properties {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bootReportsThePropertiesThatBreakTheirConstraints(boolean provider) {
        ApplicationContextRunner runner = (provider ? WITH_PROVIDER : ALONE)
                .withUserConfiguration(Properties.class)
                .withPropertyValues("other.retries=10", "mail.spare.host= ");

        runner.withPropertyValues("mail.retries=9")
                .run(context -> assertThat(context).hasNotFailed());
        runner.withPropertyValues("mail.retries=10", "mail.main.host= ")
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .isInstanceOfSatisfying(
                                BindValidationException.class,
                                refusal -> assertThat(refusal.getValidationErrors())
                                        .map(ObjectError::getDefaultMessage)
                                        .containsExactly("The retries must be at most 9.", "The host is required.")));
    }

    @Test
    void theModeNeedsTheApi() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
                .withPropertyValues(WithoutProvider.REPLACE)
                .withClassLoader(new FilteredClassLoader("jakarta.validation"))
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("Add jakarta.validation:jakarta.validation-api."));
    }
}
