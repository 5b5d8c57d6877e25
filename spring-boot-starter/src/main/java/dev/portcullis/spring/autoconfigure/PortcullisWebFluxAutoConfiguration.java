package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.memory.MemoryBudget;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.problem.Failures;
import dev.portcullis.spring.internal.problem.ProblemFormat;
import dev.portcullis.spring.internal.problem.Problems;
import dev.portcullis.spring.internal.reactor.PublisherCalls;
import dev.portcullis.spring.internal.reactor.Workers;
import dev.portcullis.spring.internal.webflux.AdapterSteps;
import dev.portcullis.spring.internal.webflux.LeaseFilter;
import dev.portcullis.spring.internal.webflux.ProblemEncoders;
import dev.portcullis.spring.internal.webflux.ProblemResponder;
import dev.portcullis.spring.internal.webflux.ValidatingSteps;
import dev.portcullis.spring.internal.webflux.WaitingCalls;
import dev.portcullis.spring.internal.webflux.WebFluxStack;
import dev.portcullis.spring.internal.webflux.WholeBoundaries;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Checks Spring WebFlux's requests as they were sent, and answers violations with a problem. */
@AutoConfiguration(after = PortcullisReactorAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnBean({MethodPlans.class, Workers.class})
@Import(ProblemConfiguration.class)
@ImportRuntimeHints({AdapterSteps.Hints.class, WebFluxStack.Hints.class})
public final class PortcullisWebFluxAutoConfiguration {

    PortcullisWebFluxAutoConfiguration() {}

    @Bean
    AdapterSteps portcullisAdapterSteps(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        return new AdapterSteps(adapters);
    }

    @Bean
    WebFluxStack portcullisWebFluxStack(AdapterSteps spring) {
        return new WebFluxStack(spring);
    }

    @Bean
    LeaseFilter portcullisLeaseFilter(MemoryBudget budget) {
        return new LeaseFilter(budget);
    }

    @Bean
    WholeBoundaries portcullisWholeBoundaries() {
        return new WholeBoundaries();
    }

    @Bean
    WaitingCalls portcullisWaitingCalls(Workers workers, PublisherCalls fromJava) {
        return new WaitingCalls(workers, fromJava);
    }

    @Bean
    ProblemResponder portcullisProblemResponder(
            Problems problems, Failures failures, AdapterSteps spring, ApplicationContext context) {
        return new ProblemResponder(problems, failures, spring, context);
    }

    /** Boot 3 has no encoder for Jackson 3. */
    @Bean
    @ConditionalOnClass(name = "org.springframework.http.codec.json.JacksonJsonEncoder")
    static ProblemEncoders portcullisProblemEncoders(ObjectProvider<ProblemFormat> format) {
        return new ProblemEncoders(format::getObject);
    }

    @Bean
    ValidatingSteps portcullisValidatingSteps(
            AdapterSteps spring,
            WebFluxStack stack,
            MethodPlans plans,
            WaitingCalls calls,
            Workers workers,
            ProblemResponder problems,
            LeaseFilter leases,
            PortcullisProperties properties) {
        return new ValidatingSteps(
                spring,
                stack,
                plans,
                calls,
                workers,
                problems,
                leases,
                properties.limits().bodyBytes());
    }
}
