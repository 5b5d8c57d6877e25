package dev.portcullis.spring.operations;

import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/**
 * Keeps the databases, migration tools, springdoc and Actuator on the tests' class path out of every test application that does
 * not name their modules in the property {@code test.modules}.
 */
public final class OptionalModules implements AutoConfigurationImportFilter, EnvironmentAware {
    private static final Pattern OPTIONAL = Pattern.compile(
            "org\\.(?:springframework\\.boot\\.)?(springdoc|jdbc|r2dbc|transaction|flyway|liquibase|hibernate|actuate|micrometer|health)\\.");

    private String wanted = "";

    @Override
    public void setEnvironment(Environment environment) {
        wanted = environment.getProperty("test.modules", "");
    }

    @Override
    public boolean[] match(String[] configurations, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[configurations.length];
        for (int i = 0; i < kept.length; i++) {
            var module = OPTIONAL.matcher(String.valueOf(configurations[i]));
            kept[i] = !module.lookingAt() || wanted.contains(module.group(1));
        }
        return kept;
    }
}
