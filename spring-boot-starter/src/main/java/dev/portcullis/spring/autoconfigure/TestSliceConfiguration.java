package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spi.Lookups;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.annotation.Configuration;

/**
 * Marks a context as a test slice. A slice lacks most of the application, such as its database, so a schema that none
 * of its methods uses is not held against it, and a look-up fails only when it runs.
 */
@Configuration(proxyBeanMethods = false)
final class TestSliceConfiguration {

    static final Lookups NO_DATABASE = new Lookups() {
        @Override
        public Column column(String table, String column, @Nullable String idColumn) {
            return queries -> fail(table, column);
        }

        @Override
        public FilteredColumn filteredColumn(
                String table, String column, @Nullable String idColumn, List<Condition> conditions) {
            return queries -> fail(table, column);
        }

        private BitSet fail(String table, String column) {
            throw new IllegalStateException("This test slice has no database in which to look up " + table + "."
                    + column + ". Declare a bean of the type " + Lookups.class.getName() + " in the test.");
        }
    };

    static boolean isIn(BeanFactory beans) {
        return beans.containsBean(TestSliceConfiguration.class.getName());
    }
}
