package dev.portcullis.spring.autoconfigure;

import dev.portcullis.internal.data.MemoryAllowance;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code portcullis}, apart from schemas and rulesets, which Spring's binder would garble. They are
 * described in {@code META-INF/spring-configuration-metadata.json}.
 */
record PortcullisProperties(
        @DefaultValue Problem problem,
        @DefaultValue Bounds limits,
        @DefaultValue Advice advice,
        @DefaultValue Database lookups,
        @DefaultValue Dns dns,
        @DefaultValue("true") boolean fastPath,
        @DefaultValue("warn") DoubtfulRules.Mode doubtfulRules,
        @DefaultValue("client-error") ServiceViolations serviceViolations,
        @DefaultValue BeanValidation beanValidation) {

    static PortcullisProperties of(Environment environment) {
        return Binder.get(environment).bindOrCreate("portcullis", PortcullisProperties.class);
    }

    record Problem(
            @DefaultValue("400") int status,
            @DefaultValue("/problems/validation") URI type) {

        Problem {
            if (status != 400 && status != 422) {
                throw new IllegalArgumentException("portcullis.problem.status must be 400 or 422.");
            }
        }
    }

    record Bounds(
            @DefaultValue("10MB") DataSize body,
            @DefaultValue("256") int depth,
            @DefaultValue("1000") int digits,
            @DefaultValue("100") int errors,
            @DefaultValue("1000000") long patternSteps,
            @DefaultValue("200") int hosts,
            @Nullable DataSize memory,

            @DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS)
            Duration memoryWait,

            @DefaultValue("64") int memoryQueue,
            @DefaultValue("1GB") DataSize spool) {

        Bounds {
            if (depth < 1 || digits < 1 || errors < 1 || patternSteps < 1) {
                throw new IllegalArgumentException("Each of portcullis.limits must be at least 1.");
            }
            if (hosts < 1) {
                throw new IllegalArgumentException("portcullis.limits.hosts must be at least 1.");
            }
            if (body.toBytes() < 1 || body.toBytes() > DataSize.ofGigabytes(1).toBytes()) {
                throw new IllegalArgumentException("portcullis.limits.body must be between 1B and 1GB.");
            }
            if (memory != null && memory.toMegabytes() < 1) {
                throw new IllegalArgumentException("portcullis.limits.memory must be at least 1MB.");
            }
            if (memoryWait.isNegative() || memoryWait.compareTo(Duration.ofHours(1)) > 0) {
                throw new IllegalArgumentException("portcullis.limits.memory-wait must be between 0s and 1h.");
            }
            if (memoryQueue < 0) {
                throw new IllegalArgumentException("portcullis.limits.memory-queue must not be negative.");
            }
            if (spool.isNegative()) {
                throw new IllegalArgumentException("portcullis.limits.spool must not be negative.");
            }
        }

        long memoryBytes() {
            return memory == null ? MemoryAllowance.DEFAULT_LIMIT : memory.toBytes();
        }

        int bodyBytes() {
            return (int) body.toBytes();
        }
    }

    record Advice(@DefaultValue("" + DEFAULT_ORDER) int order) {

        /** After all of Spring Security's advice, which ends at 600, and before whatever sets no order. */
        static final int DEFAULT_ORDER = 1000;
    }

    record Database(
            @Nullable String dataSource,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration timeout) {

        Database {
            if (timeout != null
                    && (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofHours(1)) > 0)) {
                throw new IllegalArgumentException("portcullis.lookups.timeout must be between 1ms and 1h.");
            }
        }
    }

    record Dns(
            @DefaultValue("2s") Duration timeout,
            @DefaultValue List<String> servers) {
        private static final int PORT = 53;
        private static final int LAST_PORT = 65_535;

        Dns {
            if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofHours(1)) > 0) {
                throw new IllegalArgumentException("portcullis.dns.timeout must be between 1ms and 1h.");
            }
        }

        InetSocketAddress[] addresses() {
            return servers.stream().map(Dns::address).toArray(InetSocketAddress[]::new);
        }

        private static InetSocketAddress address(String server) {
            String mistake = "portcullis.dns.servers has \"" + server + "\". Write host, host:port or [IPv6]:port.";
            try {
                URI uri = new URI(null, server, null, null, null).parseServerAuthority();
                if (uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() > LAST_PORT) {
                    throw new IllegalArgumentException(mistake);
                }
                return InetSocketAddress.createUnresolved(
                        uri.getHost().replaceAll("[\\[\\]]", ""), uri.getPort() < 0 ? PORT : uri.getPort());
            } catch (URISyntaxException e) {
                throw new IllegalArgumentException(mistake, e);
            }
        }
    }

    record BeanValidation(
            @DefaultValue("beside") Mode mode,
            @DefaultValue("false") boolean sameProblem) {

        enum Mode {
            BESIDE,
            REPLACE
        }

        static BeanValidation of(Environment environment) {
            return Binder.get(environment).bindOrCreate("portcullis.bean-validation", BeanValidation.class);
        }

        boolean replaces() {
            return mode == Mode.REPLACE;
        }
    }

    /** Who is at fault when the application calls one of its own validated methods with bad arguments. */
    enum ServiceViolations {
        CLIENT_ERROR,
        SERVER_ERROR
    }
}
