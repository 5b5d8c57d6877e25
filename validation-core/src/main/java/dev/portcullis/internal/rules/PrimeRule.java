package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Scope;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** The rule {@code prime}. A test's time is cubic in the digits, so one input gets an allowance for long numbers. */
final class PrimeRule {
    /** With these bases the Miller-Rabin test makes no mistake on a number that fits a long. */
    private static final List<BigInteger> BASES = LongStream.of(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
            .mapToObj(BigInteger::valueOf)
            .toList();

    private static final int CERTAINTY = 100;
    private static final int LONGEST_NUMBERS = 10;

    /** The same place for every value of one validation, under which the spent digits are kept. */
    private static final FieldRef WHOLE_INPUT = FieldRef.from(FieldRef.OUTER, PathPattern.ROOT);

    private PrimeRule() {}

    static Constraint define(Site site) {
        TypeFit.number(site.none());
        Numbers numbers = site.numbers();
        long allowance = (long) LONGEST_NUMBERS * numbers.maxDigits();
        return Constraint.inScope("prime", (value, scope) -> {
                    BigDecimal number = numbers.read(value);
                    return number != null
                            && Numbers.isWhole(number)
                            && isPrime(number.toBigInteger(), allowance, scope);
                })
                .exportsLoosely(Keywords.of("type", List.of("integer", "string"), "minimum", 2));
    }

    private static boolean isPrime(BigInteger number, long allowance, Scope scope) {
        if (number.compareTo(BigInteger.TWO) < 0) {
            return false;
        }
        for (BigInteger base : BASES) {
            if (number.mod(base).signum() == 0) {
                return number.equals(base);
            }
        }
        if (number.bitLength() < Long.SIZE) {
            return BASES.stream().noneMatch(base -> provesComposite(base, number));
        }
        AtomicLong spent = scope.summary(WHOLE_INPUT, AtomicLong.class, (values, equality) -> new AtomicLong());
        if (spent.addAndGet(new BigDecimal(number).precision()) > allowance) {
            throw LimitReached.primes(allowance);
        }
        return number.isProbablePrime(CERTAINTY);
    }

    private static boolean provesComposite(BigInteger base, BigInteger number) {
        BigInteger last = number.subtract(BigInteger.ONE);
        int halvings = last.getLowestSetBit();
        BigInteger power = base.modPow(last.shiftRight(halvings), number);
        if (power.equals(BigInteger.ONE)) {
            return false;
        }
        for (int i = 1; i < halvings && !power.equals(last); i++) {
            power = power.multiply(power).mod(number);
        }
        return !power.equals(last);
    }
}
