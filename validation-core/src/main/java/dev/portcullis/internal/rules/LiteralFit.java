package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reports a value in a rule's arguments that no value of the declared type can equal. */
final class LiteralFit {
    private LiteralFit() {}

    /** {@code type} is the field's converting type rule, if it has one. */
    static void check(Site site, List<String> listed, @Nullable Site type, FieldType declared) {
        for (String text : listed) {
            String remedy = remedy(site, text, type, declared);
            if (remedy != null) {
                boolean constants = declared.layout() instanceof Layout.Constants;
                site.doubt(
                        "has \"" + text + "\", which is no " + (constants ? "constant" : "value") + " of " + declared,
                        remedy);
            }
        }
    }

    /** What to write in place of a text, or null if it may be a value of the type. */
    private static @Nullable String remedy(Site site, String text, @Nullable Site type, FieldType declared) {
        if (declared.layout() instanceof Layout.Constants) {
            List<String> names = declared.examples().orElse(List.of());
            return Meanings.spelling(text, declared) != null
                    ? null
                    : Spelling.didYouMean(text, names, "Use " + String.join(", ", names) + ".");
        }
        if (declared.is(Sort.BOOLEAN)) {
            Literals flags = new Literals(List.of(text), site, type, declared);
            return flags.contains(true) || flags.contains(false) ? null : "Write true or false.";
        }
        if (declared.is(Sort.INTEGER) || declared.is(Sort.DECIMAL)) {
            BigDecimal number = site.numberOrNull(text);
            boolean fits = number != null && (declared.is(Sort.DECIMAL) || Numbers.isWhole(number));
            boolean flag = type != null && type.isBuiltIn("boolean");
            return fits || flag ? null : "Write a number of that type.";
        }
        if (declared.is(Sort.CHARACTER)) {
            return text.length() == 1 ? null : "Write one character.";
        }
        UnaryOperator<@Nullable Object> meaning = Meanings.of(site, declared);
        boolean readable = meaning == null
                ? Meanings.spelling(text, declared) != null
                : declared.hasOwnFormat() || meaning.apply(text) != null;
        return readable
                ? null
                : declared.examples()
                        .map(texts -> "Write one such as " + texts.get(0) + ".")
                        .orElse("Write a value of that type.");
    }

    /** Whether a single value of the type can be compared with one that a rule lists. */
    static boolean isListable(FieldType type) {
        return Meanings.isMeasured(type)
                ? type.scalar() != byte[].class
                : TypeFit.hasAny(type, Kind.TEXT, Kind.NUMBER, Kind.BOOLEAN, Kind.DATE);
    }
}
