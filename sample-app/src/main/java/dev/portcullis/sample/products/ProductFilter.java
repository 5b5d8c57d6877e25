package dev.portcullis.sample.products;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a search asks for: a part of the name, and the highest price. */
record ProductFilter(@Nullable String name, @Nullable BigDecimal maxPrice) {}
