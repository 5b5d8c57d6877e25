package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder;
import java.util.List;

/** The ways in which the validators of {@link Sound} use the violation builder. */
final class SoundViolations {
    private SoundViolations() {}

    static void add(Sound.Report report, ConstraintValidatorContext context) {
        if (report == Sound.Report.DEFAULT) {
            return;
        }
        if (report != Sound.Report.DEFAULT_AND_PROPERTY) {
            context.disableDefaultConstraintViolation();
        }
        // An expression in a template that a validator builds stays as it is, since it may have come from the input.
        ConstraintViolationBuilder violation = context.buildConstraintViolationWithTemplate(
                report == Sound.Report.TEMPLATE
                        ? "built for {value}, \\{value\\} and ${1+1}"
                        : context.getDefaultConstraintMessageTemplate());
        switch (report) {
            case DEFAULT, TEMPLATE -> violation.addConstraintViolation();
            case PROPERTY, DEFAULT_AND_PROPERTY ->
                violation.addPropertyNode("end").addConstraintViolation();
            case TWO_PROPERTIES ->
                violation
                        .addPropertyNode("start")
                        .addConstraintViolation()
                        .buildConstraintViolationWithTemplate("second")
                        .addPropertyNode("end")
                        .addConstraintViolation();
            case NESTED_PROPERTY ->
                violation.addPropertyNode("home").addPropertyNode("city").addConstraintViolation();
            case INDEX ->
                violation
                        .addPropertyNode("lines")
                        .addPropertyNode("sku")
                        .inIterable()
                        .atIndex(2)
                        .addConstraintViolation();
            case KEY ->
                violation
                        .addPropertyNode("homes")
                        .addPropertyNode("city")
                        .inIterable()
                        .atKey("a.b")
                        .addConstraintViolation();
            case BEAN_IN_ITERABLE ->
                violation.addPropertyNode("lines").addBeanNode().inIterable().addConstraintViolation();
            case CONTAINER_ELEMENT ->
                violation
                        .addPropertyNode("tags")
                        .addContainerElementNode("<list element>", List.class, 0)
                        .inIterable()
                        .atIndex(1)
                        .addConstraintViolation();
        }
    }
}
