package dev.portcullis.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatePatternTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC);

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            ;                      2024-02-29;                 2024-02-29T00:00:00Z;     2023-02-29
            ;                      2024-01-01 10:15;           2024-01-01T10:15:00Z;     2024-01-01T24:00
            ;                      2024-01-01T10:15:30.5+0200; 2024-01-01T08:15:30.500Z; 2024-01-01T10:15:30.
            ;                      2024-01-01T10:15-05:30;     2024-01-01T15:45:00Z;     2024-01-01T10:15+19:00
            ;                      2024-01-01T10:15Z[UTC];     2024-01-01T10:15:00Z;     2024-01-01T10:15Z[Mars]
            dd/MM/yyyy;            29/02/2024;                 2024-02-29T00:00:00Z;     30/02/2024
            yyyy-MM-dd'T'HH:mmXXX; 2024-01-01T02:00+02:00;     2024-01-01T00:00:00Z;     2024-01-01T02:00
            MM/yyyy;               02/2024;                    2024-02-01T00:00:00Z;     13/2024
            MM-dd;                 02-29;                      2024-02-29T00:00:00Z;     02-30
            HH;                    09;                         2026-06-15T09:00:00Z;     25
            h:mm a;                9:30 PM;                    2026-06-15T21:30:00Z;     13:30 PM
            YYYY-'W'ww;            2020-W53;                   2020-12-28T00:00:00Z;     2021-W53
            EEE d MMM uuuu;        Mon 2 Sep 2024;             2024-09-02T00:00:00Z;     Tue 2 Sep 2024
            %Y-%m-%dT%H:%M:%S.%fZ; 2024-01-02T03:04:05.6Z;     2024-01-02T03:04:05.600Z; 2024-01-02T03:04:61.6Z
            %-d %B %y %I%p %z;     1 May 99 01PM +0200;        1999-05-01T11:00:00Z;     1 Mai 99 01PM +0200
            %F %R%z;               2024-01-02 03:04+02:30;     2024-01-02T00:34:00Z;     2024-01-02 03:04
            Y-m-d;                 2024-02-09;                 2024-02-09T00:00:00Z;     2024-2-9
            Ymd;                   20240209;                   2024-02-09T00:00:00Z;     20240230
            m/d/y;                 02/09/24;                   2024-02-09T00:00:00Z;     13/09/24
            j.n.Y;                 19.12.2024;                 2024-12-19T00:00:00Z;     09.12.2024
            F jS, Y g:ia;          May 22nd, 2024 1:05pm;      2024-05-22T13:05:00Z;     May 22th, 2024 1:05pm
            H:i;                   09:30;                      2026-06-15T09:30:00Z;     24:00
            Y-m-d\\TH:i:sP;        2024-01-01T00:00:00+01:00;  2023-12-31T23:00:00Z;     2024-01-01T00:00:00Z
            U;                     86400;                      1970-01-02T00:00:00Z;     999999999999999999
            """)
    void readsItsOwnTextAndNoOther(String source, String text, Instant expected, String other) {
        DatePattern pattern = source == null ? DatePattern.iso() : DatePattern.of(source);

        assertThat(pattern.parse(text, CLOCK)).isEqualTo(expected);
        assertThat(pattern.parse(other, CLOCK)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            YYYY-MM-DD;          write yyyy-MM-dd.
            DD/MM/YY;            write dd/MM/yy.
            yyyy-mm-dd;          write yyyy-MM-dd.
            YYYY-MM-DDTHH:MM:SS; write yyyy-MM-dd'T'HH:mm:ss.
            hh:mm;               write HH:mm.
            %Y-%Q;               %Q is not a supported
            Y-m-d q;             write \\q for the letter
            yyyy-ll;             Unknown pattern letter
            """)
    void aMistakenPatternIsRefusedWithTheRemedy(String source, String remedy) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DatePattern.of(source))
                .withMessageContaining(remedy);
    }

    @Test
    void javaValuesNeedNoPatternAndZonelessOnesAreInTheClocksZone() {
        Clock tokyo = CLOCK.withZone(ZoneId.of("Asia/Tokyo"));
        Instant midnight = Instant.parse("2026-05-31T15:00:00Z");
        DatePattern pattern = DatePattern.of("d/m/Y");

        assertThat(List.of(
                        "01/06/2026",
                        LocalDate.of(2026, 6, 1),
                        LocalDateTime.of(2026, 6, 1, 0, 0),
                        YearMonth.of(2026, 6),
                        midnight,
                        midnight.atOffset(ZoneOffset.ofHours(3)),
                        Date.from(midnight),
                        java.sql.Date.valueOf("2026-06-01"),
                        GregorianCalendar.from(midnight.atZone(ZoneOffset.UTC))))
                .allSatisfy(value -> assertThat(pattern.parse(value, tokyo)).isEqualTo(midnight));
        assertThat(pattern.parse(LocalTime.of(9, 0), tokyo)).isEqualTo("2026-06-15T00:00:00Z");
        assertThat(List.of(20260601, true, DayOfWeek.MONDAY, ZoneOffset.UTC))
                .allSatisfy(value -> assertThat(pattern.parse(value, tokyo)).isNull());
    }

    @ParameterizedTest
    @CsvSource({
        "now, 2026-06-15T12:00:00Z",
        "today, 2026-06-15T00:00:00Z",
        "Tomorrow, 2026-06-16T00:00:00Z",
        "yesterday, 2026-06-14T00:00:00Z",
        "-18 years, 2008-06-15T12:00:00Z",
        "today +2 weeks, 2026-06-29T00:00:00Z",
        "1 month 2 hours ago, 2026-05-15T10:00:00Z",
        "01/02/2024, 2024-02-01T00:00:00Z",
        "2024-02-01, 2024-02-01T00:00:00Z"
    })
    void boundsFollowTheClock(String text, Instant expected) {
        assertThat(Moments.bound(text, DatePattern.of("d/m/Y")).apply(CLOCK)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "start", "today_at", "+1", "+1 fortnight", "2024-02-30"})
    void otherTextIsNoBound(String text) {
        assertThat(Moments.bound(text, DatePattern.iso())).isNull();
    }
}
