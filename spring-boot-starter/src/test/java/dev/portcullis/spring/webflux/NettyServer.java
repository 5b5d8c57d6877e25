package dev.portcullis.spring.webflux;

import dev.portcullis.spi.Check;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.SharedApplication;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.server.WebFilter;

/** One application for the tests of what only WebFlux has. The header X-User names the caller, and so its role. */
@SpringBootTest(
        classes = NettyServer.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {SharedApplication.CONFIGURATION, OnNetty.REACTIVE, "test.modules=springdoc"})
public abstract class NettyServer extends HttpCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableWebFluxSecurity
    @EnableReactiveMethodSecurity
    @Import({
        OnNetty.class,
        WatchedLookups.class,
        PublisherBodiesTest.Endpoints.class,
        ReactiveInputsTest.Endpoints.class,
        EventLoopTest.Endpoints.class,
        EventLoopTest.Accounts.class,
        ReactiveSecurityTest.Endpoints.class,
        OwnAdapterTest.Stamping.class,
        OwnAdapterTest.Plain.class,
        ReactiveErrorsTest.Guarded.class,
        ReactiveErrorsTest.Choosy.class,
        ReactiveErrorsTest.Routes.class
    })
    public static class Application {

        @Bean
        SecurityWebFilterChain callers(ServerHttpSecurity http) {
            return callersByHeader(http);
        }

        @Bean
        Check unblocked(WatchedLookups lookups) {
            return (value, context) -> {
                lookups.note();
                return true;
            };
        }
    }

    public static SecurityWebFilterChain callersByHeader(ServerHttpSecurity http) {
        WebFilter byHeader = (exchange, chain) -> {
            String user = exchange.getRequest().getHeaders().getFirst("X-User");
            return user == null
                    ? chain.filter(exchange)
                    : chain.filter(exchange)
                            .contextWrite(ReactiveSecurityContextHolder.withAuthentication(
                                    new TestingAuthenticationToken(user, "", user)));
        };
        return http.csrf(ServerHttpSecurity.CsrfSpec::disable)
                .authorizeExchange(exchanges -> exchanges.anyExchange().permitAll())
                .addFilterAt(byHeader, SecurityWebFiltersOrder.AUTHENTICATION)
                .build();
    }

    @Autowired
    WatchedLookups lookups;

    @BeforeEach
    void forgetLookups() {
        lookups.onEventLoop.clear();
    }
}
