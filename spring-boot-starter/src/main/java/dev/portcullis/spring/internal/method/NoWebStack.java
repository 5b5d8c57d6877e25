package dev.portcullis.spring.internal.method;

import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Stands in where no server runs, as in many tests, so that a handler's annotations are judged all the same. */
record NoWebStack(BeanFactory beans) implements WebStack {

    @Override
    public Input.Role implicitRole(MethodParameter parameter) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        if (BeanUtils.isSimpleProperty(type)) {
            return Input.Role.TEXT;
        }
        return PlatformTypes.contains(type) || type.isInterface() ? Input.Role.OBJECT : Input.Role.FORM;
    }

    /** A form is only a guess here, and an annotation such as {@code @AuthenticationPrincipal} speaks against it. */
    @Override
    public boolean binds(Input input) {
        return input.role() != Input.Role.FORM
                ? input.role() == Input.Role.BODY
                : input.parameter().hasParameterAnnotation(ModelAttribute.class)
                        || Stream.of(input.parameter().getParameterAnnotations())
                                .allMatch(each -> ValidationAnnotationUtils.determineValidationHints(each) != null);
    }

    @Override
    public ObjectMapper jsonMapper(Class<?> bodyType) {
        return beans.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared);
    }
}
