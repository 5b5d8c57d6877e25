package dev.portcullis.spring.internal.observe;

import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.ValidatedMethod;
import dev.portcullis.spring.internal.method.ViolationListener;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;

/** Counts violations. Every tag comes from the application's code; a path is left out, as it may hold a client's keys. */
public final class ViolationCounter implements ViolationListener {
    private final MeterRegistry registry;

    public ViolationCounter(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void rejected(ValidatedMethod method, List<Finding> findings) {
        for (Finding finding : findings) {
            Counter.builder("portcullis.violations")
                    .description("Rules that the arguments of validated methods broke")
                    .tag("class", method.method().getDeclaringClass().getName())
                    .tag("method", method.method().getName())
                    .tag("in", finding.source().wireName())
                    .tag("code", finding.violation().code())
                    .register(registry)
                    .increment();
        }
    }
}
