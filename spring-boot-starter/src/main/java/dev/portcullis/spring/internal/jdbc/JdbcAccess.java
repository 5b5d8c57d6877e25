package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.spring.internal.sql.Database;
import dev.portcullis.spring.internal.sql.DatabaseAccess;
import jakarta.persistence.EntityManagerFactory;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Reaches a database through a DataSource.
 *
 * @param timeout how long one search may take, which must be positive; null for no limit
 */
public record JdbcAccess(
        ListableBeanFactory beans, @Nullable Duration timeout) implements DatabaseAccess {
    @Override
    public Class<?> beanType() {
        return DataSource.class;
    }

    @Override
    public Database open(Object bean) {
        if (ClassUtils.isPresent("jakarta.persistence.EntityManagerFactory", JdbcAccess.class.getClassLoader())) {
            Jpa.await(beans);
        }
        return new JdbcDatabase((DataSource) bean, timeout);
    }

    /** A class of its own, so that it is loaded only where JPA is. */
    private static final class Jpa {
        /** JPA may create tables, even in the background. Any call to its factory waits for that. */
        static void await(ListableBeanFactory beans) {
            beans.getBeansOfType(EntityManagerFactory.class).values().forEach(EntityManagerFactory::getMetamodel);
        }
    }
}
