package dev.portcullis.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One call of one contender, with every message rendered. */
@State(Scope.Thread)
public class ValidationBenchmark {
    @Param
    public Contender contender;

    @Param
    public Workload workload;

    @Param("false")
    public boolean afterOthers;

    private Validation validation;
    private Consumer<String> messages;
    private Object[] instances;
    private int next;

    @Setup
    public void setUp(Blackhole blackhole) {
        if (afterOthers) {
            blackhole.consume(OtherSchemas.run());
        }
        validation = contender.setUp(workload);
        instances = workload.instances(contender.form(workload));
        messages = blackhole::consume;
        assertTheKnownVerdicts();
    }

    /** Also at the end, when the fast path has taken over. */
    @org.openjdk.jmh.annotations.TearDown
    public void assertTheKnownVerdicts() {
        for (Object instance : instances) {
            List<String> found = new ArrayList<>();
            boolean valid = validation.run(instance, found::add);
            if (valid != (workload.errors == 0)
                    || found.size() != (contender == Contender.IS_VALID ? 0 : workload.errors)) {
                throw new IllegalStateException(contender + " found " + found + " in " + workload);
            }
        }
    }

    @Benchmark
    public boolean validate() {
        return validation.run(instances[next++ & (Workload.INSTANCES - 1)], messages);
    }
}
