package dev.portcullis.spring.operations;

import static dev.portcullis.spring.operations.Runners.LOOKUPS;
import static dev.portcullis.spring.operations.Runners.passes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.operations.DatabaseStartupTest.EarlyValidator;
import dev.portcullis.spring.operations.DatabaseStartupTest.NoRows;
import dev.portcullis.spring.operations.DatabaseStartupTest.Orders;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.r2dbc.autoconfigure.R2dbcAutoConfiguration;
import org.springframework.boot.r2dbc.autoconfigure.R2dbcInitializationAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.r2dbc.connection.init.ConnectionFactoryInitializer;
import org.springframework.r2dbc.connection.init.ResourceDatabasePopulator;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class R2dbcStartupTest {
    private static final String SCRIPT = "classpath:operations/flyway/V1__products.sql";

    private final String name = UUID.randomUUID().toString();
    private final ApplicationContextRunner empty = LOOKUPS.withConfiguration(AutoConfigurations.of(
                    R2dbcAutoConfiguration.class,
                    R2dbcInitializationAutoConfiguration.class,
                    DataSourceAutoConfiguration.class))
            .withPropertyValues("spring.r2dbc.url=r2dbc:h2:mem://sa@/" + name + "?options=DB_CLOSE_DELAY=-1");
    private final ApplicationContextRunner scripted =
            empty.withPropertyValues("spring.sql.init.schema-locations=" + SCRIPT);

    static class OwnInitializer {
        @Bean
        ConnectionFactoryInitializer tables(ConnectionFactory factory) {
            ConnectionFactoryInitializer initializer = new ConnectionFactoryInitializer();
            initializer.setConnectionFactory(factory);
            initializer.setDatabasePopulator(
                    new ResourceDatabasePopulator(new DefaultResourceLoader().getResource(SCRIPT)));
            return initializer;
        }
    }

    private static void assertSearchesProducts(ApplicationContextRunner runner) {
        runner.run(context -> {
            assertThat(context).doesNotHaveBean(DataSource.class);
            assertThat(context.getBean(Validator.class).isValid(1)).isTrue();
            assertThat(context.getBean(Validator.class).isValid(2)).isFalse();
        });
    }

    @Test
    void namesAreCheckedAfterScripts() {
        assertSearchesProducts(scripted.withUserConfiguration(EarlyValidator.class));
    }

    @Test
    void namesAreCheckedAfterTheApplicationsOwnInitializer() {
        assertSearchesProducts(empty.withPropertyValues("spring.sql.init.mode=never")
                .withUserConfiguration(EarlyValidator.class, OwnInitializer.class));
    }

    @Test
    void namesAreCheckedAfterFlywayWithAConnectionOfItsOwn() {
        assertSearchesProducts(empty.withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues(
                        "spring.flyway.url=jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1",
                        "spring.flyway.user=sa",
                        "spring.flyway.locations=classpath:operations/flyway")
                .withUserConfiguration(EarlyValidator.class));
    }

    @Test
    void springJdbcIsNotNeeded() {
        assertSearchesProducts(scripted.withClassLoader(new FilteredClassLoader("org.springframework.jdbc"))
                .withUserConfiguration(EarlyValidator.class));
    }

    @Test
    void missingTableStopsStartupAndNamesTheMethod() {
        empty.withBean(Orders.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContainingAll("Orders.place", "no table \"products\""));
    }

    @Test
    void unreachableDatabaseMattersOnlyIfARuleNeedsIt() {
        ApplicationContextRunner down = LOOKUPS.withBean(
                ConnectionFactory.class, () -> ConnectionFactories.get("r2dbc:h2:mem:///none?options=IFEXISTS=TRUE"));

        down.run(context -> assertThat(context).hasNotFailed());
        down.withBean(Orders.class)
                .run(context -> assertThat(context).getFailure().isInstanceOf(DataAccessException.class));
    }

    @Test
    void jdbcIsChosenUnlessThePropertyNamesAConnectionFactory() {
        DataSource other = new DriverManagerDataSource("jdbc:h2:mem:other" + name + ";DB_CLOSE_DELAY=-1");
        new JdbcTemplate(other).execute("CREATE TABLE products AS SELECT 2 AS id");
        new JdbcTemplate(new DriverManagerDataSource("jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;USER=sa"))
                .execute("CREATE TABLE products AS SELECT 1 AS id");
        ApplicationContextRunner both = empty.withBean("other", DataSource.class, () -> other);

        both.run(context -> assertThat(passes(context, "exists:products,id", 2)).isTrue());
        both.withPropertyValues("portcullis.lookups.data-source=connectionFactory")
                .run(context ->
                        assertThat(passes(context, "exists:products,id", 1)).isTrue());
        both.withPropertyValues("portcullis.lookups.data-source=conectionFactory")
                .withBean(Orders.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("\"connectionFactory\""));
    }

    @Test
    void applicationsOwnLookupsWin() {
        scripted.withUserConfiguration(NoRows.class).run(context -> {
            assertThat(context).hasSingleBean(Lookups.class);
            assertThat(passes(context, "exists:products,id", 1)).isFalse();
        });
    }

    @Test
    void lookupRefusesToWaitOnAnEventLoop() {
        scripted.withUserConfiguration(EarlyValidator.class).run(context -> {
            Mono<Boolean> check =
                    Mono.fromCallable(() -> context.getBean(Validator.class).isValid(1));

            assertThatIllegalStateException()
                    .isThrownBy(() -> check.subscribeOn(Schedulers.parallel()).block())
                    .withMessageContaining("returns a Mono or Flux");
        });
    }

    @Test
    void interruptedLookupGivesItsConnectionBack() {
        scripted.withPropertyValues(
                        "spring.r2dbc.pool.max-size=1",
                        "spring.r2dbc.pool.initial-size=1",
                        "spring.r2dbc.pool.max-acquire-time=10s")
                .withUserConfiguration(EarlyValidator.class)
                .run(context -> {
                    Validator validator = context.getBean(Validator.class);
                    Thread.currentThread().interrupt();
                    try {
                        assertThat(validator.isValid(1)).isTrue();
                    } finally {
                        assertThat(Thread.interrupted()).isTrue();
                    }
                    assertThat(validator.isValid(2)).isFalse();
                });
    }
}
