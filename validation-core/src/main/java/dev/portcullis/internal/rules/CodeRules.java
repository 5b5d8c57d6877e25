package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.format.Bic;
import dev.portcullis.internal.format.CheckedNumber;
import dev.portcullis.internal.format.Iban;
import dev.portcullis.internal.format.IsoCodes;
import dev.portcullis.internal.format.LanguageTag;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.type.ScalarLayout;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Codes that a standard assigns: accounts, cards, articles, countries, currencies and locales. */
final class CodeRules {
    private static final String GROUPED_DIGITS = "^[0-9][0-9 -]*[0-9X]$";

    private CodeRules() {}

    static void addTo(Catalogue rules) {
        rules.add("iban", CodeRules::iban);
        rules.add("bic", site -> text(site.none(), Bic::isValid, "^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}(?:[A-Z0-9]{3})?$"));
        rules.add("credit_card", site -> number(site.none(), CheckedNumber::isCard, 12));
        rules.add("luhn", site -> number(site.none(), CheckedNumber::isLuhn, 2));
        rules.add("isbn", CodeRules::isbn);
        rules.add("ean", CodeRules::ean);
        rules.add("country", CodeRules::country);
        rules.add("currency", CodeRules::currency);
        rules.add("locale", CodeRules::locale);
    }

    /** No pattern can say what a table or a check digit does, so the export has only the code's shape. */
    private static Constraint text(Site site, Predicate<String> test, String shape) {
        return TextRules.text(site, test).exportsLoosely(Keywords.of("type", "string", "pattern", shape));
    }

    /** Text, or a whole number of a type with room for the shortest code. */
    private static Constraint number(Site site, Predicate<String> test, int fewestDigits) {
        TypeFit.check(site, type -> holdsDigits(type, fewestDigits) || (!type.isDate() && type.canSpell(test)));
        Numbers numbers = site.numbers();
        return Constraint.of(site.name(), value -> {
                    String text = Values.spelling(value, numbers);
                    return text != null && test.test(text);
                })
                .onStrings(test)
                .exportsLoosely(Keywords.of("type", List.of("string", "integer"), "pattern", GROUPED_DIGITS));
    }

    private static boolean holdsDigits(FieldType type, int digits) {
        if (!(type.layout() instanceof ScalarLayout scalar) || Kind.ofClass(scalar.type()) != Kind.NUMBER) {
            return false;
        }
        // A floating-point number keeps only its first digits.
        int room = scalar.type() == Float.class
                ? 7
                : scalar.greatest() == 0
                        ? Integer.MAX_VALUE
                        : Long.toString(scalar.greatest()).length();
        return room >= digits;
    }

    private static Constraint iban(Site site) {
        List<String> countries = site.all();
        for (String country : countries) {
            if (!Iban.countries().contains(country)) {
                throw site.mistake(
                        "has \"" + country + "\" for a country", "Name countries that have IBANs, as in iban:DE,AT.");
            }
        }
        Constraint iban = text(
                site,
                text -> Iban.isValid(text) && (countries.isEmpty() || countries.contains(text.substring(0, 2))),
                "^[A-Z]{2}[A-Z0-9 ]{13,}$");
        return countries.isEmpty() ? iban : iban.with("values", countries).as("countries");
    }

    private static Constraint isbn(Site site) {
        Set<String> lengths = site.options("10", "13");
        if (lengths.size() != 1) {
            return number(site, text -> CheckedNumber.isIsbn13(text) || CheckedNumber.isIsbn10(text), 10);
        }
        int digits = site.integer(0);
        return number(site, digits == 10 ? CheckedNumber::isIsbn10 : CheckedNumber::isIsbn13, digits)
                .with("digits", digits)
                .as("length");
    }

    private static Constraint ean(Site site) {
        List<Integer> lengths = site.all().isEmpty()
                ? List.of(8, 13)
                : site.options("8", "12", "13", "14").stream()
                        .map(Integer::valueOf)
                        .toList();
        return number(site, text -> CheckedNumber.isEan(text, lengths), Collections.min(lengths))
                .with("values", lengths);
    }

    private static Constraint country(Site site) {
        if (!site.all().isEmpty() && site.all().stream().allMatch(IsoCodes.ALPHA2::contains)) {
            throw site.mistake("takes no list of countries", "Write in:" + String.join(",", site.all()) + ".");
        }
        Set<String> forms = site.options("alpha2", "alpha3");
        if (!forms.contains("alpha3")) {
            return text(site, IsoCodes.ALPHA2::contains, "^[A-Z]{2}$");
        }
        return forms.size() == 1
                ? text(site, IsoCodes.ALPHA3::contains, "^[A-Z]{3}$").as("alpha3")
                : text(site, text -> IsoCodes.ALPHA2.contains(text) || IsoCodes.ALPHA3.contains(text), "^[A-Z]{2,3}$")
                        .as("either");
    }

    private static Constraint currency(Site site) {
        Set<String> codes = site.options("all").isEmpty() ? IsoCodes.currenciesInUse() : IsoCodes.allCurrencies();
        return text(site, codes::contains, "^[A-Z]{3}$");
    }

    /** A Locale no longer knows how it was spelled, and rules see it as it prints itself. */
    private static Constraint locale(Site site) {
        boolean tagsOnly =
                !site.options("bcp47").isEmpty() && FieldType.of(site).scalar() != Locale.class;
        return text(
                site,
                text -> LanguageTag.isValid(text) || (!tagsOnly && LanguageTag.isValidInJava(text)),
                "^[A-Za-z]{2,3}(?:[-_].+)?$");
    }
}
