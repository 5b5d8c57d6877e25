package dev.portcullis.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs every benchmark, and prints the median nanoseconds and the bytes of one call as a Markdown table. */
public final class Table {
    private Table() {}

    public static void main(String[] arguments) throws RunnerException {
        List<RunResult> results =
                new ArrayList<>(new Runner(options(ValidationBenchmark.class).build()).run());
        results.addAll(new Runner(options(ValidationBenchmark.class)
                        .param("afterOthers", "true")
                        .param("contender", "RECORDS", "IS_VALID", "JSON_SCHEMA")
                        .build())
                .run());
        results.addAll(new Runner(options(ScaleBenchmark.class).build()).run());

        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (RunResult result : results) {
            rows.computeIfAbsent(rowOf(result.getParams()), row -> new ArrayList<>())
                    .add(String.format(
                            Locale.ROOT,
                            "%,.0f / %,.0f",
                            result.getPrimaryResult().getStatistics().getPercentile(50),
                            result.getSecondaryResults()
                                    .get("gc.alloc.rate.norm")
                                    .getStatistics()
                                    .getPercentile(50)));
        }
        System.out.println("| | "
                + Arrays.stream(Workload.values()).map(Workload::name).collect(Collectors.joining(" | ")) + " |");
        rows.forEach((row, cells) -> System.out.println("| " + row + " | " + String.join(" | ", cells) + " |"));
    }

    private static String rowOf(BenchmarkParams params) {
        if (params.getParam("items") != null) {
            return params.getParam("items") + " items";
        }
        return params.getParam("contender")
                + (Boolean.parseBoolean(params.getParam("afterOthers")) ? " after 50 others" : "");
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark) {
        return new OptionsBuilder()
                .include(benchmark.getSimpleName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(Integer.getInteger("benchmark.forks", 1))
                .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC")
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(400))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
    }
}
