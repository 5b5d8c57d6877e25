package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.sql.Database;
import dev.portcullis.spring.internal.sql.DatabaseAccess;
import io.r2dbc.spi.ConnectionFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.r2dbc.connection.init.ConnectionFactoryInitializer;

/**
 * Reaches a database through a ConnectionFactory.
 *
 * @param timeout how long one search may take, which must be positive; null for no limit
 */
public record R2dbcAccess(
        ListableBeanFactory beans, @Nullable Duration timeout) implements DatabaseAccess {
    @Override
    public Class<?> beanType() {
        return ConnectionFactory.class;
    }

    @Override
    public Database open(Object bean) {
        // These run their scripts when they are created, and Boot does not count them among its initializers.
        beans.getBeansOfType(ConnectionFactoryInitializer.class);
        return new R2dbcDatabase((ConnectionFactory) bean, timeout);
    }
}
