package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application with the installed starter as its only dependency. */
class StarterAloneTest {
    private static final String EXPECTED =
            "(portcullis-.*|spring-(boot|boot-autoconfigure|aop|beans|context|core|expression|web)"
                    + "|jackson-(annotations|core|databind)|jspecify|commons-logging|micrometer-(commons|observation)"
                    + "|junit-.*|opentest4j|apiguardian-api)-\\d.*";

    @SpringBootApplication
    static class Greeter {
        public String greet(@Validate("trim|required|alpha") String name) {
            return "Hello, " + name;
        }
    }

    @Test
    void validatesAServiceWithNoWebStack() {
        try (var context = SpringApplication.run(Greeter.class)) {
            Greeter greeter = context.getBean(Greeter.class);

            assertEquals("Hello, Ada", greeter.greet(" Ada "));
            assertThrows(ViolationException.class, () -> greeter.greet("4"));
        }
    }

    @Test
    void bringsNoServerDatabaseOrOptionalLibrary() throws Exception {
        List<String> jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).getFileName().toString())
                .filter(name -> name.endsWith(".jar"))
                .toList();
        Path starter = Path.of(Validate.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        assertTrue(jars.contains(starter.getFileName().toString()), jars::toString);
        assertEquals(
                List.of(), jars.stream().filter(name -> !name.matches(EXPECTED)).toList());
        assertTrue(ModuleFinder.of(starter).find("dev.portcullis.spring").isPresent());
        for (String classifier : List.of("-sources.jar", "-javadoc.jar")) {
            assertTrue(
                    Files.exists(starter.resolveSibling(
                            starter.getFileName().toString().replace(".jar", classifier))),
                    classifier);
        }
    }
}
