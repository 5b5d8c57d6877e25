package dev.portcullis.sample.billing;

import org.jspecify.annotations.Nullable;

record Invoice(long orderId, Recipient recipient, int dueInDays) {
    record Recipient(
            String kind,
            String name,
            String country,
            @Nullable String vatId) {}
}
