package dev.portcullis.spring.autoconfigure;

import dev.portcullis.Portcullis;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Messages;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.PortcullisCustomizer;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.config.RuleBeans;
import dev.portcullis.spring.internal.config.SchemaProperties;
import dev.portcullis.spring.internal.config.SchemaRegistry;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import dev.portcullis.spring.internal.message.ApplicationMessages;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.StartupCheck;
import dev.portcullis.spring.internal.method.ValidatedMethods;
import dev.portcullis.spring.internal.method.ViolationListener;
import dev.portcullis.spring.internal.method.WebStack;
import dev.portcullis.spring.internal.reactor.CallerContext;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.NativeDetector;
import org.springframework.util.ClassUtils;

/** Validates the annotated methods of every bean, with or without a web stack. */
@AutoConfiguration
@Import({
    RequirementsCheck.class,
    AdviceConfiguration.class,
    BeanValidationConfiguration.class,
    PropertiesCheckConfiguration.class
})
public final class PortcullisAutoConfiguration {

    private static final boolean HAS_REACTOR =
            ClassUtils.isPresent("reactor.core.publisher.Mono", PortcullisAutoConfiguration.class.getClassLoader());

    private final ConfigurableApplicationContext context;
    private final SchemaProperties written;

    PortcullisAutoConfiguration(ConfigurableApplicationContext context) {
        this.context = context;
        this.written = new SchemaProperties(context.getEnvironment());
    }

    @Bean
    PortcullisProperties portcullisProperties() {
        return PortcullisProperties.of(context.getEnvironment());
    }

    @Bean
    @ConditionalOnMissingBean
    Messages portcullisMessages() {
        return new ApplicationMessages(context);
    }

    @Bean
    @ConditionalOnMissingBean
    Portcullis portcullis(
            PortcullisProperties properties,
            Messages messages,
            DoubtfulRules doubts,
            ObjectProvider<PortcullisCustomizer> customizers) {

        PortcullisProperties.Bounds limits = properties.limits();
        Portcullis.Builder builder = Portcullis.builder()
                .messages(messages)
                .onDoubtfulRule(doubt -> doubts.add(written.placed(doubt)))
                // The fast path is made of method handles, which a native image only interprets.
                .fastPath(properties.fastPath() && !NativeDetector.inNativeImage())
                .maxDepth(limits.depth())
                .maxDigits(limits.digits())
                .maxErrors(limits.errors())
                .maxPatternSteps(limits.patternSteps())
                .maxHosts(limits.hosts());
        context.getBeanProvider(Clock.class).ifUnique(builder::clock);
        if (TestSliceConfiguration.isIn(context)) {
            builder.lookups(TestSliceConfiguration.NO_DATABASE);
        }
        context.getBeanProvider(Lookups.class).ifAvailable(builder::lookups);
        context.getBeanProvider(HostResolver.class).ifAvailable(builder::hostResolver);
        RuleBeans.addTo(builder, context, value -> HAS_REACTOR ? CallerContext.awaitIfMono(value) : value);
        written.addRulesetsTo(builder);
        customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
        return withProperties(written.build(builder));
    }

    private SchemaCompiler withProperties(Portcullis portcullis) {
        return SchemaCompiler.of(portcullis).withProperties(context.getEnvironment()::getProperty);
    }

    @Bean
    @ConditionalOnMissingBean
    NamedSchemas portcullisSchemas() {
        return new SchemaRegistry(written, context);
    }

    @Bean
    MethodPlans portcullisMethodPlans(
            ValidatedMethods methods,
            ObjectProvider<Portcullis> portcullis,
            NamedSchemas schemas,
            ObjectProvider<WebStack> stacks,
            ObjectProvider<ViolationListener> listeners,
            ObjectProvider<ConstraintRuntime> constraints,
            DoubtfulRules doubts) {
        return new MethodPlans(
                methods,
                () -> withProperties(portcullis.getObject()),
                schemas,
                stacks,
                listeners,
                constraints,
                doubts,
                context.getBeanFactory());
    }

    @Bean
    StartupCheck portcullisStartupCheck(
            MethodPlans plans, NamedSchemas schemas, Messages messages, DoubtfulRules doubts) {
        return new StartupCheck(plans, schemas, messages, doubts, !TestSliceConfiguration.isIn(context));
    }
}
