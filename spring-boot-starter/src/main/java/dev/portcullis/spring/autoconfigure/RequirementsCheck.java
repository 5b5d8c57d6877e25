package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.platform.Requirements;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Checks the class path before any bean is created. As a part of the auto-configuration, it doesn't run in an
 * application that excludes Portcullis.
 */
final class RequirementsCheck implements ImportBeanDefinitionRegistrar {

    @Override
    public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
        Requirements.requireJackson3(getClass().getClassLoader());
        if (Requirements.isBeforeBoot4()) {
            LogFactory.getLog(getClass())
                    .warn(Requirements.oldBoot() + " Validated requests may fail. " + Requirements.UPGRADE_BOOT);
        }
    }
}
