package dev.portcullis.spring.benchmark;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Spring MVC application in a JVM of its own.
 *
 * @param answer what it printed after the word READY
 */
record Application(Process process, String answer) implements AutoCloseable {
    /** The jars of Boot's web starter. The test class path has many more, which would all be auto-configured. */
    static final String WEB = "spring-(aop|beans|context|core|expression|web|webmvc)"
            + "|spring-boot(-(autoconfigure|http-converter|jackson|servlet|tomcat|web-server|webmvc))?"
            + "|tomcat-embed-(core|el)|jackson-(annotations|core|databind)|logback-.*|slf4j-api|jul-to-slf4j|log4j-.*"
            + "|jakarta.annotation-api|jspecify|commons-logging|micrometer-(commons|observation)|snakeyaml";

    static final String PORTCULLIS = "portcullis-.*";
    static final String BEAN_VALIDATION =
            "spring-boot-validation|hibernate-validator|jakarta.validation-api|jboss-logging|classmate";

    static String classPath(Path classes, String... artifacts) {
        String wanted = "(" + String.join("|", artifacts) + ")-\\d.*";
        return Stream.concat(
                        Stream.of(classes.toString()),
                        Stream.concat(
                                        Stream.of(System.getProperty("benchmark.starter")),
                                        Arrays.stream(System.getProperty("java.class.path")
                                                .split(File.pathSeparator)))
                                .filter(entry ->
                                        Path.of(entry).getFileName().toString().matches(wanted)))
                .collect(Collectors.joining(File.pathSeparator));
    }

    static Application start(String classPath, String mainClass, String... options) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                "-Xms1g",
                "-Xmx1g",
                "-cp",
                classPath,
                mainClass,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--logging.level.root=error",
                "--spring.main.banner-mode=off"));
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        BufferedReader output = process.inputReader();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("READY ")) {
                return new Application(process, line.substring("READY ".length()));
            }
            System.err.println(line);
        }
        throw new IOException(mainClass + " did not start.");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
