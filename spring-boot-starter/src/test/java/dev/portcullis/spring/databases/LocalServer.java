package dev.portcullis.spring.databases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A database server from the system's packages, with its data in a temporary folder. It ends with the JVM. */
final class LocalServer {
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

    final Path folder;
    final int port;
    private final String account;

    /** Neither server runs as root, so root starts it under the {@code account} that its package has made. */
    LocalServer(String account) {
        this.account = account;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
            folder = Files.createTempDirectory("portcullis-" + account);
            if (ROOT) {
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(account));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("Is the server installed? See docs/databases.md.", failure);
        }
    }

    /** Finds a program on the PATH or in one of the folders. */
    static Path program(String name, Stream<Path> folders) {
        return Stream.concat(
                        folders, Stream.of(System.getenv("PATH").split(":")).map(Path::of))
                .map(each -> each.resolve(name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(name + " is not installed. See docs/databases.md."));
    }

    void prepare(Object... command) throws IOException, InterruptedException {
        Process program = launch(command);
        if (!program.waitFor(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
            throw gaveUp(program);
        }
        if (program.exitValue() != 0) {
            throw new IllegalStateException(Files.readString(log()));
        }
    }

    /** Returns when the server answers at the URL. */
    void start(String url, Object... command) throws IOException, InterruptedException {
        Process server = launch(command);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
        long start = System.nanoTime();
        while (!answers(url)) {
            if (server.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException(Files.readString(log()));
            }
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw gaveUp(server);
            }
        }
    }

    private IllegalStateException gaveUp(Process process) throws IOException {
        String log = Files.readString(log());
        stop(process);
        return new IllegalStateException("The server was not ready in " + LONGEST_WAIT.toSeconds() + " s.\n" + log);
    }

    private static boolean answers(String url) {
        try {
            DriverManager.getConnection(url).close();
            return true;
        } catch (SQLException notYet) {
            return false;
        }
    }

    private Process launch(Object... command) throws IOException {
        List<String> words = new ArrayList<>();
        if (ROOT) {
            words.addAll(List.of("setpriv", "--reuid=" + account, "--regid=" + account, "--clear-groups"));
        }
        Stream.of(command).map(Object::toString).forEach(words::add);
        return new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile())
                .start();
    }

    private Path log() {
        return folder.resolve("log");
    }

    /** PostgreSQL waits for its clients to leave, so its children are ended too. */
    private void stop(Process server) {
        List<ProcessHandle> children = server.descendants().toList();
        server.destroy();
        children.forEach(ProcessHandle::destroy);
        try {
            if (!server.waitFor(10, TimeUnit.SECONDS)) {
                server.destroyForcibly().waitFor();
            }
            FileSystemUtils.deleteRecursively(folder.toFile());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
