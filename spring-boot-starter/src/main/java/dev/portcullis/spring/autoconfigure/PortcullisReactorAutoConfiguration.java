package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.reactor.PublisherCalls;
import dev.portcullis.spring.internal.reactor.Workers;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import reactor.core.publisher.Mono;

/** Lets methods that return a publisher, or suspend, report violations through it and wait on threads that may. */
@AutoConfiguration(after = PortcullisAutoConfiguration.class)
@ConditionalOnClass(Mono.class)
@ConditionalOnBean(MethodPlans.class)
public final class PortcullisReactorAutoConfiguration {

    PortcullisReactorAutoConfiguration() {}

    @Bean
    Workers portcullisWorkers() {
        return new Workers();
    }

    @Bean
    PublisherCalls portcullisPublisherCalls(Workers workers) {
        return new PublisherCalls(workers);
    }
}
