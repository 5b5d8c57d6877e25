package dev.portcullis.spring.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.http.HttpCases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.test.context.ContextConfiguration;

/** One server for the manual's examples. Its schemas, properties and messages are read from the pages. */
@SpringBootTest(
        classes = ManualServer.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
@ContextConfiguration(initializers = ManualServer.FromThePages.class)
abstract class ManualServer extends HttpCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({
        SpringPageTest.Shop.class,
        SpringPageTest.Reports.class,
        SpringPageTest.Pages.class,
        ErrorsPageTest.Endpoints.class,
        ConstraintsToRulesPageTest.Members.class
    })
    static class Application {}

    static final class FromThePages implements ApplicationContextInitializer<ConfigurableApplicationContext> {

        @Override
        public void initialize(ConfigurableApplicationContext context) {
            try {
                for (String page : List.of("spring.md", "constraints-to-rules.md")) {
                    ByteArrayResource yaml =
                            new ByteArrayResource(Page.named(page).fence("yaml").getBytes(UTF_8));
                    new YamlPropertySourceLoader()
                            .load(page, yaml)
                            .forEach(context.getEnvironment().getPropertySources()::addLast);
                }
                // As the Finnish file, they leave the other examples' messages as they are built in.
                Path file = Files.createTempFile("messages", "_fi.properties");
                file.toFile().deleteOnExit();
                Files.writeString(file, Page.named("errors.md").fence("properties"));
                ReloadableResourceBundleMessageSource messages = new ReloadableResourceBundleMessageSource();
                messages.setBasename(file.toUri().toString().replace("_fi.properties", ""));
                context.getBeanFactory().registerSingleton("messageSource", messages);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
