package dev.portcullis.sample.orders;

import java.util.List;
import org.jspecify.annotations.Nullable;

record NewOrder(
        Customer customer, List<Item> items, @Nullable String coupon) {
    record Customer(String email) {}

    record Item(String sku, int quantity) {}
}
