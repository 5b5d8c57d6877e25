package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.parity.property.Report.Fault;
import dev.portcullis.spring.webflux.OnNetty;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

/** A server on loopback with the subjects' controllers. Spring's own converter or decoder has a mapper for each. */
final class SubjectServer implements AutoCloseable {

    enum Stack {
        MVC_ON_TOMCAT,
        WEBFLUX_ON_NETTY
    }

    private final ConfigurableApplicationContext context;
    private final List<Subject> subjects;

    private SubjectServer(ConfigurableApplicationContext context, List<Subject> subjects) {
        this.context = context;
        this.subjects = subjects;
    }

    /** A subject that stops start-up is reported and left out, so that the others still run. */
    static SubjectServer start(Stack stack, List<Subject> wanted, CompiledSubjects compiled, Report report) {
        List<Subject> subjects = new ArrayList<>(wanted);
        while (true) {
            try {
                return new SubjectServer(run(stack, new Mappers(subjects, compiled)), subjects);
            } catch (RuntimeException failure) {
                String messages = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                        .map(Throwable::toString)
                        .collect(Collectors.joining("\n"));
                Subject culprit = subjects.stream()
                        .filter(subject -> messages.matches("(?s).*\\b" + subject.className() + "\\b.*"))
                        .findFirst()
                        .orElseThrow(() -> failure);
                report.add(
                        Fault.START_UP_FAILED,
                        culprit,
                        NestedExceptionUtils.getMostSpecificCause(failure).toString());
                subjects.remove(culprit);
            }
        }
    }

    private static ConfigurableApplicationContext run(Stack stack, Mappers mappers) {
        boolean mvc = stack == Stack.MVC_ON_TOMCAT;
        return new SpringApplicationBuilder(
                        new DefaultResourceLoader(mappers.compiled().loader()),
                        Application.class,
                        mvc ? OnMvc.class : OnWebFlux.class)
                .sources(mappers.subjects().stream()
                        .map(mappers.compiled()::controller)
                        .toArray(Class<?>[]::new))
                .initializers(context -> context.getBeanFactory().registerSingleton("mappers", mappers))
                .web(mvc ? WebApplicationType.SERVLET : WebApplicationType.REACTIVE)
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "server.shutdown=immediate",
                        "spring.main.banner-mode=off",
                        // It would warn of each body that a plain handler refuses.
                        "logging.level.org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver=error")
                .run();
    }

    /** Those that started. */
    List<Subject> subjects() {
        return subjects;
    }

    Http client() {
        return new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    @Override
    public void close() {
        context.close();
    }

    record Mappers(List<Subject> subjects, CompiledSubjects compiled) {

        void register(JsonMapper boots, BiConsumer<Class<?>, JsonMapper> registry) {
            for (Subject subject : subjects) {
                if (!subject.settings().isEmpty()) {
                    JsonMapper.Builder mapper = boots.rebuild();
                    subject.settings().forEach(setting -> setting.applyTo(mapper));
                    registry.accept(compiled.bodyType(subject), mapper.build());
                }
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Application {

        /** Jackson loads a deduced subtype by its name, and Netty's threads don't know the generated classes. */
        @Bean
        JsonMapperBuilderCustomizer generatedClasses(Mappers mappers) {
            return mapper -> mapper.typeFactory(
                    mapper.typeFactory().withClassLoader(mappers.compiled().loader()));
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OnMvc {

        @Bean
        WebMvcConfigurer converters(JsonMapper boots, Mappers mappers) {
            JacksonJsonHttpMessageConverter converter = new JacksonJsonHttpMessageConverter(boots);
            mappers.register(
                    boots,
                    (type, mapper) -> converter.registerMappersForType(
                            type, byMediaType -> byMediaType.put(MediaType.APPLICATION_JSON, mapper)));
            return new WebMvcConfigurer() {
                @Override
                public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
                    converters.withJsonConverter(converter);
                }
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import(OnNetty.class)
    static class OnWebFlux {

        @Bean
        WebFluxConfigurer decoders(JsonMapper boots, Mappers mappers) {
            JacksonJsonDecoder decoder = new JacksonJsonDecoder(boots);
            mappers.register(
                    boots,
                    (type, mapper) -> decoder.registerMappersForType(
                            type, byMediaType -> byMediaType.put(MediaType.APPLICATION_JSON, mapper)));
            return new WebFluxConfigurer() {
                @Override
                public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
                    codecs.defaultCodecs().jacksonJsonDecoder(decoder);
                }
            };
        }
    }
}
