package dev.portcullis.sample.orders;

import dev.portcullis.spring.Validate;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

@Service
class Sales {
    private final JdbcClient database;

    record Report(LocalDate from, LocalDate to, long orders, BigDecimal revenue) {}

    Sales(JdbcClient database) {
        this.database = database;
    }

    @Validate({"from=required|date", "to=required|date|after_or_equal:from"})
    public Report report(LocalDate from, LocalDate to) {
        return database.sql("select count(*), coalesce(sum(total), 0) from orders where placed between ? and ?")
                .params(from, to)
                .query((row, index) -> new Report(from, to, row.getLong(1), row.getBigDecimal(2)))
                .single();
    }
}
