package dev.portcullis.spring.internal.method;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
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

    @Override
    public ObjectMapper jsonMapper(Class<?> bodyType) {
        return beans.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared);
    }
}
