package dev.portcullis.spring.mvc;

import dev.portcullis.spring.http.BeanValidationCases;
import dev.portcullis.spring.http.BindingCases;
import dev.portcullis.spring.http.BodyCases;
import dev.portcullis.spring.http.CheckCases;
import dev.portcullis.spring.http.CleanupCases;
import dev.portcullis.spring.http.ContextCases;
import dev.portcullis.spring.http.ConverterCases;
import dev.portcullis.spring.http.EmptyItemCases;
import dev.portcullis.spring.http.FormCases;
import dev.portcullis.spring.http.GroupCases;
import dev.portcullis.spring.http.LimitCases;
import dev.portcullis.spring.http.MessageCases;
import dev.portcullis.spring.http.ModelAttributeCases;
import dev.portcullis.spring.http.MultipartCases;
import dev.portcullis.spring.http.ParameterCases;
import dev.portcullis.spring.http.PatchCases;
import dev.portcullis.spring.http.ResponseCases;
import dev.portcullis.spring.http.SharedApplication;
import dev.portcullis.spring.http.TimeSpanCases;
import dev.portcullis.spring.http.TypeCases;
import dev.portcullis.spring.http.UnknownParameterCases;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = SharedApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {SharedApplication.CONFIGURATION, "spring.main.web-application-type=servlet"})
class SharedCasesOnMvcTest {

    @Nested
    class Bodies extends BodyCases {}

    @Nested
    class Parameters extends ParameterCases {}

    @Nested
    class Binding extends BindingCases {}

    @Nested
    class Forms extends FormCases {}

    @Nested
    class ModelAttributes extends ModelAttributeCases {}

    @Nested
    class UnknownParameters extends UnknownParameterCases {}

    @Nested
    class EmptyItems extends EmptyItemCases {}

    @Nested
    class Parts extends MultipartCases {}

    @Nested
    class Responses extends ResponseCases {}

    @Nested
    class Wording extends MessageCases {}

    @Nested
    class Patches extends PatchCases {}

    @Nested
    class Groups extends GroupCases {}

    @Nested
    class Limits extends LimitCases {}

    @Nested
    class Types extends TypeCases {}

    @Nested
    class TypedChecks extends CheckCases {}

    @Nested
    class Cleanup extends CleanupCases {}

    @Nested
    class TimeSpans extends TimeSpanCases {}

    @Nested
    class Contexts extends ContextCases {}

    @Nested
    class Converters extends ConverterCases {}

    @Nested
    class BeanValidation extends BeanValidationCases {}
}
