package dev.portcullis.sample.staff;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Map;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.web.server.ResponseStatusException;

@Repository
class Staff {
    private final JdbcClient database;
    private final Clock clock;

    Staff(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    Employee add(String company, NewEmployee employee) {
        try {
            long id = database.sql(
                            "select id from final table (insert into staff (company, email, branch_id) values (?, ?, ?))")
                    .params(company, employee.email(), employee.branchId())
                    .query(Long.class)
                    .single();
            return new Employee(id, employee.email(), employee.branchId());
        } catch (DuplicateKeyException simultaneous) {
            throw new ViolationException(Violation.of("email", "unique", Map.of()));
        }
    }

    /** Keeps the row, and frees its address. */
    void remove(String company, long id) {
        int changed = database.sql("update staff set left_on = ? where company = ? and id = ? and left_on is null")
                .params(LocalDate.now(clock), company, id)
                .update();
        if (changed == 0) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "The company has no such employee.");
        }
    }
}
