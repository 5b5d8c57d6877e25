package dev.portcullis.spring.operations;

import static dev.portcullis.spring.operations.Runners.LOOKUPS;
import static dev.portcullis.spring.operations.Runners.passes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.Validate;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.BitSet;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.jpa.autoconfigure.EntityManagerFactoryBuilderCustomizer;
import org.springframework.boot.liquibase.autoconfigure.LiquibaseAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

class DatabaseStartupTest {
    private static final String SCRIPT = "classpath:operations/flyway/V1__products.sql";
    private static final ApplicationContextRunner H2 =
            LOOKUPS.withConfiguration(AutoConfigurations.of(DataSourceAutoConfiguration.class));

    static class Orders {
        @Validate("id=exists:products")
        public void place(long id) {}
    }

    /** Compiles a look-up while beans are created, before any auto-configured one. */
    static class EarlyValidator {
        @Bean
        Validator product(Portcullis portcullis) {
            return portcullis.compile(Schema.rules("exists:products,id"));
        }
    }

    @Entity(name = "products")
    static class Product {
        @Id
        long id;
    }

    private static void assertWaitsFor(Class<?> tool, ApplicationContextRunner runner) {
        runner.withConfiguration(AutoConfigurations.of(tool))
                .withUserConfiguration(EarlyValidator.class)
                .run(context -> {
                    assertThat(context.getBean(Validator.class).isValid(1)).isTrue();
                    assertThat(context.getBean(Validator.class).isValid(2)).isFalse();
                });
    }

    @Test
    void namesAreCheckedAfterFlyway() {
        assertWaitsFor(
                FlywayAutoConfiguration.class,
                H2.withPropertyValues("spring.flyway.locations=classpath:operations/flyway"));
    }

    @Test
    void namesAreCheckedAfterLiquibase() {
        assertWaitsFor(
                LiquibaseAutoConfiguration.class,
                H2.withPropertyValues(
                        "spring.liquibase.change-log=classpath:operations/changelog.sql",
                        "spring.liquibase.analytics-enabled=false"));
    }

    @Test
    void namesAreCheckedAfterScriptsEvenIfBeansAreLazy() {
        H2.withConfiguration(AutoConfigurations.of(DataSourceInitializationAutoConfiguration.class))
                .withPropertyValues("spring.sql.init.schema-locations=" + SCRIPT)
                .withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                .withBean(Orders.class)
                .run(context ->
                        assertThat(passes(context, "exists:products,id", 1)).isTrue());
    }

    @Test
    void namesAreCheckedAfterJpaEvenIfItStartsInTheBackground() {
        assertWaitsFor(
                HibernateJpaAutoConfiguration.class,
                H2.withBean(PersistenceManagedTypes.class, () -> PersistenceManagedTypes.of(Product.class.getName()))
                        .withBean(
                                EntityManagerFactoryBuilderCustomizer.class,
                                () -> builder -> builder.setBootstrapExecutor(new SimpleAsyncTaskExecutor()))
                        .withPropertyValues(
                                "spring.jpa.properties.hibernate.hbm2ddl.import_files=operations/import.sql"));
    }

    @Test
    void aMissingTableStopsStartupAndNamesTheMethod() {
        H2.withBean(Orders.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContainingAll("Orders.place", "no table \"products\""));
    }

    @Test
    void anUnreachableDatabaseMattersOnlyIfARuleNeedsIt() {
        ApplicationContextRunner down =
                LOOKUPS.withBean(DataSource.class, () -> new DriverManagerDataSource("jdbc:h2:mem:none;IFEXISTS=TRUE"));

        down.run(context -> assertThat(context).hasNotFailed());
        down.withBean(Orders.class)
                .run(context -> assertThat(context).getFailure().isInstanceOf(DataAccessException.class));
    }

    @Test
    void withoutADataSourceOrSpringJdbcALookupIsAMistake() {
        LOOKUPS.withBean(Orders.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("add a DataSource"));
        LOOKUPS.withBean(DataSource.class, () -> h2().build())
                .withClassLoader(new FilteredClassLoader("org.springframework.jdbc"))
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(Lookups.class));
    }

    @Test
    void aPropertyChoosesAmongSeveralDataSources() {
        ApplicationContextRunner two = LOOKUPS.withBean("archive", DataSource.class, () -> h2().build())
                .withBean("shop", DataSource.class, () -> h2().addScript(SCRIPT).build())
                .withBean(Orders.class);

        two.withPropertyValues("portcullis.lookups.data-source=shop")
                .run(context ->
                        assertThat(passes(context, "exists:products,id", 1)).isTrue());
        two.withPropertyValues("portcullis.lookups.data-source=shpo")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("Did you mean \"shop\""));
        two.run(context -> assertThat(context)
                .getFailure()
                .hasMessageContaining("Set portcullis.lookups.data-source to one of archive, shop."));
    }

    static class NoRows {
        // doc: lookups-without-a-database
        @Bean
        Lookups noRows() {
            return (table, column, idColumn) -> queries -> new BitSet();
        }
        // end doc
    }

    @Test
    void theApplicationsOwnLookupsTakeTheDatabasesPlace() {
        H2.withUserConfiguration(NoRows.class).run(context -> {
            assertThat(context).hasSingleBean(Lookups.class);
            assertThat(passes(context, "unique:products,id", 1)).isTrue();
            assertThat(passes(context, "exists:products,id", 1)).isFalse();
        });
    }

    private static EmbeddedDatabaseBuilder h2() {
        return new EmbeddedDatabaseBuilder().setType(EmbeddedDatabaseType.H2).generateUniqueName(true);
    }
}
