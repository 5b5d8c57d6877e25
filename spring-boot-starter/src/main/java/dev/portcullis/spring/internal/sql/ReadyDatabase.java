package dev.portcullis.spring.internal.sql;

import static java.util.stream.Collectors.joining;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;

/** The database for look-ups, once its tables are there. As a bean, it comes after Boot's database initializers. */
public final class ReadyDatabase {
    private static final String PROPERTY = "portcullis.lookups.data-source";

    private final ListableBeanFactory beans;
    private final List<DatabaseAccess> ways;
    private final @Nullable String name;

    /**
     * @param ways one or more, with the preferred one first
     * @param name that of the database's bean, or null for the only or primary one
     */
    public ReadyDatabase(ListableBeanFactory beans, List<DatabaseAccess> ways, @Nullable String name) {
        this.beans = beans;
        this.ways = ways;
        this.name = name;
    }

    public Database open() {
        List<String> names = ways.stream()
                .flatMap(way -> Stream.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, way.beanType())))
                .toList();
        String remedy = "Set " + PROPERTY + " to one of " + String.join(", ", names) + ".";
        if (name != null) {
            for (DatabaseAccess way : ways) {
                if (beans.containsBean(name) && beans.isTypeMatch(name, way.beanType())) {
                    return way.open(beans.getBean(name));
                }
            }
            String types =
                    ways.stream().map(way -> way.beanType().getSimpleName()).collect(joining(" or "));
            throw new SchemaException(
                    PROPERTY, "There is no " + types + " \"" + name + "\".", Spelling.didYouMean(name, names, remedy));
        }
        DatabaseAccess preferred = ways.get(0);
        Object unique = beans.getBeanProvider(preferred.beanType()).getIfUnique();
        if (unique == null) {
            String type = preferred.beanType().getSimpleName();
            throw new SchemaException("", "A look-up needs a " + type + ", and none of them is primary.", remedy);
        }
        return preferred.open(unique);
    }
}
