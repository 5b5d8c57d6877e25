package dev.portcullis.spring.databases;

import java.util.Set;
import org.junit.jupiter.api.Test;

class H2JdbcTest extends H2Cases {
    @Override
    TestDatabase open() {
        return new TestDatabase(Servers.h2(), TestDatabase.Driver.JDBC);
    }

    @Test
    void whatHibernateStoresIsFound() throws IllegalAccessException {
        StoredObjects.assertAllAreFound(database, Set.of());
    }
}
