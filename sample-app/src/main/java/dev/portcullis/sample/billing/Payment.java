package dev.portcullis.sample.billing;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

record Payment(
        long orderId,
        BigDecimal amount,
        String currency,
        String method,
        @Nullable String iban) {}
