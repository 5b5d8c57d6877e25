package dev.portcullis.spring.databases;

import com.zaxxer.hikari.HikariDataSource;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.autoconfigure.PortcullisLookupsAutoConfiguration;
import dev.portcullis.spring.internal.reactor.CallerContext;
import dev.portcullis.spring.internal.reactor.Workers;
import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.reactivestreams.Publisher;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.reactive.TransactionalOperator;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Mono;

/** A real database with the starter's look-ups on it, in Berlin's time. Tests fill it through JDBC. */
final class TestDatabase implements AutoCloseable {
    enum Driver {
        JDBC,
        R2DBC
    }

    /** The look-ups' statements. For JDBC, only those with parameters. */
    final List<String> statements = new CopyOnWriteArrayList<>();

    /** Runs after a statement has been noted, and before the driver gets it. */
    volatile Runnable beforeStatement = () -> {};

    final JdbcTemplate jdbc;
    final Lookups lookups;
    private final Driver driver;
    private final HikariDataSource pool = new HikariDataSource();
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private ConnectionPool reactivePool;

    TestDatabase(Servers.Urls urls, Driver driver, String... properties) {
        this(urls, driver, 2, properties);
    }

    TestDatabase(Servers.Urls urls, Driver driver, int reactiveConnections, String... properties) {
        this.driver = driver;
        pool.setJdbcUrl(urls.jdbc());
        pool.setMaximumPoolSize(2);
        jdbc = new JdbcTemplate(watched(DataSource.class, pool));
        if (driver == Driver.JDBC) {
            context.registerBean(DataSource.class, jdbc::getDataSource);
        } else {
            reactivePool = new ConnectionPool(ConnectionPoolConfiguration.builder(ConnectionFactories.get(urls.r2dbc()))
                    .initialSize(1)
                    .maxSize(reactiveConnections)
                    .build());
            context.registerBean(ConnectionFactory.class, () -> watched(ConnectionFactory.class, reactivePool));
        }
        TestPropertyValues.of(properties).applyTo(context);
        context.registerBean(Clock.class, () -> Clock.system(ZoneId.of("Europe/Berlin")));
        context.register(PortcullisLookupsAutoConfiguration.class);
        context.refresh();
        lookups = context.getBean(Lookups.class);
    }

    /** Runs and commits a transaction of the look-ups' driver. */
    void inTransaction(Runnable work) {
        if (driver == Driver.JDBC) {
            new TransactionTemplate(new JdbcTransactionManager(jdbc.getDataSource()))
                    .executeWithoutResult(status -> work.run());
            return;
        }
        try (Workers workers = new Workers()) {
            Mono<Boolean> done = workers.call(true, () -> {
                work.run();
                return true;
            });
            transactional(done).block();
        }
    }

    <T> Mono<T> transactional(Mono<T> work) {
        return transactional(TransactionDefinition.PROPAGATION_REQUIRED, work);
    }

    <T> Mono<T> transactional(int propagation, Mono<T> work) {
        return TransactionalOperator.create(
                        new R2dbcTransactionManager(context.getBean(ConnectionFactory.class)),
                        new DefaultTransactionDefinition(propagation))
                .transactional(work);
    }

    /** The first value of a query, on a connection from the reactive pool. */
    String read(String query) {
        return DatabaseClient.create(reactivePool)
                .sql(query)
                .map(row -> String.valueOf(row.get(0)))
                .one()
                .block();
    }

    /** Runs a statement with the look-ups' driver, and so in its transaction. */
    void execute(String sql) {
        if (driver == Driver.JDBC) {
            jdbc.execute(sql);
        } else {
            CallerContext.await(DatabaseClient.create(context.getBean(ConnectionFactory.class))
                    .sql(sql)
                    .then());
        }
    }

    private <T> T watched(Class<T> type, T real) {
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return proxy == arguments[0];
                    }
                    if (method.getName().endsWith("Statement")
                            && arguments != null
                            && arguments[0] instanceof String sql) {
                        statements.add(sql);
                        beforeStatement.run();
                    }
                    try {
                        Object result = method.invoke(real, arguments);
                        if (type == ConnectionFactory.class && result instanceof Publisher<?> connections) {
                            return Mono.from(connections)
                                    .cast(io.r2dbc.spi.Connection.class)
                                    .map(each -> watched(io.r2dbc.spi.Connection.class, each));
                        }
                        return type == DataSource.class && result instanceof Connection connection
                                ? watched(Connection.class, connection)
                                : result;
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                }));
    }

    @Override
    public void close() {
        context.close();
        if (reactivePool != null) {
            reactivePool.dispose();
        }
        pool.close();
    }
}
