package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.jpa.HibernatePersistenceConfiguration;

/** Has Hibernate make a table and store an object of each usual Java type in it. */
final class StoredObjects {
    @Entity(name = "stored_objects")
    static class Stored {
        @Id
        UUID id = UUID.fromString("3f2504e0-4f89-41d3-9a0c-0305e82c3301");

        String title = "Zoë";
        boolean active = true;
        byte tiny = 2;
        long big = 9_007_199_254_740_993L;
        float ratio = 19.99f;
        double weight = 19.99;
        BigDecimal price = new BigDecimal("19.90");
        Year vintage = Year.of(2030);
        LocalDate born = LocalDate.of(2030, 1, 31);
        LocalTime opens = LocalTime.of(9, 30);
        LocalDateTime seen = LocalDateTime.parse("2030-01-31T09:30:00.123456");
        Instant sent = Instant.parse("2030-01-31T09:30:00.123456Z");
        OffsetDateTime signed = OffsetDateTime.parse("2030-01-31T11:30+02:00");

        @Enumerated(EnumType.STRING)
        @Column(name = "weekday")
        DayOfWeek weekday = DayOfWeek.MONDAY;
    }

    private StoredObjects() {}

    /** Looks up each field's value as an object and as text. The fields in {@code except} are left out. */
    static void assertAllAreFound(TestDatabase database, Set<String> except) throws IllegalAccessException {
        Stored stored = new Stored();
        try (EntityManagerFactory jpa = new HibernatePersistenceConfiguration("stored")
                .managedClass(Stored.class)
                .property("jakarta.persistence.nonJtaDataSource", database.jdbc.getDataSource())
                .property("jakarta.persistence.validation.mode", "none")
                .property("hibernate.hbm2ddl.auto", "create-only")
                .createEntityManagerFactory()) {
            jpa.runInTransaction(entities -> entities.persist(stored));
        }
        List<Field> fields = Stream.of(Stored.class.getDeclaredFields())
                .filter(field -> !except.contains(field.getName()))
                .toList();
        for (Field field : fields) {
            Object value = field.get(stored);
            Object scalar = value instanceof Enum<?> || value instanceof UUID ? value.toString() : value;
            assertThat(found(database.lookups.column("stored_objects", field.getName(), null), scalar, "x", "" + value))
                    .as(field.getName())
                    .containsExactly(0, 2);
        }
    }
}
