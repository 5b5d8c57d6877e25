package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Durations, and dates that are counted from another parameter or field. */
public abstract class TimeSpanCases extends HttpCases {
    record Stay(
            LocalDate from,
            @Rules("after:from +1 day") LocalDate to,
            @Rules("duration|max:PT48H") Period grace) {}

    @RestController
    @RequestMapping("/spans")
    static class Endpoints {
        @GetMapping("/query")
        @Validate(
                value = {"to=before_or_equal:from +30 days", "wait=duration|max:PT1H", "pause=duration|lt:wait"},
                labels = "from=first day")
        String query(
                @RequestParam("from") LocalDate from,
                @RequestParam("to") LocalDate to,
                @RequestParam("wait") Duration wait,
                @RequestParam("pause") String pause) {
            return pause;
        }

        @PostMapping("/body")
        @Validate("*.from=after_or_equal:opens -1 week")
        int body(@RequestBody List<Stay> stays, @RequestParam("opens") LocalDate opens) {
            return stays.size();
        }
    }

    @Test
    void parametersAreComparedWithEachOther() {
        assertThat(http.get("/spans/query?from=2024-01-01&to=2024-01-31&wait=PT60M&pause=PT59M")
                        .ok())
                .isEqualTo("PT59M");
        assertThat(http.get("/spans/query?from=2024-01-01&to=2024-02-01&wait=PT61M&pause=P1D")
                        .details())
                .containsExactly(
                        "The field \"to\" must be no later than the first day plus 30 days.",
                        "The wait must be at most PT1H.",
                        "The pause must be less than the wait.");
    }

    @Test
    void aBodyIsComparedWithItsOwnFieldsAndWithAParameter() {
        http.post("/spans/body?opens=2024-01-08", """
                        [{'from':'2024-01-01','to':'2024-01-03','grace':'P2D'},
                         {'from':'2023-12-31','to':'2024-01-01','grace':'P3D'}]""")
                .hasErrors("body 1.from after_or_equal", "body 1.to after", "body 1.grace max");
    }
}
