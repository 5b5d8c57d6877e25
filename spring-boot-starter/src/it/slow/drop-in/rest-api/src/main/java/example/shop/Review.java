package example.shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import lombok.Builder;
import lombok.Singular;
import lombok.Value;
import lombok.extern.jackson.Jacksonized;

@Value
@Builder
@Jacksonized
public class Review {
    @NotBlank
    @JsonProperty("short_title")
    String shortTitle;

    @Min(1)
    @Max(value = 5, message = "Give at most {value} stars.")
    @Builder.Default
    int stars = 3;

    @Singular
    @Size(max = 2)
    List<@NotBlank String> photos;
}
