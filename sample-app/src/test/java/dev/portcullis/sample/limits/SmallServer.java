package dev.portcullis.sample.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.sample.Client;
import dev.portcullis.sample.ShopApplication;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The shop and the {@link Probes} in a JVM of their own, with 256 MB of heap. It dies if that ever runs out. */
final class SmallServer implements AutoCloseable {

    static final String PROFILE = "probes";

    private static final String READY = "Listening on port ";

    private final Process process;
    private final Path log;
    private final int port;

    SmallServer(Path folder) throws IOException, InterruptedException {
        log = folder.resolve("server.log");
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                // The collector of a real server, whatever this machine would pick. It is the harder on large arrays.
                "-XX:+UseG1GC",
                "-Dfile.encoding=UTF-8",
                SmallServer.class.getName());
        java.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        java.environment().remove("JAVA_TOOL_OPTIONS");
        process = java.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        port = awaitPort();
    }

    private int awaitPort() throws IOException, InterruptedException {
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            String output = log();
            int start = output.indexOf(READY);
            int end = start < 0 ? -1 : output.indexOf('.', start);
            if (end > 0) {
                return Integer.parseInt(output.substring(start + READY.length(), end));
            }
        }
        throw new IllegalStateException("The server did not start:\n" + log());
    }

    /** Runs until its input ends, so that it never outlives the test that started it. */
    public static void main(String[] args) throws IOException {
        try (ConfigurableApplicationContext context = SpringApplication.run(
                ShopApplication.class, "--server.port=0", "--spring.profiles.active=" + PROFILE)) {
            System.out.println(READY + context.getEnvironment().getProperty("local.server.port") + ".");
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    Client client() {
        return Client.of(port);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** The bytes in use after a full collection. */
    long heap() {
        return client().get("/probes/heap").hasStatus(200).json().asLong();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
