package dev.portcullis.spring.paging;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.data.web.config.PageableHandlerMethodArgumentResolverCustomizer;
import org.springframework.data.web.config.SortHandlerMethodArgumentResolverCustomizer;

class PagingOnMvcTest {
    private static final String SERVLET = "spring.main.web-application-type=servlet";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableSpringDataWebSupport
    static class Application {}

    @Configuration(proxyBeanMethods = false)
    static class Customizers {
        @Bean
        PageableHandlerMethodArgumentResolverCustomizer pages() {
            return OwnNamesCases::configure;
        }

        @Bean
        SortHandlerMethodArgumentResolverCustomizer sorts() {
            return OwnNamesCases::configure;
        }
    }

    @Nested
    @SpringBootTest(
            classes = {Application.class, Listings.class},
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {SERVLET, "test.modules=springdoc"})
    class UsualNames extends UsualNamesCases {

        @Test
        void aSortThatTheResolverCannotDecodeIsTheClientsError() {
            assertThat(http.get("/plain?sort=%25").status()).isEqualTo(500);
            http.get("/users?sort=%25&size=51").hasErrors("query size max", "query sort invalid");
            assertThat(http.get("/numbered?sort=%25")
                            .hasErrors("query sort invalid")
                            .details()
                            .get(0))
                    .contains(",desc");
        }
    }

    @Nested
    @SpringBootTest(
            classes = {Application.class, Customizers.class, OwnNamesCases.Endpoints.class},
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {SERVLET, "test.modules=springdoc"})
    class OwnNames extends OwnNamesCases {}
}
