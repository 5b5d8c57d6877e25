package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Result;
import dev.portcullis.StreamReport;
import dev.portcullis.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamReportTest {
    private final Validator order = cerberus(
                    "{id: {required: true}, items: {type: 'list', schema: {type: 'integer'}}, notes: {valuesrules: {type: 'string'}}}")
            .compile();

    @Test
    void violationsAreCountedByFieldAndRuleTheMostFrequentFirst() {
        List<Result> results = new ArrayList<>();
        StreamReport report = order.report(
                Stream.of(
                        data("{id: 1}"),
                        data("{idd: 1}"),
                        data("{id: 1, items: ['x', 'y'], notes: {a: 1}}"),
                        null,
                        data("{id: 1, items: ['z']}")),
                results::add);

        assertThat(report)
                .isEqualTo(new StreamReport(
                        5,
                        4,
                        List.of(
                                new StreamReport.Count("items.*", "integer", 3, List.of(2L, 4L)),
                                new StreamReport.Count("id", "required", 1, List.of(1L)),
                                new StreamReport.Count("idd", "prohibited", 1, List.of(1L)),
                                new StreamReport.Count("notes.*", "string", 1, List.of(2L)),
                                new StreamReport.Count("", "map", 1, List.of(3L))),
                        false));
        assertThat(results).extracting(Result::isValid).containsExactly(true, false, false, false, false);
    }

    @Test
    void theReportDoesNotGrowWithKeysThatTheDataChooses() {
        StreamReport report = order.report(IntStream.range(0, 50_000)
                .parallel()
                .mapToObj(i -> i < 49_999 ? Map.of("id", i, "key" + i, 1) : Map.of()));

        assertThat(report.invalid()).isEqualTo(50_000);
        assertThat(report.counts())
                .hasSize(102)
                .contains(
                        new StreamReport.Count("*", "prohibited", 49_899, List.of(100L, 101L, 102L, 103L, 104L)),
                        new StreamReport.Count("id", "required", 1, List.of(49_999L)));
    }

    @Test
    void aRecordPastTheErrorLimitMarksTheReport() {
        assertThat(order.report(Stream.of(Map.of("items", Collections.nCopies(200, "x"))))
                        .truncated())
                .isTrue();
    }
}
