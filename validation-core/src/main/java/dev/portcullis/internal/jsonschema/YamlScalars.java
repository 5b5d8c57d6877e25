package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types of unquoted values in YAML 1.2, which OpenAPI prescribes. There {@code NO} and {@code 1:30} are text. */
public final class YamlScalars {
    private static final int LONGEST_NUMBER = 1000;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\.\\d+|\\d+(?:\\.\\d*)?)(?:[eE][-+]?\\d{1,4})?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern OTHER_BASE = Pattern.compile("0x\\p{XDigit}+|0o[0-7]+");

    private YamlScalars() {}

    public static @Nullable Object value(String unquoted) {
        return switch (unquoted) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default -> unquoted.length() > LONGEST_NUMBER ? unquoted : numberOrText(unquoted);
        };
    }

    private static Object numberOrText(String text) {
        if (WHOLE.matcher(text).matches()) {
            return Numbers.narrowest(new BigDecimal(text));
        }
        if (OTHER_BASE.matcher(text).matches()) {
            return Numbers.narrowest(new BigDecimal(new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8)));
        }
        return DECIMAL.matcher(text).matches() ? new BigDecimal(text) : text;
    }
}
