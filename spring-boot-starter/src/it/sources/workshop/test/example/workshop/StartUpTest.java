package example.workshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import example.dropin.Build;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.validation.BindValidationException;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.validation.FieldError;

@ExtendWith(OutputCaptureExtension.class)
class StartUpTest {
    @Test
    void entitiesWithConstraintsAreWarnedOfOnlyIfNoProviderChecksThem(CapturedOutput output) {
        startAndStop();

        assertThat(output.getAll()
                        .lines()
                        .filter(line ->
                                line.contains("WARN") && line.contains("Customer") && line.contains("provider")))
                .hasSize(Build.PORTCULLIS ? 1 : 0);
    }

    @Test
    void invalidPropertiesStopTheApplication() {
        assertThatThrownBy(() -> startAndStop("--workshop.name=", "--workshop.served-postcodes=1000,x"))
                .rootCause()
                .isInstanceOfSatisfying(
                        BindValidationException.class,
                        failure -> assertThat(errors(failure))
                                .containsExactlyInAnyOrder("name [] NotBlank", "servedPostcodes[1] [x] Pattern"));
    }

    @Test
    void invalidNestedPropertyStopsTheApplication() {
        assertThatThrownBy(() -> startAndStop("--workshop.rates.hourly=0"))
                .rootCause()
                .isInstanceOfSatisfying(
                        BindValidationException.class,
                        failure -> assertThat(errors(failure)).containsExactly("rates.hourly [0] Positive"));
    }

    private static List<String> errors(BindValidationException failure) {
        return failure.getValidationErrors().getAllErrors().stream()
                .map(FieldError.class::cast)
                .map(error -> error.getField() + " [" + error.getRejectedValue() + "] " + error.getCode())
                .toList();
    }

    private static void startAndStop(String... arguments) {
        new SpringApplicationBuilder(WorkshopApplication.class)
                .web(WebApplicationType.NONE)
                .run(arguments)
                .close();
    }
}
