package dev.portcullis.spring.paging;

import dev.portcullis.spring.webflux.OnNetty;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.data.web.ReactivePageableHandlerMethodArgumentResolver;
import org.springframework.data.web.ReactiveSortHandlerMethodArgumentResolver;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;

class PagingOnWebFluxTest {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(OnNetty.class)
    static class Application implements WebFluxConfigurer {
        private final boolean ownNames;

        Application(Environment environment) {
            ownNames = environment.containsProperty("own-names");
        }

        @Override
        public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
            ReactiveSortHandlerMethodArgumentResolver sorts = new ReactiveSortHandlerMethodArgumentResolver();
            ReactivePageableHandlerMethodArgumentResolver pages =
                    new ReactivePageableHandlerMethodArgumentResolver(sorts);
            if (ownNames) {
                OwnNamesCases.configure(sorts);
                OwnNamesCases.configure(pages);
            }
            configurer.addCustomResolver(sorts, pages);
        }
    }

    @Nested
    @SpringBootTest(
            classes = {Application.class, Listings.class},
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {OnNetty.REACTIVE, "test.modules=springdoc"})
    class UsualNames extends UsualNamesCases {}

    @Nested
    @SpringBootTest(
            classes = {Application.class, OwnNamesCases.Endpoints.class},
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {OnNetty.REACTIVE, "test.modules=springdoc", "own-names=true"})
    class OwnNames extends OwnNamesCases {}
}
