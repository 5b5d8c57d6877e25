package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;

/** Lends sessions. An SQLException leaves it as Spring's DataAccessException. */
public interface Database {
    /** Work that is done in a session. */
    @FunctionalInterface
    interface Work<T> {
        T run(Session session) throws SQLException;
    }

    /** For checking a rule's names. The session survives failures, and each statement has the whole time-out. */
    <T> T inspect(Work<T> work);

    /** For a search, in the caller's transaction if there is one. Its statements share the time-out. */
    <T> T search(Work<T> work);
}
