package dev.portcullis.spring.beanvalidation;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Shows that what the cases ask of a form is what Spring does with a provider. */
@SpringBootTest(
        classes = FormsWithHibernateValidatorTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "portcullis.bean-validation.same-problem=true")
class FormsWithHibernateValidatorTest extends ConstrainedFormCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({
        ConstrainedFormCases.Endpoints.class,
        ConstrainedFormCases.Unproxied.class,
        ConstrainedFormCases.WithPrivateMethods.class
    })
    static class Application {}
}
