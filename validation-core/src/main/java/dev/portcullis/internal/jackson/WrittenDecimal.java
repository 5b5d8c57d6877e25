package dev.portcullis.internal.jackson;

import java.math.BigDecimal;

/** A decimal whose text a BigDecimal would not give back, such as {@code 0.0000001}, {@code 1e2} or {@code -0.0}. */
@SuppressWarnings("serial") // It lives for one request and is never serialized.
final class WrittenDecimal extends BigDecimal {
    private final String text;

    private WrittenDecimal(String text) {
        super(text);
        this.text = text;
    }

    /** Throws {@link NumberFormatException} for text that is not in Java's notation. */
    static BigDecimal parse(char[] text, int offset, int length) {
        boolean usual = text[offset] != '-' || text[offset + 1] != '0';
        for (int i = offset; i < offset + length; i++) {
            usual &= text[i] != 'e' && text[i] != 'E';
        }
        BigDecimal number = new BigDecimal(text, offset, length);
        // Below this size, a BigDecimal prints with an exponent.
        return usual && number.scale() - number.precision() < 6
                ? number
                : new WrittenDecimal(new String(text, offset, length));
    }

    static String textOf(Number number) {
        return number instanceof WrittenDecimal written ? written.text : number.toString();
    }

    /** Only the text has the sign of a zero. */
    @Override
    public double doubleValue() {
        return Double.parseDouble(text);
    }

    @Override
    public float floatValue() {
        return Float.parseFloat(text);
    }
}
