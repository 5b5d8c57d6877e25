package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.time.Shift;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Puts into a language's words the params that are written for programs. */
final class Phrases {
    private static final BigDecimal KILO = BigDecimal.valueOf(1024);
    private static final List<String> UNITS = List.of("bytes", "kilobytes", "megabytes", "gigabytes");

    /** What Cerberus and JSON Schema call the types. */
    private static final Map<String, String> TYPE_ALIASES = Map.of(
            "float", "numeric",
            "number", "numeric",
            "decimal", "numeric",
            "dict", "map",
            "object", "map",
            "set", "list",
            "container", "array",
            "binary", "file");

    private Phrases() {}

    /** A size in the largest unit that needs at most one decimal place, or else in bytes if those are whole. */
    static String fileSize(Number kilobytes, Bundle bundle) {
        BigDecimal amount = new BigDecimal(kilobytes.toString()).multiply(KILO).stripTrailingZeros();
        int unit = 0;
        BigDecimal shown = amount;
        for (int larger = 1; larger < UNITS.size(); larger++) {
            amount = amount.divide(KILO).stripTrailingZeros();
            boolean round = amount.scale() <= 1 && amount.compareTo(BigDecimal.ONE) >= 0;
            if (round || (shown.scale() > 0 && amount.scale() <= 3 && amount.precision() < shown.precision())) {
                unit = larger;
                shown = amount;
            }
        }
        return bundle.text("unit." + UNITS.get(unit), Numbers.narrowest(shown));
    }

    /** A field's date with the steps from it, as in "the start plus 30 days". */
    static String shifted(String field, Shift shift, Bundle bundle) {
        String date = field;
        for (Shift.Step step : shift.steps()) {
            String amount = bundle.text("offset." + step.units(), Math.abs(step.amount()));
            date = bundle.phrase(
                    step.amount() < 0 ? "offset.minus" : "offset.plus", Map.of("date", date, "amount", amount));
        }
        return date;
    }

    /** A type that has no words here, such as an application's own, keeps its name. */
    static String type(@Nullable Object name, Bundle bundle) {
        String written = String.valueOf(name);
        String key = "type." + TYPE_ALIASES.getOrDefault(written, written);
        return Bundle.has(key) ? bundle.text(key) : written;
    }

    /** The bounds of the rule {@code dimensions}, each of which is a param under its option's name. */
    static String dimensions(Map<String, Object> params, Bundle bundle) {
        StringJoiner bounds = new StringJoiner(", ");
        params.forEach((option, bound) -> {
            if (Bundle.has("dimensions." + option)) {
                bounds.add(bundle.phrase("dimensions." + option, Map.of("value", String.valueOf(bound))));
            }
        });
        return bounds.toString();
    }
}
