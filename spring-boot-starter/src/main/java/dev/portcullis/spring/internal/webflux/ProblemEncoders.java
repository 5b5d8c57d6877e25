package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.problem.Problem;
import dev.portcullis.spring.internal.problem.ProblemFormat;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.util.CollectionUtils;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;
import tools.jackson.databind.json.JsonMapper;

/** Gives the JSON encoders that {@link ProblemResponder} may answer with their mapper for a {@link Problem}. */
public final class ProblemEncoders implements BeanPostProcessor {

    private final Supplier<ProblemFormat> format;

    public ProblemEncoders(Supplier<ProblemFormat> format) {
        this.format = format;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ResponseEntityResultHandler handler) {
            handler.getMessageWriters().forEach(this::register);
        }
        return bean;
    }

    private void register(HttpMessageWriter<?> writer) {
        if (writer instanceof EncoderHttpMessageWriter<?> encoding
                && encoding.getEncoder() instanceof JacksonJsonEncoder jackson
                && jackson.canEncode(ResolvableType.forClass(Problem.class), MediaType.APPLICATION_PROBLEM_JSON)
                && CollectionUtils.isEmpty(jackson.getMappersForType(Problem.class))) {
            JsonMapper mapper = format.get().adapt(jackson.getMapper());
            jackson.registerMappersForType(Problem.class, mappers -> mappers.put(MediaType.ALL, mapper));
        }
    }
}
