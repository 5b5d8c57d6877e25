package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Reports a rule that cannot fit its field's declared type, and so would refuse every value or pass every value. */
final class TypeFit {
    private TypeFit() {}

    /** For a rule that has a meaning for these kinds of value alone. */
    static void kinds(Site site, Kind... taken) {
        check(site, type -> hasAny(type, taken));
    }

    /** For a rule that takes text of some format, or one of the other kinds. */
    static void text(Site site, Predicate<String> format, Kind... others) {
        check(site, type -> hasAny(type, others) || type.canSpell(format));
    }

    /** For a rule that takes a number or its text. */
    static void number(Site site) {
        text(site, text -> site.numberOrNull(text) != null, Kind.NUMBER);
    }

    static void check(Site site, Predicate<FieldType> fits) {
        FieldType type = FieldType.of(site);
        if (fits.test(type)) {
            return;
        }
        FieldType items = type.items();
        site.doubt(
                "cannot fit the type " + type,
                items.position() != null && fits.test(items)
                        ? "For the items, add .* to the path, or put the rule on the type argument."
                        : "Remove the rule, or change the field's type.");
    }

    /** The same for the field that an argument names. */
    static void checkOther(Site site, String field, Predicate<FieldType> fits) {
        FieldType type = FieldType.of(site, field);
        if (!fits.test(type)) {
            site.doubt(
                    "cannot use \"" + field + "\", which has the type " + type,
                    "Name another field, or change that field's type.");
        }
    }

    /** For a rule that compares its value with another field's, which takes two values of one kind. */
    static void comparable(Site site, String field) {
        FieldType own = FieldType.of(site);
        boolean converted = site.beside(Trait.CONVERTS) != null || site.ruleOf(field, Trait.CONVERTS) != null;
        checkOther(site, field, other -> converted || !Collections.disjoint(own.kinds(), other.kinds()));
    }

    static boolean hasAny(FieldType type, Kind... kinds) {
        return !Collections.disjoint(type.kinds(), List.of(kinds));
    }
}
