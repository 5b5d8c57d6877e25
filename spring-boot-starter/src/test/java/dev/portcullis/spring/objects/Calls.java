package dev.portcullis.spring.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** What the tests of this package share. */
final class Calls {
    /** A doubt stops it, so each test of correct code also shows that there is none. */
    static final ApplicationContextRunner STRICT = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
            .withPropertyValues("portcullis.doubtful-rules=fail");

    /** More calls than it takes for a schema to move to the fast path. */
    static final int UNTIL_HOT = 2100;

    private Calls() {}

    /** What a call is refused for, each violation as {@code path: code}. */
    static List<String> violationsOf(Runnable call) {
        ViolationException refusal = catchThrowableOfType(ViolationException.class, call::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.violations().stream().map(Violation::toString).toList();
    }
}
