package dev.portcullis.sample.orders;

import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import org.springframework.stereotype.Component;

/** The rule {@code valid_coupon}, named after this bean. Its message is in messages.properties. */
@Component
final class ValidCoupon implements Check {
    private final Coupons coupons;

    ValidCoupon(Coupons coupons) {
        this.coupons = coupons;
    }

    @Override
    public boolean test(Object value, Context context) {
        return value instanceof String code && coupons.percentOff(code).isPresent();
    }
}
