package dev.portcullis.spring.autoconfigure;

import dev.portcullis.Portcullis;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.openapi.ValidatedOperations;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** Shows the rules of validated operations in springdoc's OpenAPI document. */
@AutoConfiguration(after = PortcullisAutoConfiguration.class)
@ConditionalOnWebApplication
@ConditionalOnClass(GlobalOperationComponentsCustomizer.class)
@ConditionalOnBean(MethodPlans.class)
@ConditionalOnBooleanProperty(name = "portcullis.openapi.enabled", matchIfMissing = true)
public final class PortcullisOpenApiAutoConfiguration {
    PortcullisOpenApiAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(name = "portcullisOpenApi")
    ValidatedOperations portcullisOpenApi(
            MethodPlans plans,
            ObjectProvider<Portcullis> portcullis,
            PortcullisProperties properties,
            Environment environment) {
        // Springdoc takes any spelling of OPENAPI_3_0 that Spring's binder does.
        boolean version31 =
                !environment.getProperty("springdoc.api-docs.version", "").endsWith("0");
        return new ValidatedOperations(
                plans,
                () -> SchemaCompiler.of(portcullis.getObject()).settings(),
                properties.problem().status(),
                version31);
    }
}
