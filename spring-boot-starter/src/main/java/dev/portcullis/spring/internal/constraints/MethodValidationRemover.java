package dev.portcullis.spring.internal.constraints;

import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/** Takes out Boot's advice for {@code @Validated} beans, whose constraints Portcullis's own advice checks. */
public final class MethodValidationRemover implements BeanDefinitionRegistryPostProcessor {
    private static final String NAME = "methodValidationPostProcessor";

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (registry.containsBeanDefinition(NAME)
                && registry.getBeanDefinition(NAME) instanceof AnnotatedBeanDefinition definition
                && definition.getMetadata().getClassName().startsWith("org.springframework.boot.")) {
            registry.removeBeanDefinition(NAME);
        }
    }
}
