package dev.portcullis.sample.orders;

import dev.portcullis.Rules;
import org.jspecify.annotations.Nullable;

/** Under {@code @ValidateTypes} all but the note is required, and the carrier must be one of the constants. */
record Parcel(
        @Rules("uuid") String trackingId,
        Carrier carrier,
        @Rules("gt:0|max:31.5") double kilos,
        @Rules("max:200") @Nullable String note) {
    enum Carrier {
        POST,
        COURIER
    }
}
