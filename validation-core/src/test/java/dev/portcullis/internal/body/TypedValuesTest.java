package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What rules make of the types that JSON spells as text, though they are none. */
class TypedValuesTest {

    enum Pay {
        @JsonProperty("card")
        CARD,
        @JsonProperty("cash")
        CASH
    }

    @SuppressWarnings("ArrayRecordComponent") // No Shop is compared with another.
    record Shop(
            LocalTime open,
            LocalTime close,
            YearMonth month,
            @JsonFormat(pattern = "MM/yy") YearMonth expiry,
            Year year,
            LocalDate from,
            LocalDate until,
            Instant at,
            Duration pause,
            @JsonFormat(pattern = "MINUTES") Duration minutes,
            Period term,
            String note,
            byte[] logo,
            UUID id,
            Locale locale,
            Pay pay,
            List<Instant> times) {}

    private static final Clock NOW = Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC);

    private static Endpoint shop(String rule) {
        return Endpoint.of(Shop.class, rule).with(Portcullis.builder().clock(NOW));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            close=after:open       ; 'open':'09:00','close':'17:00' ; 'open':'09:00','close':'08:59:59' ; close after
            close=before:18:00     ; 'close':'17:59'   ; 'close':'18:00:00' ; close before
            close=max:18:00        ; 'close':[18,0]    ; 'close':[18,1]     ; close max
            month=date|after:today ; 'month':'2026-07' ; 'month':'2026-06'  ; month after
            month=before:2027-01   ; 'month':[2026,12] ; 'month':'2027-01'  ; month before
            expiry=after:today     ; 'expiry':'07/26'  ; 'expiry':'05/26'   ; expiry after
            year=before:today      ; 'year':2026       ; 'year':'2027'      ; year before
            year=between:1900,2026 ; 'year':'1900'     ; 'year':2027        ; year between
            until=gt:from ; 'from':'2026-01-01','until':'2026-01-02' ; 'from':'2026-01-01','until':'2026-01-01' ; until gt
            pause=max:3600         ; 'pause':'PT60M'   ; 'pause':'PT999H'   ; pause max
            pause=max:PT1H         ; 'pause':3600      ; 'pause':3600.5     ; pause max
            pause=not_in:PT1H      ; 'pause':'PT59M'   ; 'pause':'PT3600S'  ; pause not_in
            minutes=max:PT1H       ; 'minutes':60      ; 'minutes':61       ; minutes max
            pause=lte:minutes      ; 'minutes':2,'pause':120 ; 'minutes':2,'pause':121 ; pause lte
            term=max:365           ; 'term':'P12M'     ; 'term':'P1Y1D'     ; term max
            term=min:P1M           ; 'term':'P30D'     ; 'term':'P4W'       ; term min
            note=max:4B            ; 'note':'éé'       ; 'note':'€€'        ; note max
            logo=max:3B            ; 'logo':'YWJj'     ; 'logo':'YWJjZA=='  ; logo max
            logo=max:3B            ; 'logo':[1,2,3]    ; 'logo':[1,2,3,4]   ; logo max
            locale=in:de-CH        ; 'locale':'de_CH'  ; 'locale':'de'      ; locale in
            pay=in:CARD            ; 'pay':'card'      ; 'pay':'cash'       ; pay in
            note=required_if:pay,CARD ; 'pay':'cash'   ; 'pay':'card'       ; note required_if
            note=required_if:pay,card ; 'pay':'cash'   ; 'pay':'card'       ; note required_if
            id=not_in:ABCDEF00-0000-0000-0000-000000000000 ; 'note':'' ; 'id':'abcdef00-0000-0000-0000-000000000000' ; id not_in
            from=string            ; 'from':'2030-01-01' ; 'from':5          ; from string
            open=string            ; 'open':'09:30'    ; 'open':[9,30]      ; open string
            logo=string            ; 'logo':'YWJj'     ; 'logo':[1,2]       ; logo string
            from=date_format:Y-m-d ; 'from':'2030-01-01' ; 'from':[2030,1,1] ; from date_format
            times=distinct ; 'times':['2026-01-01T00:00:00Z','2026-01-01T00:00:00+01:00'] ; 'times':['2026-01-01T00:00:00Z','2026-01-01T01:00:00+01:00'] ; times distinct
            """)
    void aRuleJudgesWhatTheValueMeans(String rule, String passes, String fails, String error) {
        assertThat(shop(rule).errors("{" + passes + "}")).isEmpty();
        assertThat(shop(rule).errors("{" + fails + "}")).containsExactly(error);
    }

    static Stream<Arguments> cerberusBoundsOnDates() {
        return Stream.of(
                arguments("from", "max", "today", "'2026-06-15'", "'2026-06-16'"),
                arguments("from", "min", "today", "'2026-06-15'", "'2026-06-14'"),
                arguments("from", "min", LocalDate.of(2020, 1, 1), "'2020-01-01'", "'2019-12-31'"),
                arguments("month", "max", "today", "'2026-06'", "'2026-07'"),
                arguments("year", "max", "today", "2026", "2027"),
                arguments(
                        "at", "max", "2026-01-01T12:00Z", "'2026-01-01T13:00:00+01:00'", "'2026-01-01T11:00:00-02:00'"),
                arguments("note", "max", "today", "'2026-06-15'", "'2026-06-16'"));
    }

    @ParameterizedTest
    @MethodSource
    void cerberusBoundsOnDates(String field, String rule, Object bound, String passes, String fails) {
        Endpoint shop = Endpoint.of(Shop.class)
                .with(Schema.cerberus(Map.of(field, Map.of(rule, bound))))
                .with(Portcullis.builder().clock(NOW));

        assertThat(shop.errors("{'" + field + "':" + passes + "}")).isEmpty();
        assertThat(shop.errors("{'" + field + "':" + fails + "}")).containsExactly(field + " " + rule);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            string  ; at   ; '2030-01-01T00:00:00Z' ; 5            ; string
            string  ; from ; '2030-01-01'           ; [2030,1,1]   ; string
            integer ; at   ; 5                      ; '2030-01-01T00:00:00Z' ; integer
            """)
    void aJsonSchemasTypeIsThatOfWhatWasSent(String type, String field, String passes, String fails, String code) {
        Endpoint shop = Endpoint.of(Shop.class)
                .with(Schema.jsonSchema(Map.of("properties", Map.of(field, Map.of("type", type)))));

        assertThat(shop.errors("{'" + field + "':" + passes + "}")).isEmpty();
        assertThat(shop.errors("{'" + field + "':" + fails + "}")).containsExactly(field + " " + code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            pause=min:PT1M|max:PT12H ; 'pause':'2h'     ; min ; must be an ISO 8601 duration
            term=max:P1Y             ; 'term':'1 month' ; max ; must be an ISO 8601 period
            logo=max:1KB             ; 'logo':'!!'      ; max ; must be valid Base64
            expiry=after:2030-02     ; 'expiry':'01/30' ; after ; must be after 02/30.
            from=before:-18 years    ; 'from':'2020-01-01' ; before ; must be before 2008-06-16.
            """)
    void aBoundsMessageFitsTheType(String rule, String sent, String code, String words) {
        assertThat(shop(rule).post("{" + sent + "}").violations())
                .singleElement()
                .satisfies(violation -> {
                    assertThat(violation.code()).isEqualTo(code);
                    assertThat(violation.message()).contains(words);
                });
    }

    record Lease(@Rules("not_in:P1Y|max:365") Period term) {}

    @Test
    void aPeriodOfTooManyWeeksIsAViolation() {
        assertThat(Schema.type(Lease.class)
                        .compile()
                        .validate(Map.of("term", "P999999999W"))
                        .violations())
                .extracting(violation -> violation.path().toString())
                .containsOnly("term");
    }

    @Test
    void aPatternThatCannotWriteEveryDateStillCompiles() {
        assertThat(shop("note=date_format:yyyy/MM/pd").errors("{'note':'2026/06/1'}"))
                .isEmpty();
    }

    @Test
    void theMethodGetsTheValueThatWasSent() {
        Shop shop = shop("pause=exclude_if:note,x|max:PT2H").bound("{'pause':'PT90M','logo':'YWJj','expiry':'07/26'}");

        assertThat(shop.pause()).hasMinutes(90);
        assertThat(shop.logo()).asString(StandardCharsets.US_ASCII).isEqualTo("abc");
        assertThat(shop.expiry()).isEqualTo(YearMonth.of(2026, 7));
    }

    @Test
    void aDefaultMayNameAConstantThatJsonSpellsOtherwise() {
        assertThat(shop("pay=default:CASH").<Shop>bound("{}").pay()).isEqualTo(Pay.CASH);
    }

    @Test
    void aMessageHasTheBoundAndTheConstantsAsAClientWritesThem() {
        assertThat(shop("pause=max:PT1H")
                        .post("{'pause':'PT2H'}")
                        .violations()
                        .get(0)
                        .message(Locale.ENGLISH))
                .isEqualTo("The pause must be at most PT1H.");
        assertThat(shop("pay=in:CARD")
                        .post("{'pay':'cash'}")
                        .violations()
                        .get(0)
                        .params())
                .containsEntry("values", List.of("card"));
    }

    record Ticket(
            @Rules("not_in:abcdef00-0000-0000-0000-000000000000")
            UUID id) {}

    @Test
    void dataForATypeIsComparedAsThatType() {
        assertThat(Schema.type(Ticket.class)
                        .compile()
                        .validate(Map.of("id", "ABCDEF00-0000-0000-0000-000000000000"))
                        .violations())
                .extracting(Violation::toString)
                .containsExactly("id: not_in");
    }

    @Test
    void javaValuesAreMeasuredWithoutADeclaredType() {
        Validator limits =
                Schema.rules("pause=max:3600", "term=max:30", "year=min:2000").compile();

        assertThat(limits.validate(
                                Map.of("pause", Duration.ofHours(1), "term", Period.ofMonths(1), "year", Year.of(2000)))
                        .violations())
                .isEmpty();
        assertThat(limits.validate(
                                Map.of("pause", Duration.ofHours(2), "term", Period.ofYears(1), "year", Year.of(1999)))
                        .violations())
                .extracting(Violation::toString)
                .containsExactly("pause: max", "term: max", "year: min");
    }

    @Test
    void aSmallBigIntegerIsAWholeNumberLikeAnyOther() {
        Map<String, Object> fields = Map.of(
                "flag", "boolean", "coerced", Map.of("coerce", "bool"), "text", Map.of("maxlength", BigInteger.TWO));
        Validator validator = Schema.cerberus(fields).compile();

        assertThat(validator
                        .validate(Map.of("flag", BigInteger.ONE, "coerced", BigInteger.ZERO))
                        .data())
                .isEqualTo(Map.of("flag", true, "coerced", false));
        assertThat(validator
                        .validate(Map.of("flag", BigInteger.TWO, "text", "abc"))
                        .violations())
                .extracting(Violation::toString)
                .containsExactlyInAnyOrder("flag: boolean", "text: max");
    }
}
