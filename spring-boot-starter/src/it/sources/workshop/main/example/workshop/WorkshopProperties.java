package example.workshop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.validation.annotation.Validated;

@Validated
@ConfigurationProperties("workshop")
public record WorkshopProperties(
        @NotBlank String name,
        @NotEmpty List<@Pattern(regexp = "\\d{4}") String> servedPostcodes,
        @Valid @NotNull Rates rates) {
    public record Rates(@Positive int hourly) {}
}
