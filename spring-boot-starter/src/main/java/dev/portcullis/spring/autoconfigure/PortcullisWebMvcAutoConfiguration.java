package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.memory.MemoryBudget;
import dev.portcullis.spring.internal.message.Languages;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.mvc.LeaseInterceptor;
import dev.portcullis.spring.internal.mvc.MvcStack;
import dev.portcullis.spring.internal.mvc.ProblemConverters;
import dev.portcullis.spring.internal.mvc.ProblemResolver;
import dev.portcullis.spring.internal.mvc.RequestLanguage;
import dev.portcullis.spring.internal.mvc.ValidatedArguments;
import dev.portcullis.spring.internal.mvc.WaitingCalls;
import dev.portcullis.spring.internal.problem.Failures;
import dev.portcullis.spring.internal.problem.ProblemFormat;
import dev.portcullis.spring.internal.problem.Problems;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Checks Spring MVC's requests as they were sent, and answers violations with a problem. */
@AutoConfiguration(after = PortcullisAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnBean(MethodPlans.class)
@Import(ProblemConfiguration.class)
@ImportRuntimeHints(MvcStack.Hints.class)
public final class PortcullisWebMvcAutoConfiguration {

    PortcullisWebMvcAutoConfiguration() {}

    @Bean
    MvcStack portcullisMvcStack(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        return new MvcStack(adapters);
    }

    @Bean
    WaitingCalls portcullisWaitingCalls(Languages languages) {
        return new WaitingCalls(new RequestLanguage(languages));
    }

    @Bean
    ProblemResolver portcullisProblemResolver(
            Problems problems, Failures failures, Languages languages, ApplicationContext context) {
        return new ProblemResolver(problems, failures, new RequestLanguage(languages), context);
    }

    /** Every handler mapping finds an interceptor of this type by itself. */
    @Bean
    MappedInterceptor portcullisLeaseInterceptor() {
        return new MappedInterceptor(null, new LeaseInterceptor());
    }

    /** Boot 3 has no converter for Jackson 3. */
    @Bean
    @ConditionalOnClass(name = "org.springframework.http.converter.json.JacksonJsonHttpMessageConverter")
    static ProblemConverters portcullisProblemConverters(ObjectProvider<ProblemFormat> format) {
        return new ProblemConverters(format::getObject);
    }

    /** A WebMvcConfigurer's resolvers come after Spring's own, and ours must come first. */
    @Bean
    static BeanPostProcessor portcullisArgumentResolution(ApplicationContext context) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    int limit =
                            context.getBean(PortcullisProperties.class).limits().bodyBytes();
                    ValidatedArguments.install(
                            adapter, context.getBean(MethodPlans.class), limit, context.getBean(MemoryBudget.class));
                }
                return bean;
            }
        };
    }
}
