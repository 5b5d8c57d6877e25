package example.shop;

import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import lombok.Getter;
import lombok.experimental.SuperBuilder;

@Getter
@SuperBuilder
public abstract class Product {
    @NotBlank
    private final String name;

    @NotNull
    @Positive
    @Digits(integer = 3, fraction = 2)
    private final BigDecimal price;
}
