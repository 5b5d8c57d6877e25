package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.problem.Problem;
import dev.portcullis.spring.internal.problem.ProblemFormat;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.json.JsonMapper;

/** Gives the JSON converters that {@link ProblemResolver} may answer with their mapper for a {@link Problem}. */
public final class ProblemConverters implements BeanPostProcessor {

    private final Supplier<ProblemFormat> format;

    public ProblemConverters(Supplier<ProblemFormat> format) {
        this.format = format;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        convertersOf(bean).forEach(this::register);
        return bean;
    }

    private static List<HttpMessageConverter<?>> convertersOf(Object bean) {
        if (bean instanceof HandlerExceptionResolverComposite composite) {
            return composite.getExceptionResolvers().stream()
                    .flatMap(resolver -> convertersOf(resolver).stream())
                    .toList();
        }
        if (bean instanceof ExceptionHandlerExceptionResolver resolver) {
            return resolver.getMessageConverters();
        }
        return bean instanceof RequestMappingHandlerAdapter adapter ? adapter.getMessageConverters() : List.of();
    }

    /** For every media type, since advice may change the response's. */
    private void register(HttpMessageConverter<?> converter) {
        if (converter instanceof JacksonJsonHttpMessageConverter jackson
                && jackson.canWrite(Problem.class, MediaType.APPLICATION_PROBLEM_JSON)
                && jackson.getMappersForType(Problem.class).isEmpty()) {
            JsonMapper mapper = format.get().adapt(jackson.getMapper());
            jackson.registerMappersForType(Problem.class, mappers -> mappers.put(MediaType.ALL, mapper));
        }
    }
}
