package dev.portcullis.spring.beanvalidation;

import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;

/** Hibernate Validator is on the class path here, and must have nothing left to do. */
@SpringBootTest(
        classes = ConstrainedApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {WithoutProvider.REPLACE, ConstrainedApplication.MESSAGES, "portcullis.doubtful-rules=fail"})
class ReplaceOnMvcTest {

    @Nested
    class Bodies extends ConstrainedBodyCases {}

    @Nested
    class Forms extends ConstrainedFormCases {}

    @Nested
    class Parameters extends ConstrainedParameterCases {}

    @Nested
    class Mixed extends MixedCases {}
}
