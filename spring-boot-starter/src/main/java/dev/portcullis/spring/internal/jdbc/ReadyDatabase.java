package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The DataSource for look-ups, once its tables are there. As a bean, it comes after Boot's database initializers. */
public final class ReadyDatabase {
    private static final String PROPERTY = "portcullis.lookups.data-source";

    private final ListableBeanFactory beans;
    private final @Nullable String name;

    /** {@code name} is that of the DataSource bean, or null for the only or primary one. */
    public ReadyDatabase(ListableBeanFactory beans, @Nullable String name) {
        this.beans = beans;
        this.name = name;
    }

    public DataSource dataSource() {
        DataSource chosen = choose();
        if (ClassUtils.isPresent("jakarta.persistence.EntityManagerFactory", ReadyDatabase.class.getClassLoader())) {
            Jpa.await(beans);
        }
        return chosen;
    }

    private DataSource choose() {
        List<String> names = List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class));
        String remedy = "Set " + PROPERTY + " to one of " + String.join(", ", names) + ".";
        if (name != null) {
            if (!beans.containsBean(name) || !beans.isTypeMatch(name, DataSource.class)) {
                throw new SchemaException(
                        PROPERTY, "There is no DataSource \"" + name + "\".", Spelling.didYouMean(name, names, remedy));
            }
            return beans.getBean(name, DataSource.class);
        }
        DataSource unique = beans.getBeanProvider(DataSource.class).getIfUnique();
        if (unique == null) {
            throw new SchemaException("", "A look-up needs a DataSource, and none of them is primary.", remedy);
        }
        return unique;
    }

    /** A class of its own, so that it is loaded only where JPA is. */
    private static final class Jpa {
        /** JPA may create tables, even in the background. Any call to its factory waits for that. */
        static void await(ListableBeanFactory beans) {
            beans.getBeansOfType(EntityManagerFactory.class).values().forEach(EntityManagerFactory::getMetamodel);
        }
    }
}
