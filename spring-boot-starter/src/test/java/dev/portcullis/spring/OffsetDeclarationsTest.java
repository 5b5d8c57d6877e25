package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Which names the offset of a date may count from, where the data has no type. */
class OffsetDeclarationsTest {
    private static final ApplicationContextRunner APPLICATION = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
            .withPropertyValues(
                    "portcullis.schemas.base.rules.to=before:from +1 day",
                    "portcullis.schemas.stay.extends=base",
                    "portcullis.schemas.dated.rules.from=date");

    static class Stays {
        public void byParameter(LocalDate from, @Validate(schema = "stay") Map<String, Object> stay) {}

        public void byOtherSchema(
                @Validate(schema = "dated", value = "to=before:from +1 day") Map<String, Object> stay) {}
    }

    static class Mistyped {
        public void book(@Validate("to=before:start +1 day") Map<String, Object> stay) {}
    }

    @Test
    void aParameterOrAnotherSchemaMayDeclareTheField() {
        APPLICATION.withUserConfiguration(Stays.class).run(context -> {
            Stays stays = context.getBean(Stays.class);

            stays.byParameter(LocalDate.of(2024, 1, 5), Map.of("to", "2024-01-05"));
            assertThatThrownBy(() -> stays.byParameter(LocalDate.of(2024, 1, 1), Map.of("to", "2024-01-05")))
                    .isInstanceOf(ViolationException.class);
            assertThatThrownBy(() -> stays.byOtherSchema(Map.of("from", "2024-01-01", "to", "2024-01-05")))
                    .isInstanceOf(ViolationException.class);
        });
    }

    @Test
    void anyOtherNameStopsStartUp() {
        APPLICATION
                .withUserConfiguration(Mistyped.class)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("counts from \"start\""));
    }
}
