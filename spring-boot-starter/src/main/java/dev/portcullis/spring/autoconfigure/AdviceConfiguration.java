package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.method.AdviceSequence;
import dev.portcullis.spring.internal.method.CallStyle;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.ProxyReach;
import dev.portcullis.spring.internal.method.ResultAdvisor;
import dev.portcullis.spring.internal.method.ValidatedMethods;
import dev.portcullis.spring.internal.method.ValidationAdvice;
import dev.portcullis.spring.internal.method.ValidationAdvisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** The beans that exist before proxies do. They depend on no other bean, so none is created too early for its own. */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
@Import(AdviceConfiguration.ProxyCreator.class)
final class AdviceConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ValidatedMethods portcullisValidatedMethods(Environment environment) {
        return new ValidatedMethods(
                PortcullisProperties.BeanValidation.of(environment).replaces());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ResultAdvisor portcullisResultAdvisor(ValidatedMethods methods, ObjectProvider<MethodPlans> plans) {
        return new ResultAdvisor(methods, plans::getObject);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ProxyReach portcullisProxyReach(ValidatedMethods methods, ConfigurableListableBeanFactory beans) {
        return new ProxyReach(methods, beans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AdviceSequence portcullisAdviceSequence() {
        return new AdviceSequence();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static DoubtfulRules portcullisDoubtfulRules(Environment environment) {
        return new DoubtfulRules(PortcullisProperties.of(environment).doubtfulRules());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ValidationAdvisor portcullisAdvisor(
            ValidatedMethods methods,
            ObjectProvider<MethodPlans> plans,
            ObjectProvider<CallStyle> styles,
            Environment environment) {
        ValidationAdvice advice = new ValidationAdvice(
                plans::getObject, () -> styles.orderedStream().toList());
        return new ValidationAdvisor(
                methods, advice, PortcullisProperties.of(environment).advice().order());
    }

    /** Boot registers no creator of proxies if its AOP support is off, or set to JDK proxies without AspectJ. */
    static final class ProxyCreator implements ImportBeanDefinitionRegistrar {

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        }
    }
}
