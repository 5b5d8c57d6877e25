package dev.portcullis.spring.internal.constraints;

import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;

/** The Bean Validation provider that an application may still have, such as Hibernate Validator. */
public final class Provider {
    private static final String SERVICE = "META-INF/services/jakarta.validation.spi.ValidationProvider";

    private Provider() {}

    public static boolean isPresent(@Nullable ClassLoader loader) {
        return new ClassPathResource(SERVICE, loader).exists();
    }
}
