package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.CharBuffer;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The values that JSON has no form for, and the text of queries and forms. */
class JavaValuesTest {
    private static boolean passes(String rules, Object value) {
        return Examples.PORTCULLIS.compile(Schema.rules(rules)).isValid(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "numeric",
                "integer",
                "decimal",
                "min:0",
                "max:0",
                "multiple_of:1",
                "odd",
                "prime",
                "max_digits:9",
                "in:NaN,Infinity"
            })
    void nanAndInfinityAreNoNumbers(String rules) {
        for (Object value : List.of(Double.NaN, Double.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY)) {
            assertThat(passes(rules, value)).as("%s", value).isFalse();
        }
    }

    @Test
    void aFloatCountsAsTheDecimalThatItPrintsAs() {
        assertThat(passes("max:0.1|multiple_of:0.1|in:0.1|decimal:1", 0.1f)).isTrue();
        assertThat(passes("decimal:2", new BigDecimal("1.50"))).isTrue();
        assertThat(passes("integer|between:1,9|odd", new AtomicInteger(3))).isTrue();
    }

    @Test
    void anEnumConstantMatchesItsName() {
        assertThat(passes("string|in:MONDAY|enum:java.time.DayOfWeek", DayOfWeek.MONDAY))
                .isTrue();
        assertThat(passes("not_in:MONDAY", DayOfWeek.MONDAY)).isFalse();
        assertThat(passes("enum:java.time.DayOfWeek", Thread.State.NEW)).isFalse();
        assertThat(passes("distinct", List.of(DayOfWeek.MONDAY, "MONDAY"))).isFalse();
        assertThat(passes("contains:MONDAY", EnumSet.of(DayOfWeek.MONDAY))).isTrue();
        assertThat(Schema.rules("f=required_if:o,MONDAY").compile().isValid(Map.of("o", DayOfWeek.MONDAY)))
                .isFalse();
    }

    @Test
    void valuesThatJsonWritesAsTextAreText() {
        assertThat(passes("uuid:4", UUID.fromString("550e8400-e29b-41d4-a716-446655440000")))
                .isTrue();
        assertThat(passes("url:https", URI.create("https://example.com"))).isTrue();
        assertThat(passes("timezone", ZoneId.of("Europe/Berlin"))).isTrue();
        assertThat(passes("alpha|size:1", 'a')).isTrue();
        assertThat(passes("accepted", CharBuffer.wrap("yes"))).isTrue();
    }

    @Test
    void arraysAndSetsAreLists() {
        assertThat(passes("list:int|size:2|in:1,2|distinct", new int[] {1, 2})).isTrue();
        assertThat(passes("set|contains:a", Set.of("a"))).isTrue();
        assertThat(passes("set", new String[] {"a", "a"})).isFalse();
    }

    @Test
    void javaTimeValuesAreDates() {
        Instant before = Instant.parse("2026-06-14T10:00:00Z");
        for (Object value : List.of(
                LocalDate.of(2026, 6, 14),
                LocalDateTime.of(2026, 6, 14, 10, 0),
                before,
                before.atZone(ZoneId.of("Asia/Tokyo")),
                YearMonth.of(2026, 6),
                Timestamp.from(before))) {
            assertThat(passes("date|before:today", value)).as("%s", value).isTrue();
            assertThat(passes("date_format:d/m/Y|after:today", value))
                    .as("%s", value)
                    .isFalse();
        }
        assertThat(passes("time|after:09:00", LocalTime.NOON)).isTrue();
        assertThat(passes("date", LocalTime.NOON)).isFalse();
        assertThat(passes("time", LocalDate.EPOCH)).isFalse();
    }

    @Test
    void todayBeginsInTheClocksZone() {
        Clock tokyo = Clock.fixed(Instant.parse("2026-06-15T20:00:00Z"), ZoneId.of("Asia/Tokyo"));
        Validator today = Portcullis.builder().clock(tokyo).build().compile(Schema.rules("date_equals:today"));
        assertThat(today.isValid("2026-06-16")).isTrue();
        assertThat(today.isValid("2026-06-15")).isFalse();
    }

    @Test
    void aFormsBooleansMayBeOnOffYesAndNo() {
        SchemaCompiler compiler = SchemaCompiler.of(Examples.PORTCULLIS);
        Validator form = compiler.compile(
                Schema.rules("gift=boolean", "note=required_if:gift,true|email"),
                new Compilation(compiler.settings(), Naming.AS_WRITTEN, true));
        assertThat(form.validate(Map.of("gift", "no")).orThrow().data()).isEqualTo(Map.of("gift", false));
        assertThat(form.validate(Map.of("gift", "on")).violations())
                .map(Violation::code)
                .containsExactly("required_if");
        assertThat(form.isValid(Collections.singletonMap("note", null))).isTrue();
    }

    @Test
    void aNumberPastTheLimitIsRefusedByName() {
        for (String rules :
                List.of("prime", "multiple_of:3", "integer", "between:1,2", "digits:3", "odd", "none_of:(even)")) {
            List<Violation> violations = Schema.rules(rules)
                    .compile()
                    .validate(new BigDecimal("1e999999999"))
                    .violations();
            assertThat(violations)
                    .as(rules)
                    .map(Violation::message)
                    .containsExactly("The value has a number that exceeds the limit of 1000 digits.");
        }
    }

    @Test
    void primesAgreeWithTheJdk() {
        Validator prime = Schema.rules("prime").compile();
        Random random = new Random(1);
        LongStream.concat(LongStream.range(0, 3000), random.longs(3000, 0, Long.MAX_VALUE))
                .forEach(n -> assertThat(prime.isValid(n))
                        .as("%d", n)
                        .isEqualTo(BigInteger.valueOf(n).isProbablePrime(50)));
    }

    @Test
    void oneInputMayHaveOnlySoManyLongPrimes() {
        BigInteger mersenne = BigInteger.TWO.pow(127).subtract(BigInteger.ONE);
        Validator primes = Portcullis.builder().maxDigits(39).build().compile(Schema.rules("*=prime"));
        assertThat(primes.isValid(Collections.nCopies(10, mersenne))).isTrue();
        assertThat(primes.isValid(Collections.nCopies(1000, 2_147_483_647))).isTrue();
        assertThat(primes.validate(Collections.nCopies(11, mersenne)).violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.params()).containsEntry("limit", "primes"));
    }

    @Test
    void anAddressWithTwentyThousandLabelsFails() {
        String host = "a.".repeat(20_000) + "com";
        assertThat(passes("email", "a@" + host)).isFalse();
        assertThat(passes("url", "https://" + host)).isFalse();
        assertThat(passes("hostname", host)).isFalse();
    }
}
