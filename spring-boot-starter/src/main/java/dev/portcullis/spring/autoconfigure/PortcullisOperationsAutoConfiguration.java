package dev.portcullis.spring.autoconfigure;

import dev.portcullis.Portcullis;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.observe.PortcullisEndpoint;
import dev.portcullis.spring.internal.observe.ViolationCounter;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Adds the counter of violations where there is Micrometer, and the endpoint where Actuator exposes it. */
@AutoConfiguration(
        after = PortcullisAutoConfiguration.class,
        afterName = "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration")
@ConditionalOnBean(MethodPlans.class)
public final class PortcullisOperationsAutoConfiguration {
    PortcullisOperationsAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    @ConditionalOnSingleCandidate(MeterRegistry.class)
    static final class Metrics {
        @Bean
        ViolationCounter portcullisViolationCounter(MeterRegistry registry) {
            return new ViolationCounter(registry);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static final class Actuator {
        @Bean
        @ConditionalOnAvailableEndpoint
        PortcullisEndpoint portcullisEndpoint(MethodPlans plans, NamedSchemas schemas, Portcullis portcullis) {
            return new PortcullisEndpoint(plans, schemas, portcullis);
        }
    }
}
