package example;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.springframework.boot.SpringBootVersion;

/** An application on Boot 3, with the Jackson 3 that the starter brings. */
class Boot3Test {
    private static final String PROBLEM =
            "Portcullis needs Spring Boot 4, and this application runs on " + SpringBootVersion.getVersion() + ".";
    private static final String ACTION = "Upgrade the application to Spring Boot 4.";

    @Test
    void stopsAtAValidatedBody() throws Exception {
        Launch.of(Application.Users.class)
                .stopped(PROBLEM, ACTION)
                .printed("Where:", "Users.add(User)")
                .withoutAStackTrace();
    }

    @Test
    void validatesAServiceAfterAWarning() throws Exception {
        Launch.of(Application.Greeter.class).started().printed("WARN", PROBLEM, ACTION, "Answer: invalid, alpha");
    }

    @Test
    @DisabledIfSystemProperty(named = "web.stack", matches = "webflux")
    void validatesAParameterOnMvc() throws Exception {
        Launch.of(Application.Pages.class).started().printed("\"instance\":\"/pages\",\"errors\":[{\"in\":\"query\"");
    }
}
