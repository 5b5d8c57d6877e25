package dev.portcullis.sample.users;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.web.server.ResponseStatusException;

@Repository
class Users {
    private final JdbcClient database;

    Users(JdbcClient database) {
        this.database = database;
    }

    User add(NewUser user) {
        List<String> tags = Objects.requireNonNullElse(user.tags(), List.of());
        return write(database.sql(
                        "select * from final table (insert into users (name, email, age, tags) values (?, ?, ?, ?))")
                .param(user.name())
                .param(user.email())
                .param(user.age())
                .param(tags.toArray(String[]::new)));
    }

    List<User> newest(int limit) {
        return database.sql("select * from users order by id desc limit ?")
                .param(limit)
                .query((row, index) -> read(row))
                .list();
    }

    User get(long id) {
        return one(database.sql("select * from users where id = ?").param(id));
    }

    User change(long id, Map<String, @Nullable Object> changes) {
        return write(database.sql("""
                        select * from final table (
                            update users
                            set name = coalesce(:name, name), email = coalesce(:email, email),
                                age = case when :hasAge then :age else age end
                            where id = :id)""")
                .param("id", id)
                .param("name", changes.get("name"))
                .param("email", changes.get("email"))
                .param("hasAge", changes.containsKey("age"))
                .param("age", changes.get("age")));
    }

    /** Two requests can pass {@code unique} at the same moment. The loser gets the answer it would have got later. */
    private static User write(JdbcClient.StatementSpec statement) {
        try {
            return one(statement);
        } catch (DuplicateKeyException taken) {
            throw new ViolationException(Violation.of("email", "unique", Map.of()));
        }
    }

    private static User one(JdbcClient.StatementSpec statement) {
        return statement
                .query((row, index) -> read(row))
                .optional()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such user."));
    }

    private static User read(ResultSet row) throws SQLException {
        Object[] tags = (Object[]) row.getArray("tags").getArray();
        return new User(
                row.getLong("id"),
                row.getString("name"),
                row.getString("email"),
                row.getObject("age", Integer.class),
                Arrays.stream(tags).map(Object::toString).toList());
    }
}
