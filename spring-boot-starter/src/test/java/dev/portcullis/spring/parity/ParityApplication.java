package dev.portcullis.spring.parity;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;

/** What the two stacks' applications share. Start it with {@link #CONFIGURATION} among the properties. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({
    ReaderHookCases.Endpoints.class,
    UnwrappedCases.Endpoints.class,
    DeserializerCases.Endpoints.class,
    CoercionCases.Endpoints.class,
    ExternalTypeIdCases.Endpoints.class,
    BindOnceCases.Endpoints.class
})
class ParityApplication {

    static final String CONFIGURATION = "spring.config.location=classpath:parity/application.yml";

    /** Every request is Ann's. */
    static Authentication caller() {
        return new TestingAuthenticationToken("ann", "", "user");
    }

    @Bean
    SecurityCases.Guard guard() {
        return new SecurityCases.Guard();
    }
}
