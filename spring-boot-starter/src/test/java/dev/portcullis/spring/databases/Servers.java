package dev.portcullis.spring.databases;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.function.ThrowingSupplier;

/** New databases on a PostgreSQL and a MariaDB server, each of which starts when it is first needed. */
public final class Servers {
    /** Marks the tests that need a server. Only the profile {@code databases} runs them. */
    public static final String TAG = "database-server";

    private static final SingletonSupplier<Integer> POSTGRES =
            SingletonSupplier.of(ThrowingSupplier.of(Servers::startPostgres));
    private static final SingletonSupplier<Integer> MARIADB =
            SingletonSupplier.of(ThrowingSupplier.of(Servers::startMariaDb));
    private static final AtomicInteger COUNT = new AtomicInteger();

    /** Where a database is, for each kind of driver. */
    public record Urls(String jdbc, String r2dbc) {}

    private Servers() {}

    public static Urls postgres(String encoding) {
        int port = POSTGRES.obtain();
        String name = "test" + COUNT.incrementAndGet();
        execute(postgresUrls(port, "postgres"), "CREATE DATABASE " + name + " TEMPLATE template0 ENCODING " + encoding);
        return postgresUrls(port, name);
    }

    static Urls mariaDb() {
        int port = MARIADB.obtain();
        String name = "test" + COUNT.incrementAndGet();
        execute(mariaDbUrls(port, ""), "CREATE DATABASE " + name + " CHARACTER SET utf8mb4");
        return mariaDbUrls(port, name);
    }

    static Urls h2() {
        String name = "databases" + COUNT.incrementAndGet();
        return new Urls(
                "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;USER=sa",
                "r2dbc:h2:mem://sa@/" + name + "?options=DB_CLOSE_DELAY=-1");
    }

    private static void execute(Urls database, String sql) {
        new JdbcTemplate(new DriverManagerDataSource(database.jdbc())).execute(sql);
    }

    private static Urls postgresUrls(int port, String name) {
        String place = "127.0.0.1:" + port + "/" + name;
        return new Urls("jdbc:postgresql://" + place + "?user=postgres", "r2dbc:postgresql://postgres@" + place);
    }

    private static Urls mariaDbUrls(int port, String name) {
        String place = "127.0.0.1:" + port + "/" + name;
        return new Urls("jdbc:mariadb://" + place + "?user=root", "r2dbc:mariadb://root@" + place);
    }

    private static int startPostgres() throws IOException, InterruptedException {
        Stream<Path> debian = Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        Path initdb = LocalServer.program("initdb", debian);
        LocalServer server = new LocalServer("postgres");
        server.prepare(initdb, "--pgdata=data", "--username=postgres", "--auth=trust", "--locale=C", "--no-sync");
        server.start(
                postgresUrls(server.port, "postgres").jdbc() + "&loginTimeout=10",
                initdb.resolveSibling("postgres"),
                "-Ddata",
                "--port=" + server.port,
                "--listen_addresses=127.0.0.1",
                "--unix_socket_directories=",
                "--max_prepared_transactions=4",
                "--fsync=off");
        return server.port;
    }

    private static int startMariaDb() throws IOException, InterruptedException {
        Path mariadbd = LocalServer.program("mariadbd", Stream.of(Path.of("/usr/sbin")));
        LocalServer server = new LocalServer("mysql");
        String data = "--datadir=" + server.folder.resolve("data");
        server.prepare(
                LocalServer.program("mariadb-install-db", Stream.of()),
                "--no-defaults",
                data,
                "--auth-root-authentication-method=normal",
                "--skip-name-resolve",
                "--skip-test-db");
        server.start(
                mariaDbUrls(server.port, "").jdbc(),
                mariadbd,
                "--no-defaults",
                data,
                "--port=" + server.port,
                "--bind-address=127.0.0.1",
                "--socket=" + server.folder.resolve("socket"),
                "--skip-name-resolve",
                "--innodb-flush-log-at-trx-commit=0");
        return server.port;
    }
}
