package dev.portcullis.spring.parity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.parity.ReaderHookCases.Customized;
import dev.portcullis.spring.parity.ReaderHookCases.Hinted;
import dev.portcullis.spring.parity.ReaderHookCases.Open;
import dev.portcullis.spring.parity.ReaderHookCases.Prefixed;
import dev.portcullis.spring.parity.ReaderHookCases.Verbatim;
import dev.portcullis.spring.webflux.OnNetty;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.util.MimeType;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.server.WebFilter;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(
        classes = {ParityApplication.class, ParityOnWebFluxTest.Application.class, OnNetty.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ParityApplication.CONFIGURATION, OnNetty.REACTIVE})
class ParityOnWebFluxTest {

    @Configuration(proxyBeanMethods = false)
    @EnableWebFluxSecurity
    @EnableReactiveMethodSecurity
    @Import(SecuredWebFluxEndpoints.class)
    static class Application {

        @Bean
        SecurityWebFilterChain chain(ServerHttpSecurity http) {
            WebFilter signIn = (exchange, chain) -> chain.filter(exchange)
                    .contextWrite(ReactiveSecurityContextHolder.withAuthentication(ParityApplication.caller()));
            return http.csrf(ServerHttpSecurity.CsrfSpec::disable)
                    .authorizeExchange(exchanges -> exchanges.anyExchange().permitAll())
                    .addFilterAt(signIn, SecurityWebFiltersOrder.AUTHENTICATION)
                    .build();
        }

        @Bean
        WebFluxConfigurer decoders(JsonMapper mapper) {
            return new WebFluxConfigurer() {
                @Override
                public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
                    codecs.customCodecs().register(new CustomDecoder(mapper));
                    codecs.customCodecs().register(new ViewDecoder(mapper));
                }
            };
        }
    }

    static class CustomDecoder extends JacksonJsonDecoder {

        CustomDecoder(JsonMapper mapper) {
            super(mapper);
        }

        @Override
        public boolean canDecode(ResolvableType type, MimeType mimeType) {
            return Customized.class.isAssignableFrom(type.toClass()) && super.canDecode(type, mimeType);
        }

        @Override
        protected ObjectReader customizeReader(ObjectReader reader, ResolvableType type, Map<String, Object> hints) {
            return ReaderHookCases.customize(reader, type.toClass());
        }

        @Override
        public Object decode(DataBuffer buffer, ResolvableType type, MimeType mimeType, Map<String, Object> hints) {
            if (type.toClass() == Verbatim.class) {
                String text = buffer.toString(UTF_8);
                DataBufferUtils.release(buffer);
                return new Verbatim(text);
            }
            if (type.toClass() == Prefixed.class) {
                buffer.readPosition(buffer.readPosition() + ReaderHookCases.PREAMBLE.length());
            }
            return super.decode(buffer, type, mimeType, hints);
        }
    }

    /** WebFlux has no body advice, so the hint comes from the decoder. */
    static class ViewDecoder extends JacksonJsonDecoder {

        ViewDecoder(JsonMapper mapper) {
            super(mapper);
        }

        @Override
        public boolean canDecode(ResolvableType type, MimeType mimeType) {
            return type.toClass() == Hinted.class && super.canDecode(type, mimeType);
        }

        @Override
        public Map<String, Object> getDecodeHints(
                ResolvableType actual, ResolvableType element, ServerHttpRequest request, ServerHttpResponse response) {
            return Map.of(JSON_VIEW_HINT, Open.class);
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
    class BindOnce extends BindOnceCases {}
}
