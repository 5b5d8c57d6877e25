package dev.portcullis.spring.beanvalidation;

import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.SmartClassLoader;
import org.springframework.core.io.ClassPathResource;

/** Hides Hibernate Validator's registration from an application, which then has no provider. */
public final class WithoutProvider implements ApplicationContextInitializer<GenericApplicationContext> {
    public static final String REPLACE = "portcullis.bean-validation.mode=replace";

    private static final String SERVICE = "META-INF/services/jakarta.validation.spi.ValidationProvider";

    @Override
    public void initialize(GenericApplicationContext context) {
        context.setClassLoader(new Hiding());
        context.getBeanFactory().setBeanClassLoader(context.getClassLoader());
    }

    /** Proxies are defined by its parent, so that they share their packages with the tests' classes. */
    private static final class Hiding extends FilteredClassLoader implements SmartClassLoader {
        Hiding() {
            super(new ClassPathResource(SERVICE));
        }

        @Override
        public ClassLoader getOriginalClassLoader() {
            return getParent();
        }
    }
}
