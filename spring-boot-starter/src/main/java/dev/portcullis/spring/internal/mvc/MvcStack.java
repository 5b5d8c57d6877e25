package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.WebStack;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.platform.Requirements;
import dev.portcullis.spring.internal.web.ConverterCopies;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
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
        HandlerMethodArgumentResolver resolver = resolverOf(parameter);
        if (resolver instanceof ModelAttributeMethodProcessor) {
            return Input.Role.FORM;
        }
        return resolver instanceof RequestParamMethodArgumentResolver ? Input.Role.TEXT : Input.Role.OBJECT;
    }

    @Override
    public @Nullable PagingResolver pagingResolver(MethodParameter parameter) {
        HandlerMethodArgumentResolver resolver = resolverOf(parameter);
        return resolver == null || resolver instanceof ModelAttributeMethodProcessor
                ? null
                : ServletPaging.withoutRequest(resolver, parameter);
    }

    private @Nullable HandlerMethodArgumentResolver resolverOf(MethodParameter parameter) {
        return adapters.orderedStream()
                .limit(1)
                .flatMap(adapter -> resolversOf(adapter).stream())
                .filter(resolver -> !(resolver instanceof ValidatedArguments) && resolver.supportsParameter(parameter))
                .findFirst()
                .orElse(null);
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

    /** Keeps the blank request for a {@link PagingResolver} in a native image. */
    public static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            hints.proxies().registerJdkProxy(HttpServletRequest.class);
        }
    }
}
