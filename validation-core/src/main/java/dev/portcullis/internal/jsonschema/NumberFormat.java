package dev.portcullis.internal.jsonschema;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The range of one of OpenAPI's formats for numbers. */
record NumberFormat(BigDecimal least, BigDecimal most) {
    private static final Map<String, NumberFormat> NAMED = Map.of(
            "int8", signed(8),
            "int16", signed(16),
            "int32", signed(32),
            "int64", signed(64),
            "uint8", unsigned(8),
            "uint16", unsigned(16),
            "uint32", unsigned(32),
            "uint64", unsigned(64),
            "float", within(new BigDecimal(Float.toString(Float.MAX_VALUE))));

    static @Nullable NumberFormat named(String format) {
        return NAMED.get(format);
    }

    private static NumberFormat signed(int bits) {
        BigDecimal half = BigDecimal.valueOf(2).pow(bits - 1);
        return new NumberFormat(half.negate(), half.subtract(BigDecimal.ONE));
    }

    private static NumberFormat unsigned(int bits) {
        return new NumberFormat(BigDecimal.ZERO, BigDecimal.valueOf(2).pow(bits).subtract(BigDecimal.ONE));
    }

    private static NumberFormat within(BigDecimal most) {
        return new NumberFormat(most.negate(), most);
    }
}
