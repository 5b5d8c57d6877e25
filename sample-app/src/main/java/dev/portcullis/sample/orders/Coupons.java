package dev.portcullis.sample.orders;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class Coupons {
    private final JdbcClient database;
    private final Clock clock;

    Coupons(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Empty if there is no such coupon or it has expired. */
    Optional<Integer> percentOff(String code) {
        return database.sql("select percent_off from coupons where code = ? and (last_day is null or last_day >= ?)")
                .params(code, LocalDate.now(clock))
                .query(Integer.class)
                .optional();
    }
}
