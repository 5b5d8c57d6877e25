package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.ObjectMapper;

/** Runs a class's main method in a JVM of its own, whose heap or stack is what is being tested. */
public final class ChildJvm {
    private ChildJvm() {}

    public static String outputOf(Class<?> main, String... options) throws Exception {
        List<String> classPath = new ArrayList<>();
        for (Class<?> type : List.of(main, Schema.class, ObjectMapper.class, JsonParser.class, JsonAlias.class)) {
            classPath.add(Paths.get(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        List<String> command = new ArrayList<>();
        command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-XX:+UseSerialGC", "-cp", String.join(File.pathSeparator, classPath), main.getName()));
        ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
        java.environment().remove("JAVA_TOOL_OPTIONS");
        Process child = java.start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
        return output;
    }
}
