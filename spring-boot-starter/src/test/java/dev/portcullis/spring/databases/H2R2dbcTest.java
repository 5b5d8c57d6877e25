package dev.portcullis.spring.databases;

import org.junit.jupiter.api.Test;

class H2R2dbcTest extends H2Cases {
    @Override
    TestDatabase open() {
        return new TestDatabase(Servers.h2(), TestDatabase.Driver.R2DBC);
    }

    @Test
    void slowStatementIsStopped() {
        R2dbcTimeouts.assertStops(
                Servers.h2(),
                "CREATE ALIAS pause FOR 'java.util.concurrent.locks.LockSupport.parkNanos(long)'",
                "CREATE VIEW stalled AS SELECT CASE WHEN pause(1000000 + x) IS NULL THEN 1 END AS id"
                        + " FROM SYSTEM_RANGE(1, 30000)",
                "CREATE VIEW in_force AS SELECT CAST(setting_value AS INT) AS id FROM information_schema.settings"
                        + " WHERE setting_name = 'QUERY_TIMEOUT'");
    }
}
