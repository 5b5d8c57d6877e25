package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Numbers;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The plural categories of Unicode's CLDR, as far as the built-in languages have them. */
enum Plural {
    ONE,
    FEW,
    MANY,
    OTHER;

    static Plural of(@Nullable Object count, String language) {
        if (count instanceof Collection<?> listed) {
            // A list's length is not written out, so the grammar of numerals does not apply.
            return listed.size() == 1 ? ONE : OTHER;
        }
        if (!(count instanceof Number number)) {
            return OTHER;
        }
        boolean whole = Numbers.isSmall(number);
        long n = Math.abs(number.longValue());
        return switch (language) {
            case "ja", "ko", "zh" -> OTHER;
            case "fr", "pt" -> Math.abs(number.doubleValue()) < 2 ? ONE : OTHER;
            case "pl" -> !whole ? OTHER : n == 1 ? ONE : slavic(n);
            case "ru" -> !whole ? OTHER : n % 10 == 1 && n % 100 != 11 ? ONE : slavic(n);
            default -> whole && n == 1 ? ONE : OTHER;
        };
    }

    private static Plural slavic(long n) {
        return n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14) ? FEW : MANY;
    }
}
