package dev.portcullis.spring.mvc;

import dev.portcullis.spring.http.HttpCases;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;

/** One server whose settings are not Boot's defaults: lazy beans, JDK proxies, a context path and a language cookie. */
@SpringBootTest(
        classes = UnusualSetUp.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "server.servlet.context-path=/app",
            "spring.main.lazy-initialization=true",
            "spring.aop.proxy-target-class=false",
            "spring.mvc.hiddenmethod.filter.enabled=true"
        })
abstract class UnusualSetUp extends HttpCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({
        ControllerStylesTest.Beans.class,
        HandlerSignaturesTest.Endpoints.class,
        FormBindersTest.Endpoints.class,
        RenderedFormTest.Pages.class,
        RuleBeansOverHttpTest.Beans.class
    })
    static class Application {

        @Bean
        LocaleResolver localeResolver() {
            return new CookieLocaleResolver("lang");
        }
    }
}
