package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.internal.jdbc.JdbcAccess;
import dev.portcullis.spring.internal.r2dbc.R2dbcAccess;
import dev.portcullis.spring.internal.sql.DatabaseAccess;
import dev.portcullis.spring.internal.sql.ReadyDatabase;
import dev.portcullis.spring.internal.sql.SqlLookups;
import io.r2dbc.spi.ConnectionFactory;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.r2dbc.connection.ConnectionFactoryUtils;

/** Connects {@code exists} and {@code unique} to the application's database, and the DNS rules to name servers. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.JndiDataSourceAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.XADataSourceAutoConfiguration",
            "org.springframework.boot.r2dbc.autoconfigure.R2dbcAutoConfiguration"
        })
public final class PortcullisLookupsAutoConfiguration {
    PortcullisLookupsAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    HostResolver portcullisHostResolver(Environment environment) {
        PortcullisProperties.Dns dns = PortcullisProperties.of(environment).dns();
        return HostResolver.dns(dns.timeout(), dns.addresses());
    }

    /** Lazy, so that a migration or an entity listener may itself depend on Portcullis. */
    @Bean
    @Lazy
    @DependsOnDatabaseInitialization
    @ConditionalOnBean(DatabaseAccess.class)
    ReadyDatabase portcullisDatabase(
            ListableBeanFactory beans, ObjectProvider<DatabaseAccess> ways, Environment environment) {
        return new ReadyDatabase(
                beans,
                ways.orderedStream().toList(),
                PortcullisProperties.of(environment).lookups().dataSource());
    }

    @Bean
    @ConditionalOnBean(DatabaseAccess.class)
    @ConditionalOnMissingBean
    Lookups portcullisLookups(ObjectProvider<ReadyDatabase> database, ObjectProvider<Clock> clocks) {
        return new SqlLookups(
                () -> database.getObject().open(), clocks.getIfUnique(() -> Clock.system(ZoneId.systemDefault())));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({ConnectionFactory.class, ConnectionFactoryUtils.class})
    @ConditionalOnBean(ConnectionFactory.class)
    @ConditionalOnMissingBean(Lookups.class)
    static final class R2dbc {
        @Bean
        @Order(2)
        DatabaseAccess portcullisR2dbcAccess(ListableBeanFactory beans, Environment environment) {
            return new R2dbcAccess(
                    beans, PortcullisProperties.of(environment).lookups().timeout());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(JdbcTemplate.class)
    @ConditionalOnBean(DataSource.class)
    @ConditionalOnMissingBean(Lookups.class)
    static final class Jdbc {
        /** First, so that JDBC is the choice where an application has both. */
        @Bean
        @Order(1)
        DatabaseAccess portcullisJdbcAccess(ListableBeanFactory beans, Environment environment) {
            return new JdbcAccess(beans, timeout(environment));
        }

        private static @Nullable Duration timeout(Environment environment) {
            Duration own = PortcullisProperties.of(environment).lookups().timeout();
            if (own != null) {
                return own;
            }
            // Bound as in Boot's JdbcProperties, whose module an application with a DataSource need not have.
            Duration ofTemplate = Binder.get(environment)
                    .bind("spring.jdbc.template.query-timeout", String.class)
                    .map(Jdbc::templateTimeout)
                    .orElse(null);
            // To JdbcTemplate, 0 means no limit and -1 the driver's own.
            return ofTemplate == null || ofTemplate.isZero() || ofTemplate.isNegative() ? null : ofTemplate;
        }

        private static @Nullable Duration templateTimeout(String text) {
            try {
                return text.isEmpty() ? null : DurationStyle.detectAndParse(text, ChronoUnit.SECONDS);
            } catch (IllegalArgumentException malformed) {
                throw new IllegalArgumentException(
                        "spring.jdbc.template.query-timeout must be a duration, such as 5s.", malformed);
            }
        }
    }
}
