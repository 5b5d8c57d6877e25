package dev.portcullis.spring.operations;

import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;

class H2LookupsTest extends DatabaseCases {
    private EmbeddedDatabase h2;

    @Override
    DataSource start() {
        h2 = new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .build();
        new JdbcTemplate(h2)
                .execute("CREATE DOMAIN any_case AS VARCHAR_IGNORECASE(40); CREATE DOMAIN mood AS ENUM('sad', 'glad')");
        return h2;
    }

    @Override
    void stop() {
        h2.shutdown();
    }

    @Test
    void aUuidIsFoundInSixteenBytes() {
        jdbc.execute(
                "CREATE TABLE packed (id BINARY(16)); INSERT INTO packed VALUES (X'" + TOKEN.replace("-", "") + "')");

        assertFinds("packed,id", List.of(TOKEN), List.of(new UUID(1, 2), "x"));
    }

    @Test
    void aNulCharacterIsFoundWhereItCanBeStored() {
        jdbc.execute("CREATE TABLE notes (note VARCHAR(9))");
        jdbc.update("INSERT INTO notes VALUES (?)", "a\0");

        assertFinds("notes,note", List.of("a\0"), List.of("a"));
    }
}
