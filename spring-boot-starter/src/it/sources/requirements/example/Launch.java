package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A run of {@link Application} in a JVM of its own, with all that a user would see of it. */
record Launch(int exitCode, String output) {

    static Launch of(Class<?> bean, String... settings) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                Application.class.getName(),
                bean.getName(),
                "--server.address=127.0.0.1",
                "--server.port=0"));
        command.addAll(List.of(settings));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Launch(process.waitFor(), output);
    }

    Launch started() {
        assertEquals(0, exitCode, output);
        return this;
    }

    /** Asserts that Boot reported this problem and action, and that no server opened. */
    Launch stopped(String problem, String action) {
        assertNotEquals(0, exitCode, output);
        assertFalse(output.contains("started on port"), output);
        return printed("APPLICATION FAILED TO START", "Description:", problem, "Action:", action);
    }

    /** Asserts these texts, in this order. */
    Launch printed(String... texts) {
        int position = 0;
        for (String text : texts) {
            position = output.indexOf(text, position);
            assertTrue(position >= 0, () -> "Expected " + text + " in:\n" + output);
        }
        return this;
    }

    void withoutAStackTrace() {
        assertFalse(output.contains("\tat ") || output.contains("NoClassDefFoundError"), output);
    }
}
