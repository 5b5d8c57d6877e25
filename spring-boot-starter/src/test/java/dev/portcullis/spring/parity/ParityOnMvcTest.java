package dev.portcullis.spring.parity;

import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.spring.parity.ReaderHookCases.Customized;
import dev.portcullis.spring.parity.ReaderHookCases.Hinted;
import dev.portcullis.spring.parity.ReaderHookCases.Open;
import dev.portcullis.spring.parity.ReaderHookCases.Prefixed;
import dev.portcullis.spring.parity.ReaderHookCases.Verbatim;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(
        classes = {ParityApplication.class, ParityOnMvcTest.Application.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ParityApplication.CONFIGURATION, "spring.main.web-application-type=servlet"})
class ParityOnMvcTest {

    @Configuration(proxyBeanMethods = false)
    @EnableWebSecurity
    @EnableMethodSecurity
    @Import({SecuredMvcEndpoints.class, BodyAdviceCases.Endpoints.class, ViewAdvice.class, CountingAdvice.class})
    static class Application {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            Filter signIn = (request, response, chain) -> {
                SecurityContextHolder.getContext().setAuthentication(ParityApplication.caller());
                chain.doFilter(request, response);
            };
            return http.csrf(csrf -> csrf.disable())
                    .addFilterBefore(signIn, AnonymousAuthenticationFilter.class)
                    .build();
        }

        @Bean
        WebMvcConfigurer converters(JsonMapper mapper) {
            return new WebMvcConfigurer() {
                @Override
                public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
                    converters.addCustomConverter(new CustomConverter(mapper));
                }
            };
        }

        @Bean
        WebMvcRegistrations advisedAdapter() {
            return new WebMvcRegistrations() {
                @Override
                public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
                    RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter();
                    adapter.setRequestBodyAdvice(List.of(new BodyAdviceCases.LetterAdvice()));
                    return adapter;
                }
            };
        }
    }

    static class CustomConverter extends JacksonJsonHttpMessageConverter {

        CustomConverter(JsonMapper mapper) {
            super(mapper);
        }

        @Override
        public boolean canRead(ResolvableType type, MediaType mediaType) {
            return Customized.class.isAssignableFrom(type.toClass()) && super.canRead(type, mediaType);
        }

        @Override
        protected boolean canWrite(MediaType mediaType) {
            return false;
        }

        @Override
        protected ObjectReader customizeReader(ObjectReader reader, JavaType type) {
            return ReaderHookCases.customize(reader, type.getRawClass());
        }

        @Override
        public Object read(ResolvableType type, HttpInputMessage message, Map<String, Object> hints)
                throws IOException {
            if (type.toClass() == Verbatim.class) {
                return new Verbatim(TextMessage.of(message).text());
            }
            if (type.toClass() == Prefixed.class) {
                return super.read(type, TextMessage.of(message).replace(ReaderHookCases.PREAMBLE, ""), hints);
            }
            return super.read(type, message, hints);
        }
    }

    @ControllerAdvice
    static class ViewAdvice extends RequestBodyAdviceAdapter {

        @Override
        public boolean supports(
                MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
            return type == Hinted.class;
        }

        @Override
        public Map<String, Object> determineReadHints(
                MethodParameter parameter, Type type, Class<? extends SmartHttpMessageConverter<?>> converter) {
            return Map.of(JsonView.class.getName(), Open.class);
        }
    }

    @ControllerAdvice
    static class CountingAdvice extends RequestBodyAdviceAdapter {

        @Override
        public boolean supports(
                MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
            return type == BindOnceCases.Ticket.class;
        }

        @Override
        public Object afterBodyRead(
                Object body,
                HttpInputMessage message,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter) {
            BindOnceCases.CALLS.add("afterBodyRead");
            return body;
        }
    }

    @Nested
    class Security extends SecurityCases {}

    @Nested
    class ReaderHooks extends ReaderHookCases {}

    @Nested
    class Unwrapped extends UnwrappedCases {}

    @Nested
    class Deserializers extends DeserializerCases {}

    @Nested
    class Coercions extends CoercionCases {}

    @Nested
    class ExternalTypeIds extends ExternalTypeIdCases {}

    @Nested
    class BodyAdvice extends BodyAdviceCases {}

    @Nested
    class BindOnce extends BindOnceCases {
        @Override
        List<String> expectedCalls() {
            return Stream.concat(super.expectedCalls().stream(), Stream.of("afterBodyRead"))
                    .toList();
        }
    }
}
