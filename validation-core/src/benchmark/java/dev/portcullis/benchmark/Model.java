package dev.portcullis.benchmark;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;

/** The records that every contender validates. The annotations are for Hibernate Validator. */
public final class Model {
    static final String UUID = "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}";
    static final String SKU = "[A-Z]{3}-\\d{4}";

    private Model() {}

    public record Signup(
            @NotBlank @Size(min = 3, max = 32) String username,
            @NotBlank @Email String email,
            @Min(18) @Max(120) int age,
            @NotNull @Pattern(regexp = "user|editor|admin") String role) {}

    public record Order(
            @NotNull @Pattern(regexp = UUID) String id,
            @NotNull @Valid Customer customer,
            @NotEmpty List<@Valid Item> items) {}

    public record Customer(
            @NotBlank String name, @NotBlank @Email String email) {}

    public record Item(
            @NotNull @Pattern(regexp = SKU) String sku,
            @Min(1) @Max(999) int quantity,
            @NotNull @DecimalMin("0") BigDecimal price) {}
}
