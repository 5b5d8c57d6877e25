package dev.portcullis.spring.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.test.ValidationTester;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application has one web stack, and few of the other libraries that these tests have. */
class OneWebStackTest {

    @RestController
    static class Pages {
        @GetMapping("/pages")
        @Validate("page=max:1")
        void get(@RequestParam int page) {}

        @Validate("page=min:3")
        public void delete(int page) {}
    }

    public static final class Codes implements Supplier<List<String>> {
        @Override
        public List<String> get() {
            try (ValidationTester pages = ValidationTester.of(Pages.class)) {
                return Stream.of("get", "delete")
                        .flatMap(method -> Stream.of(1, 2, 3)
                                .flatMap(page -> pages.method(method).param("page", page).violations().stream()))
                        .map(ValidationProblem.Entry::code)
                        .toList();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reactor|reactive|webflux|http-codec|netty", "servlet|tomcat|webmvc"})
    void testerNeedsNoOtherLibrary(String otherStack) throws Exception {
        List<URL> kept = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            String name = new File(entry).getName();
            if (!name.matches(".*(" + otherStack + "|kotlin|validat|spring-data|springdoc).*\\.jar")) {
                kept.add(Path.of(entry).toUri().toURL());
            }
        }
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            thread.setContextClassLoader(loader);
            Supplier<?> codes = (Supplier<?>)
                    loader.loadClass(Codes.class.getName()).getConstructor().newInstance();

            assertThat(codes.get()).isEqualTo(List.of("max", "max", "min", "min"));
        } finally {
            thread.setContextClassLoader(usual);
        }
    }
}
