package dev.portcullis.internal.format;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The codes of countries and currencies, from the JDK's tables. */
public final class IsoCodes {
    public static final Set<String> ALPHA2 = Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2);
    public static final Set<String> ALPHA3 = Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA3);

    private IsoCodes() {}

    /** A country of ISO 3166, or Kosovo, which banks and locales know by a code that the standard leaves to its users. */
    static boolean isCountryOrKosovo(String code) {
        return ALPHA2.contains(code) || code.equals("XK");
    }

    /** The currencies that some country uses now. */
    public static Set<String> currenciesInUse() {
        return codes(ALPHA2.stream()
                .flatMap(country -> Stream.ofNullable(Currency.getInstance(
                        new Locale.Builder().setRegion(country).build()))));
    }

    /** Also withdrawn currencies, funds, metals and the codes for tests. */
    public static Set<String> allCurrencies() {
        return codes(Currency.getAvailableCurrencies().stream());
    }

    private static Set<String> codes(Stream<Currency> currencies) {
        return currencies.map(Currency::getCurrencyCode).collect(Collectors.toUnmodifiableSet());
    }
}
