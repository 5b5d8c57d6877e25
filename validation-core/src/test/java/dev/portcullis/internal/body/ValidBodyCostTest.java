package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.ext.javatime.deser.LocalDateDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The usual values of a valid body are read once, and the short cuts that see to it let nothing else through. */
class ValidBodyCostTest {

    enum Role {
        ADMIN,
        USER
    }

    record Entry(Instant at, LocalDate day, Set<String> tags, BigDecimal price) {}

    record Log(List<Entry> entries) {}

    record Sets(Set<Integer> numbers, Set<UUID> ids, Set<Role> roles, Set<String> words, Set<Double> reals) {}

    record Times(Instant at, OffsetDateTime local, LocalDate day) {}

    @Test
    void aValidBodyAllocatesLittleMoreThanItsPlainBinding() {
        Log log = new Log(IntStream.range(0, 100)
                .mapToObj(i -> new Entry(
                        Instant.ofEpochMilli(i * 77_777L),
                        LocalDate.ofEpochDay(i),
                        Set.of("a", "b" + i),
                        BigDecimal.valueOf(i, 2)))
                .toList());
        byte[] body = JsonMapper.shared().writeValueAsBytes(log);
        Endpoint endpoint = Endpoint.of(Log.class, "entries.*.price=min:0").strict();
        BodyContract contract = endpoint.contract();

        long plain = allocated(() -> JsonMapper.shared().readValue(body, Log.class), log);
        long checked =
                allocated(() -> endpoint.post(contract, body, null, Map.of()).value(), log);

        assertThat(checked).isLessThan(plain * 8 / 5);
    }

    private static long allocated(Supplier<Object> binding, Object expected) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 10; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            Object bound = binding.get();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(bound).isEqualTo(expected);
        }
        return least;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            numbers | 1, 1.0
            numbers | 1, '1'
            roles   | 'USER', 1
            words   | '1', 1
            words   | 'a', ' a'
            words   | null, null
            reals   | 0.1, 0.10
            ids     | '3f2504e0-4f89-41d3-9a0c-0305e82c3301', '3F2504E0-4F89-41D3-9A0C-0305E82C3301'
            """)
    void twoSpellingsOfOneItemAreADuplicate(String set, String items) {
        assertThat(Endpoint.of(Sets.class, "words.*=nullable|trim").errors("{'" + set + "':[" + items + "]}"))
                .containsExactly(set + " distinct");
    }

    @Test
    void aMomentThatOnlyTheRulesCanReadIsNamedAtItsPlace() {
        assertThat(Endpoint.of(Times.class).errors("{'at':'2024-01-01 10:00:00Z','local':'2024-01-01T10:00:00,5Z'}"))
                .containsExactly("at date", "local date");
    }

    @Test
    void aMomentIsJudgedAsTheMapperRoundsIt() {
        Endpoint times = Endpoint.of(Times.class, "at=after:2024-01-01T10:00:00Z")
                .mapping(json -> json.enable(DateTimeFeature.TRUNCATE_TO_MSECS_ON_READ));

        assertThat(times.errors("{'at':'2024-01-01T10:00:00.0001Z'}")).containsExactly("at after");
        assertThat(times.<Times>bound("{'at':'2024-01-01T12:00:00.001+02:00'}").at())
                .isEqualTo(Instant.parse("2024-01-01T10:00:00.001Z"));
    }

    @Test
    void aDateIsJudgedByTheFormatterThatItsDeserializerWasGiven() {
        LocalDateDeserializer dayFirst = new LocalDateDeserializer(DateTimeFormatter.ofPattern("uuuu-dd-MM"));
        Endpoint times = Endpoint.of(Times.class, "day=before:2024-06-01")
                .mapping(json -> json.addModule(new SimpleModule().addDeserializer(LocalDate.class, dayFirst)));

        assertThat(times.errors("{'day':'2024-01-12'}")).containsExactly("day before");
        assertThat(times.<Times>bound("{'day':'2024-12-01'}").day()).isEqualTo(LocalDate.of(2024, 1, 12));
    }
}
