package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.SchemaException;
import dev.portcullis.spring.http.Http;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Whole applications, started as their main method would, from files as people save them. */
@ExtendWith(OutputCaptureExtension.class)
class ApplicationStartTest {

    @TempDir
    Path directory;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Application {}

    @RestController
    static class Sizes {
        @PostMapping("/rules")
        @Validate(schema = "rules")
        void rules(@RequestBody Map<String, Object> body, @RequestParam(defaultValue = "1") int page) {}

        @PostMapping("/file")
        @Validate(schema = "file")
        void file(@RequestBody Map<String, Object> body) {}
    }

    @RestController
    static class Misspelled {
        record User(String name) {}

        @PostMapping("/users")
        @Validate({"terms=accepted", "nmae=required"})
        void add(@RequestBody User user) {}
    }

    private ConfigurableApplicationContext start(WebApplicationType type, Class<?>... beans) {
        ReloadableResourceBundleMessageSource messages = new ReloadableResourceBundleMessageSource();
        messages.setBasename(directory.toUri() + "messages");
        return new SpringApplicationBuilder(Application.class)
                .sources(beans)
                .web(type)
                .bannerMode(Banner.Mode.OFF)
                .initializers(context -> context.getBeanFactory().registerSingleton("messageSource", messages))
                .run("--server.address=127.0.0.1", "--server.port=0", "--spring.config.location=" + directory.toUri());
    }

    private void save(String name, String text, Charset charset) throws IOException {
        Files.writeString(directory.resolve(name), "\uFEFF" + text.replace("\n", "\r\n"), charset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void servesFromFilesWithAMarkCrlfAndAccents(Charset charset, CapturedOutput log) throws IOException {
        save("application.yml", """
                portcullis:
                  schemas:
                    rules:
                      rules:
                        größe: in:groß,klein
                      messages:
                        größe.in: >-
                          Wähle
                          :values.
                    file:
                      json-schema: %s
                """.formatted(directory.resolve("size.json").toUri()), charset);
        save("application.properties", "portcullis.problem.status=422\n", UTF_8);
        save("size.json", "{\n\"required\": [\"prénom\"]\n}\n", charset);
        save("messages_fr.properties", "portcullis.message.required=Où est le \\\n  :attribute ?\n", charset);

        try (ConfigurableApplicationContext context = start(WebApplicationType.SERVLET, Sizes.class)) {
            Http http = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));

            assertThat(http.post("/rules", "{'größe':'groß'}").ok()).isEmpty();
            assertThat(http.post("/rules", "{'größe':'secret'}")
                            .hasErrors(422, "body größe in")
                            .details())
                    .containsExactly("Wähle groß, klein.");
            assertThat(http.with("Accept-Language", "fr").post("/file", "{}").details())
                    .containsExactly("Où est le prénom ?");
            http.post("/rules?page=secret", "{secret").hasErrors(422, "query page integer", "body json");
        }
        assertThat(log).doesNotContain("secret");
    }

    @Test
    void reportsAWrongSchemaAsAProblemAndAnAction(CapturedOutput log) throws IOException {
        save("application.yml", "portcullis:\n  schemas:\n    user:\n      rules:\n        name: requird\n", UTF_8);

        assertThatThrownBy(() -> start(WebApplicationType.NONE)).isInstanceOf(SchemaException.class);
        assertThat(log.getAll())
                .containsSubsequence(
                        "APPLICATION FAILED TO START",
                        "no rule \"requird\"",
                        "application.yml",
                        "line 5",
                        "Action:",
                        "Did you mean \"required\"?")
                .doesNotContain("\tat ");
    }

    @Test
    void opensNoServerForARuleOnAFieldThatTheBodyLacks(CapturedOutput log) {
        assertThatThrownBy(() -> start(WebApplicationType.SERVLET, Misspelled.class))
                .isInstanceOf(SchemaException.class);
        assertThat(log.getAll()).containsSubsequence("nmae", "Misspelled.add(User)", "Did you mean \"name\"?");
    }

    @Test
    void asksForParameterNamesWhereTheCompilerLeftThemOut() throws Exception {
        Path source = Files.writeString(directory.resolve("Nameless.java"), """
                public class Nameless {
                    @dev.portcullis.spring.Validate("name=required")
                    public void call(String name) {}
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(mistakeOf(PLAIN.withClassLoader(loader).withBean(loader.loadClass("Nameless"))))
                    .hasMessageContainingAll("Nameless.call(String)", "-parameters");
        }
    }
}
