package dev.portcullis.spring.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.http.Http;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@link LoadApplication} in a JVM of its own, with 256 MB of heap. It dies if that ever runs out. */
final class Server implements AutoCloseable {
    private static final Pattern PORT = Pattern.compile(LoadApplication.READY + "(\\d+)\\.");

    /** A web server, with the names of the jars that an application on it does not have. */
    enum Kind {
        TOMCAT("jetty|webflux"),
        JETTY("tomcat-embed-(core|websocket)|spring-boot-tomcat|webflux"),
        NETTY("jetty|tomcat-embed-(core|websocket)|spring-boot-tomcat|webmvc");

        private final Pattern otherJars;

        Kind(String otherJars) {
            this.otherJars = Pattern.compile(otherJars);
        }
    }

    private final Process process;
    private final Path log;
    final Http http;

    Server(Kind kind, Path folder) throws IOException, InterruptedException {
        log = folder.resolve("server.log");
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                // The collector of a real server, whatever this machine would pick. It is the harder on large arrays.
                "-XX:+UseG1GC",
                "-Djava.io.tmpdir=" + folder,
                LoadApplication.class.getName(),
                "--spring.config.location=classpath:load/application.yml",
                "--logging.level.org.springframework.boot=info");
        java.environment()
                .put(
                        "CLASSPATH",
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(entry -> !kind.otherJars
                                        .matcher(new File(entry).getName())
                                        .find())
                                .collect(Collectors.joining(File.pathSeparator)));
        java.environment().remove("JAVA_TOOL_OPTIONS");
        process = java.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        http = new Http(awaitPort());
    }

    private int awaitPort() throws IOException, InterruptedException {
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            Matcher ready = PORT.matcher(log());
            if (ready.find()) {
                return Integer.parseInt(ready.group(1));
            }
        }
        throw new IllegalStateException("The server did not start:\n" + log());
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** The bytes in use after a full collection. */
    long heap() {
        return Long.parseLong(http.get("/heap").ok());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
