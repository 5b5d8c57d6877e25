package dev.portcullis.spring.internal.sql;

/** One way of reaching databases: JDBC or R2DBC. */
public interface DatabaseAccess {
    /** The type of the beans that stand for a database. */
    Class<?> beanType();

    /** The database of such a bean, once anything else that makes its tables has run. */
    Database open(Object bean);
}
