package dev.portcullis.benchmark;

import io.avaje.validation.constraints.DecimalMin;
import io.avaje.validation.constraints.Email;
import io.avaje.validation.constraints.NotBlank;
import io.avaje.validation.constraints.NotEmpty;
import io.avaje.validation.constraints.NotNull;
import io.avaje.validation.constraints.Pattern;
import io.avaje.validation.constraints.Range;
import io.avaje.validation.constraints.Size;
import io.avaje.validation.constraints.Valid;
import java.math.BigDecimal;
import java.util.List;

/** The records of {@link Model} with avaje's own annotations, since it cannot chain Min and Max on an int. */
public final class AvajeModel {
    private AvajeModel() {}

    @Valid
    public record Signup(
            @NotBlank @Size(min = 3, max = 32) String username,
            @NotBlank @Email String email,
            @Range(min = 18, max = 120) int age,
            @NotNull @Pattern(regexp = "user|editor|admin") String role) {}

    @Valid
    public record Order(
            @NotNull @Pattern(regexp = Model.UUID) String id,
            @NotNull @Valid Customer customer,
            @NotEmpty List<@Valid Item> items) {}

    @Valid
    public record Customer(
            @NotBlank String name, @NotBlank @Email String email) {}

    @Valid
    public record Item(
            @NotNull @Pattern(regexp = Model.SKU) String sku,
            @Range(min = 1, max = 999) int quantity,
            @NotNull @DecimalMin("0") BigDecimal price) {}
}
