package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spi.Messages;
import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.internal.memory.MemoryBudget;
import dev.portcullis.spring.internal.message.Languages;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.problem.BeanValidationFailures;
import dev.portcullis.spring.internal.problem.Failures;
import dev.portcullis.spring.internal.problem.ProblemFormat;
import dev.portcullis.spring.internal.problem.Problems;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;

/** What each web stack needs to make room for a request, and to answer an invalid one. */
@Configuration(proxyBeanMethods = false)
final class ProblemConfiguration {

    @Bean
    Languages portcullisLanguages(Messages messages) {
        return new Languages(messages);
    }

    @Bean
    MemoryBudget portcullisMemoryBudget(PortcullisProperties properties) {
        PortcullisProperties.Bounds limits = properties.limits();
        if (limits.memoryBytes() >= Runtime.getRuntime().maxMemory()) {
            LogFactory.getLog(MemoryBudget.class)
                    .warn(
                            "portcullis.limits.memory is no less than the heap, so one request can exhaust that. Lower it, or raise -Xmx.");
        }
        return new MemoryBudget(
                limits.memoryBytes(),
                limits.memoryWait(),
                limits.memoryQueue(),
                limits.spool().toBytes());
    }

    @Bean
    ProblemFormat portcullisProblemFormat() {
        return new ProblemFormat();
    }

    @Bean
    Problems portcullisProblems(
            PortcullisProperties properties,
            Messages messages,
            Languages languages,
            ObjectProvider<ProblemCustomizer> customizers,
            ProblemFormat format) {
        PortcullisProperties.Problem problem = properties.problem();
        return new Problems(
                problem.status(),
                problem.type(),
                messages,
                languages,
                customizers.orderedStream().toList(),
                format);
    }

    @Bean
    Failures portcullisFailures(PortcullisProperties properties, MethodPlans plans, ApplicationContext context) {
        boolean blameClient = properties.serviceViolations() == PortcullisProperties.ServiceViolations.CLIENT_ERROR;
        boolean translated = (properties.beanValidation().sameProblem()
                        || properties.beanValidation().replaces())
                && ClassUtils.isPresent("jakarta.validation.ConstraintViolation", context.getClassLoader());
        return new Failures(
                plans,
                translated ? new BeanValidationFailures(blameClient, () -> webConversions(context)) : null,
                properties.limits().errors(),
                blameClient);
    }

    private static @Nullable ConversionService webConversions(ApplicationContext context) {
        return Stream.of("mvcConversionService", "webFluxConversionService")
                .filter(context::containsBean)
                .map(name -> context.getBean(name, ConversionService.class))
                .findFirst()
                .orElse(null);
    }
}
