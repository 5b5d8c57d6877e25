package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.WebStack;
import dev.portcullis.spring.internal.platform.Requirements;
import dev.portcullis.spring.internal.web.ConverterCopies;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.ObjectMapper;

/** Answers from the application's own handler adapter: its argument resolvers and message converters. */
public final class MvcStack implements WebStack {

    private final ObjectProvider<RequestMappingHandlerAdapter> adapters;

    public MvcStack(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        this.adapters = adapters;
    }

    @Override
    public Input.Role implicitRole(MethodParameter parameter) {
        for (HandlerMethodArgumentResolver resolver : adapters.orderedStream()
                .limit(1)
                .flatMap(adapter -> resolversOf(adapter).stream())
                .toList()) {
            if (!(resolver instanceof ValidatedArguments) && resolver.supportsParameter(parameter)) {
                if (resolver instanceof ModelAttributeMethodProcessor) {
                    return Input.Role.FORM;
                }
                return resolver instanceof RequestParamMethodArgumentResolver ? Input.Role.TEXT : Input.Role.OBJECT;
            }
        }
        return Input.Role.OBJECT;
    }

    static List<HandlerMethodArgumentResolver> resolversOf(RequestMappingHandlerAdapter adapter) {
        List<HandlerMethodArgumentResolver> resolvers = adapter.getArgumentResolvers();
        return resolvers == null ? List.of() : resolvers;
    }

    @Override
    public @Nullable ObjectMapper jsonMapper(Class<?> bodyType) {
        return adapters.orderedStream()
                .limit(1)
                .flatMap(adapter -> adapter.getMessageConverters().stream())
                .filter(converter -> converter.canRead(bodyType, MediaType.APPLICATION_JSON))
                .findFirst()
                .map(converter -> {
                    ObjectMapper mapper = mapperOf(converter, bodyType, MediaType.APPLICATION_JSON);
                    if (mapper != null) {
                        ConverterCopies.requireCopyable(converter);
                    }
                    return mapper;
                })
                .orElse(null);
    }

    /** The mapper that a converter would read with, or null if it isn't one of Jackson 3's. */
    static @Nullable ObjectMapper mapperOf(HttpMessageConverter<?> converter, Class<?> type, MediaType contentType) {
        Requirements.requireBoot4ForBodies();
        if (!(converter instanceof AbstractJacksonHttpMessageConverter<?> jackson)) {
            return null;
        }
        for (Map.Entry<MediaType, ? extends ObjectMapper> registered :
                jackson.getMappersForType(type).entrySet()) {
            if (registered.getKey().includes(contentType)) {
                return registered.getValue();
            }
        }
        return jackson.getMapper();
    }
}
