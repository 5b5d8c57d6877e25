package dev.portcullis.spring.beanvalidation;

import dev.portcullis.spring.webflux.NettyServer;
import dev.portcullis.spring.webflux.OnNetty;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;

/** Controllers with Bean Validation's annotations. The header X-User names the caller, and so its role. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({
    Available.Directory.class,
    ConstrainedBodyCases.Endpoints.class,
    ConstrainedFormCases.Endpoints.class,
    ConstrainedFormCases.Unproxied.class,
    ConstrainedFormCases.WithPrivateMethods.class,
    ConstrainedParameterCases.Endpoints.class,
    ConstrainedParameterCases.Generated.class,
    ConstrainedParameterCases.Stock.class,
    MixedCases.Endpoints.class
})
public class ConstrainedApplication {
    public static final String MESSAGES = "spring.messages.basename=beanvalidation/messages";

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @EnableWebSecurity
    @EnableMethodSecurity
    static class OnMvc {
        @Bean
        SecurityFilterChain callers(HttpSecurity http) {
            jakarta.servlet.Filter byHeader = (request, response, chain) -> {
                String user = ((HttpServletRequest) request).getHeader("X-User");
                if (user != null) {
                    SecurityContextHolder.getContext()
                            .setAuthentication(new TestingAuthenticationToken(user, "", user));
                }
                chain.doFilter(request, response);
            };
            return http.csrf(csrf -> csrf.disable())
                    .addFilterBefore(
                            byHeader,
                            org.springframework.security.web.authentication.AnonymousAuthenticationFilter.class)
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @EnableWebFluxSecurity
    @EnableReactiveMethodSecurity
    @Import(OnNetty.class)
    static class OnWebFlux {
        @Bean
        SecurityWebFilterChain callers(ServerHttpSecurity http) {
            return NettyServer.callersByHeader(http);
        }
    }
}
