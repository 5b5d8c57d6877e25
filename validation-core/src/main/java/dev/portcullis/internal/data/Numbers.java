package dev.portcullis.internal.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers exactly, and refuses those whose digits or exponent would make arithmetic slow.
 *
 * @param maxDigits the most digits, and the largest exponent, that a number may have
 */
public record Numbers(int maxDigits) {
    private static final int MOST_PADDING = 40;

    /** True for a value of a class of whole numbers that fits a long. */
    public static boolean isSmall(@Nullable Object value) {
        return value instanceof Integer
                || value instanceof Long
                || value instanceof Short
                || value instanceof Byte
                || (value instanceof BigInteger whole && whole.bitLength() < Long.SIZE)
                || value instanceof AtomicInteger
                || value instanceof AtomicLong;
    }

    /** True for the usual classes whose every value {@link #isSmall}. */
    public static boolean isSmallClass(Class<?> type) {
        return type == Integer.class || type == Long.class || type == Short.class || type == Byte.class;
    }

    /** The value of a number, or null for NaN and infinity. A float or double counts as the decimal it prints as. */
    public @Nullable BigDecimal exact(Number number) {
        if (number instanceof BigDecimal decimal) {
            return bounded(decimal);
        }
        if (isSmall(number)) {
            return BigDecimal.valueOf(number.longValue());
        }
        if (number instanceof BigInteger integer) {
            // Counting a huge number's digits takes more than linear time, and a digit has less than four bits.
            if (integer.bitLength() > 4L * maxDigits) {
                throw LimitReached.digits(maxDigits);
            }
            return bounded(new BigDecimal(integer));
        }
        return parse(number.toString());
    }

    /** False for NaN and infinity. */
    public boolean isFinite(Number number) {
        if (number instanceof BigDecimal decimal) {
            bounded(decimal);
            return true;
        }
        if (number instanceof Double || number instanceof Float) {
            return Double.isFinite(number.doubleValue());
        }
        return isSmall(number) || exact(number) != null;
    }

    /** The value of a number or of text that spells one; otherwise null. */
    public @Nullable BigDecimal read(@Nullable Object value) {
        if (value instanceof Number number) {
            return exact(number);
        }
        return value instanceof CharSequence || value instanceof Character ? parse(value.toString()) : null;
    }

    /** Reads {@code [+-]digits[.digits][e[+-]digits]} in ASCII, with any space around it; otherwise null. */
    public @Nullable BigDecimal parse(String padded) {
        String text = padded.strip();
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == '.') {
            int end = skipDigits(text, at + 1);
            digits += end - at - 1;
            at = end;
        }
        int exponentDigits = 0;
        if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = skipSign(text, at + 1);
            at = skipDigits(text, exponent);
            exponentDigits = at - exponent;
            if (exponentDigits == 0) {
                return null;
            }
        }
        if (digits == 0 || at < text.length()) {
            return null;
        }
        if (digits > maxDigits || exponentDigits > 9) {
            throw LimitReached.digits(maxDigits);
        }
        return bounded(new BigDecimal(text));
    }

    public BigDecimal bounded(BigDecimal number) {
        int precision = number.precision();
        if (precision > maxDigits || Math.abs((long) precision - number.scale() - 1) > maxDigits) {
            throw LimitReached.digits(maxDigits);
        }
        return number;
    }

    public static boolean isWhole(BigDecimal number) {
        return number.scale() <= 0
                || number.signum() == 0
                || number.stripTrailingZeros().scale() <= 0;
    }

    /** A whole number as the smallest of Integer, Long and BigInteger that holds it, as Jackson would read it. */
    public static Number narrowest(BigDecimal number) {
        if (!isWhole(number)) {
            return number;
        }
        BigInteger whole = number.toBigInteger();
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }

    /** Whether the plain digits are few more than the number was written with, which is not so for 1e999. */
    public static boolean isCompact(BigDecimal number) {
        return number.scale() >= -MOST_PADDING && number.scale() - number.precision() <= MOST_PADDING;
    }

    /** Equal text for equal numbers: the plain digits, unless those would be mostly zeros. */
    public static String compactText(BigDecimal number) {
        if (number.scale() == 0 && number.precision() <= MOST_PADDING) {
            return number.toString();
        }
        BigDecimal stripped = number.stripTrailingZeros();
        return isCompact(stripped) ? stripped.toPlainString() : stripped.toString();
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Whether the nearest double prints as the same number. */
    public static boolean fitsDouble(BigDecimal decimal) {
        if (decimal.precision() <= 15 && Math.abs(decimal.scale()) < 290) {
            return true;
        }
        double nearest = decimal.doubleValue();
        return Double.isFinite(nearest) && BigDecimal.valueOf(nearest).compareTo(decimal) == 0;
    }
}
