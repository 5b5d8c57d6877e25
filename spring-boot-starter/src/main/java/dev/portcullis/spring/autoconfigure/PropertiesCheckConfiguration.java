package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.properties.PropertiesCheck;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/**
 * Checks the {@code @Rules} of {@code @ConfigurationProperties} beans. As an import, its bean is registered, and so
 * runs, before the start-up check that concludes the report of doubtful rules.
 */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class PropertiesCheckConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static PropertiesCheck portcullisPropertiesCheck(ConfigurableApplicationContext context, DoubtfulRules doubts) {
        return new PropertiesCheck(
                context,
                doubts,
                PortcullisProperties.of(context.getEnvironment()).doubtfulRules());
    }
}
