package dev.portcullis.spring.autoconfigure;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.env.DefaultPropertiesPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.unit.DataSize;

/**
 * Lets a client see its 413. After a response Tomcat discards 2 MB of an unread body and then resets the connection, and
 * a client that is still sending gets only the reset. This raises the amount, unless the application has set it.
 */
final class OversizedBodies implements EnvironmentPostProcessor {

    private static final String DISCARDED = "server.tomcat.max-swallow-size";
    private static final DataSize TOMCATS_OWN = DataSize.ofMegabytes(2);
    private static final int TIMES_THE_LIMIT = 4;

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Binder binder = Binder.get(environment);
        try {
            if (!binder.bind(DISCARDED, String.class).isBound()) {
                DataSize limit = binder.bindOrCreate("portcullis.limits", PortcullisProperties.Bounds.class)
                        .body();
                long bytes =
                        Math.min(Integer.MAX_VALUE, Math.max(TOMCATS_OWN.toBytes(), TIMES_THE_LIMIT * limit.toBytes()));
                DefaultPropertiesPropertySource.addOrMerge(
                        Map.of(DISCARDED, bytes + "B"), environment.getPropertySources());
            }
        } catch (BindException wrongLimit) {
            // The auto-configuration binds the limits again, when there is a log to report this in.
        }
    }
}
