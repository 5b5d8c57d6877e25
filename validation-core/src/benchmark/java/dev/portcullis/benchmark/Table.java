package dev.portcullis.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs every benchmark, and prints the median nanoseconds and the bytes of one call as a Markdown table. */
public final class Table {
    private final Map<String, Map<String, List<IterationResult>>> rows = new LinkedHashMap<>();

    private Table() {}

    /** The contenders take turns, so that a machine whose speed drifts slows them all alike. */
    public static void main(String[] arguments) throws RunnerException {
        Table table = new Table();
        String only = System.getProperty("benchmark.contenders", "");
        for (int round = 0; round < Integer.getInteger("benchmark.rounds", 3); round++) {
            if (!only.isEmpty()) {
                table.run(options(ValidationBenchmark.class).param("contender", only.split(",", -1)));
                continue;
            }
            for (Workload workload : Workload.values()) {
                table.run(options(ValidationBenchmark.class).param("workload", workload.name()));
                table.run(options(ValidationBenchmark.class)
                        .param("workload", workload.name())
                        .param("afterOthers", "true")
                        .param("contender", "RECORDS", "IS_VALID", "JSON_SCHEMA"));
            }
            table.run(options(ScaleBenchmark.class));
        }
        table.print();
    }

    private void run(ChainedOptionsBuilder options) throws RunnerException {
        for (RunResult result : new Runner(options.build()).run()) {
            rows.computeIfAbsent(rowOf(result.getParams()), row -> new LinkedHashMap<>())
                    .computeIfAbsent(String.valueOf(result.getParams().getParam("workload")), cell -> new ArrayList<>())
                    .addAll(result.getAggregatedResult().getIterationResults());
        }
    }

    private void print() {
        System.out.println("| | "
                + Arrays.stream(Workload.values()).map(Workload::name).collect(Collectors.joining(" | ")) + " |");
        rows.forEach((row, cells) -> System.out.println("| " + row + " | "
                + cells.values().stream().map(Table::cell).collect(Collectors.joining(" | ")) + " |"));
    }

    private static String cell(List<IterationResult> samples) {
        return String.format(
                Locale.ROOT,
                "%,.0f / %,.0f",
                median(samples, sample -> sample.getPrimaryResult().getScore()),
                median(
                        samples,
                        sample -> sample.getSecondaryResults()
                                .get("gc.alloc.rate.norm")
                                .getScore()));
    }

    private static double median(List<IterationResult> samples, ToDoubleFunction<IterationResult> figure) {
        return samples.stream().mapToDouble(figure).sorted().toArray()[samples.size() / 2];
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
                .forks(1)
                .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC")
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(400))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
    }
}
