package example.shop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.Map;
import lombok.Getter;
import lombok.experimental.SuperBuilder;
import lombok.extern.jackson.Jacksonized;

@Getter
@SuperBuilder
@Jacksonized
public class Book extends Product {
    @Positive
    private final int pages;

    private final Map<@Size(min = 2, max = 2) String, @Valid Review> reviews;
}
