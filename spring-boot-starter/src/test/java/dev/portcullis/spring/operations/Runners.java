package dev.portcullis.spring.operations;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisLookupsAutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** Application contexts with look-ups and no web stack. */
final class Runners {
    static final ApplicationContextRunner LOOKUPS = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(PortcullisAutoConfiguration.class, PortcullisLookupsAutoConfiguration.class));

    private Runners() {}

    static boolean passes(ApplicationContext context, String rules, Object value) {
        return context.getBean(Portcullis.class).compile(Schema.rules(rules)).isValid(value);
    }
}
