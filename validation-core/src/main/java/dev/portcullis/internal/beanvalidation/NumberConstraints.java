package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.tree.Judge;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The judges for Bean Validation's constraints on numbers, and on text that spells a number. */
final class NumberConstraints {
    private NumberConstraints() {}

    static Judge.ByValue judge(String name, DeclaredConstraint constraint, Limits limits) {
        boolean inclusive = !Boolean.FALSE.equals(constraint.getAttributes().get("inclusive"));
        return switch (name) {
            case "Min" -> whole((Long) constraint.attribute("value"), 1, true, limits);
            case "Max" -> whole((Long) constraint.attribute("value"), -1, true, limits);

            case "DecimalMin" -> new Bound(decimal(constraint), 0, false, 1, inclusive, limits);
            case "DecimalMax" -> new Bound(decimal(constraint), 0, false, -1, inclusive, limits);
            default -> digits(constraint, limits);
        };
    }

    /** A value that is declared only as a Number has the sign of its double, among which NaN is the greatest. */
    static Judge.ByValue sign(String name, Class<?> type, Limits limits) {
        Bound zero = whole(0, name.startsWith("Positive") ? 1 : -1, name.endsWith("OrZero"), limits);
        return type != Number.class
                ? zero
                : value -> value == null || zero.allows(Double.compare(((Number) value).doubleValue(), 0));
    }

    private static Bound whole(long bound, int side, boolean inclusive, Limits limits) {
        return new Bound(BigDecimal.valueOf(bound), bound, true, side, inclusive, limits);
    }

    private static BigDecimal decimal(DeclaredConstraint constraint) {
        try {
            return new BigDecimal((String) constraint.attribute("value"));
        } catch (NumberFormatException wrong) {
            throw new SchemaException("", "The value of " + constraint + " is no number.", "Write it like \"0.5\".");
        }
    }

    /**
     * A lower or upper bound. NaN and text that is no number are on neither side of it.
     *
     * @param whole the bound, if it {@code isWhole}; a float or double is then compared in its own precision
     * @param side 1 if a value must be above it, and -1 if below
     */
    private record Bound(BigDecimal bound, long whole, boolean isWhole, int side, boolean inclusive, Limits limits)
            implements Judge.ByValue {
        @Override
        public boolean test(@Nullable Object value) {
            if (value == null) {
                return true;
            }
            if (value instanceof BigDecimal number) {
                return allows(number.compareTo(bound));
            }
            if (value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte) {
                long number = ((Number) value).longValue();
                return allows(
                        isWhole
                                ? Long.compare(number, whole)
                                : BigDecimal.valueOf(number).compareTo(bound));
            }
            return testUncommon(value);
        }

        private boolean testUncommon(Object value) {
            if (value instanceof BigInteger number) {
                return test(new BigDecimal(number));
            }
            if (!(value instanceof Number number)) {
                BigDecimal spelt = parse(value.toString(), limits);
                return spelt != null && test(spelt);
            }
            double real = number.doubleValue();
            if (Double.isNaN(real) || Double.isInfinite(real)) {
                return !Double.isNaN(real) && allows(real > 0 ? 1 : -1);
            }
            if (!isWhole) {
                return test(BigDecimal.valueOf(real));
            }
            return allows(
                    value instanceof Float single
                            ? Float.compare(single, (float) whole)
                            : Double.compare(real, (double) whole));
        }

        private boolean allows(int order) {
            return order == 0 ? inclusive : order > 0 == side > 0;
        }
    }

    private static Judge.ByValue digits(DeclaredConstraint constraint, Limits limits) {
        int integer = (Integer) constraint.attribute("integer");
        int fraction = (Integer) constraint.attribute("fraction");
        if (integer < 0 || fraction < 0) {
            throw new SchemaException("", "@Digits has a negative count.", "Give 0 or more.");
        }
        return value -> {
            if (value == null) {
                return true;
            }
            BigDecimal number = value instanceof BigDecimal exact ? exact : parse(value.toString(), limits);
            if (number != null && value instanceof Number && !(value instanceof BigDecimal)) {
                number = number.stripTrailingZeros();
            }
            return number != null
                    && (long) number.precision() - number.scale() <= integer
                    && number.scale() <= fraction;
        };
    }

    /** Null if it is no number. Reading one takes quadratic time, so its length is limited. */
    private static @Nullable BigDecimal parse(String text, Limits limits) {
        if (text.length() > limits.digits()) {
            throw LimitReached.digits(limits.digits());
        }
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }
}
