package dev.portcullis.internal.example;

import dev.portcullis.internal.data.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes up numbers. */
final class Amounts {
    private Amounts() {}

    static Number of(Wanted wanted, Dice dice, boolean whole) {
        BigDecimal step = step(wanted, dice, whole);
        // The ends are counted in steps.
        BigInteger least = end(wanted.number("minimum"), wanted.number("exclusiveMinimum"), step, 1);
        BigInteger most = end(wanted.number("maximum"), wanted.number("exclusiveMaximum"), step, -1);
        BigDecimal aim = aim(wanted, dice);
        BigInteger steps = aim.divide(step, 0, RoundingMode.CEILING).toBigInteger();
        BigInteger spread = steps.abs();
        if (least != null
                && most != null
                && least.compareTo(most) <= 0
                && (steps.compareTo(least) < 0 || steps.compareTo(most) > 0)) {
            BigInteger offset = spread.mod(most.subtract(least).add(BigInteger.ONE));
            steps = most.signum() < 0
                    ? most.subtract(offset)
                    : least.max(most.min(BigInteger.ZERO)).add(offset).min(most);
        } else if (least != null && steps.compareTo(least) < 0) {
            steps = least.add(spread);
        } else if (most != null && steps.compareTo(most) > 0) {
            steps = most.subtract(spread);
        }
        BigDecimal number = step.multiply(new BigDecimal(steps));
        return number.scale() <= 0 || whole ? Numbers.narrowest(number) : number;
    }

    /** The first multiple of the step inside a bound, counted in steps; the sign is -1 for an upper bound. */
    private static @Nullable BigInteger end(
            @Nullable BigDecimal closed, @Nullable BigDecimal open, BigDecimal step, int sign) {
        RoundingMode inwards = sign > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR;
        RoundingMode outwards = sign > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING;
        BigInteger one = closed == null ? null : closed.divide(step, 0, inwards).toBigInteger();
        BigInteger other = open == null
                ? null
                : open.divide(step, 0, outwards).toBigInteger().add(BigInteger.valueOf(sign));
        return one == null ? other : other == null ? one : sign > 0 ? one.max(other) : one.min(other);
    }

    private static BigDecimal step(Wanted wanted, Dice dice, boolean whole) {
        List<BigDecimal> divisors = new ArrayList<>();
        wanted.all("multipleOf").forEach(divisor -> divisors.add(new BigDecimal(divisor.toString())));
        if (whole) {
            divisors.add(BigDecimal.ONE);
        }
        List<String> places = wanted.rule("decimal");
        int scale = places != null && !places.isEmpty()
                ? Math.min(100, Integer.parseInt(places.get(places.size() - 1).strip()))
                : scale(wanted, dice);
        return divisors.stream().reduce(Amounts::commonMultiple).orElse(BigDecimal.ONE.movePointLeft(scale));
    }

    /** One decimal place more than the bounds have, so that there is a number between them. */
    private static int scale(Wanted wanted, Dice dice) {
        int finest = Stream.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum")
                .flatMap(keyword -> Stream.ofNullable(wanted.number(keyword)))
                .mapToInt(BigDecimal::scale)
                .max()
                .orElse(0);
        boolean counts = wanted.hasRule("odd", "prime", "digits", "digits_between", "min_digits", "max_digits");
        return counts || dice.dares(3) ? 0 : Math.max(finest, 0) + 1;
    }

    private static BigDecimal commonMultiple(BigDecimal one, BigDecimal other) {
        int scale = Math.max(one.scale(), other.scale());
        BigInteger first = one.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
        BigInteger second = other.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
        return new BigDecimal(first.divide(first.gcd(second)).multiply(second), scale);
    }

    /** The number that would be taken if no bound were in the way. */
    private static BigDecimal aim(Wanted wanted, Dice dice) {
        List<String> digits = wanted.rule("digits", "digits_between", "min_digits");
        if (digits != null && !digits.isEmpty() && digits.get(0).matches("[1-9][0-9]{0,2}")) {
            return new BigDecimal(dice.digits(Integer.parseInt(digits.get(0))));
        }
        int reach = dice.attempt() < 2 ? 50 : dice.pick(List.of(3, 9, 100, 10_000));
        BigDecimal aim = BigDecimal.valueOf(dice.between(dice.dares(2) ? 0 : 10, reach * 10), 1);
        return dice.dares(6) ? aim.negate() : aim;
    }
}
