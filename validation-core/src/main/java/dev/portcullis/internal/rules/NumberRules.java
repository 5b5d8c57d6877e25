package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;

/** A number's digits and its divisors. Each of these also takes a number as text. */
final class NumberRules {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final List<String> NUMBER_OR_TEXT = List.of("number", "string");

    private NumberRules() {}

    static void addTo(Catalogue rules) {
        rules.add("digits", site -> {
            int count = site.expect(1, 1).count(0);
            return digits(site, count, count).with("digits", count);
        });
        rules.add("digits_between", site -> {
            int least = site.expect(2, 2).count(0);
            return digits(site, least, site.count(1)).with("min", least).with("max", site.count(1));
        });
        rules.add("min_digits", site -> {
            int least = site.expect(1, 1).count(0);
            return signedDigits(site, least, Integer.MAX_VALUE).with("min", least);
        });
        rules.add("max_digits", site -> {
            int most = site.expect(1, 1).count(0);
            return signedDigits(site, 0, most).with("max", most);
        });
        rules.add("multiple_of", site -> {
            BigDecimal divisor = site.expect(1, 1).number(0);
            if (divisor.signum() == 0) {
                throw site.mistake("divides by zero", "Write another number.");
            }
            return multiple(site, divisor.abs()).with("value", Numbers.narrowest(divisor));
        });
        rules.add("even", site -> multiple(site.none(), TWO));
        rules.add("odd", NumberRules::odd);
        rules.add("prime", PrimeRule::define);
    }

    /** Digits and nothing else. */
    private static Constraint digits(Site site, int least, int most) {
        if (most < Math.max(1, least)) {
            throw site.mistake("allows no number of digits", "Write counts of 1 or more, the smaller one first.");
        }
        Numbers numbers = site.numbers();
        TypeFit.number(site);
        int shortest = Math.max(1, least);
        Constraint digits = Constraint.of(site.name(), value -> {
            String text = Values.spelling(value, numbers);
            return text != null
                    && text.length() >= shortest
                    && text.length() <= most
                    && countDigits(text) == text.length();
        });
        String count = shortest == most ? "{" + most + "}" : "{" + shortest + "," + most + "}";
        Map<String, Object> keywords = Keywords.of("type", NUMBER_OR_TEXT, "pattern", "^[0-9]" + count + "$");
        return site.beside(Trait.TEXT) != null ? digits.exports(keywords) : digits.exportsLoosely(keywords);
    }

    /** Digits with an optional sign and point, which don't count. */
    private static Constraint signedDigits(Site site, int least, int most) {
        TypeFit.number(site);
        Numbers numbers = site.numbers();
        return Constraint.of(site.name(), value -> {
                    String text = Values.spelling(value, numbers);
                    if (text == null) {
                        return false;
                    }
                    int marks = (text.startsWith("-") || text.startsWith("+") ? 1 : 0) + (text.contains(".") ? 1 : 0);
                    int count = countDigits(text);
                    return count > 0 && count + marks == text.length() && count >= least && count <= most;
                })
                .exportsLoosely(Keywords.of("type", NUMBER_OR_TEXT));
    }

    private static int countDigits(String text) {
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            count += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
        }
        return count;
    }

    private static Constraint multiple(Site site, BigDecimal divisor) {
        TypeFit.number(site);
        Numbers numbers = site.numbers();
        Number narrow = Numbers.narrowest(divisor);
        long small = Numbers.isSmall(narrow) ? narrow.longValue() : 0;
        Constraint multiple = Constraint.of(site.name(), value -> {
            if (small != 0 && value instanceof Number number && Numbers.isSmall(number)) {
                return number.longValue() % small == 0;
            }
            BigDecimal number = numbers.read(value);
            return number != null && divides(divisor, number);
        });
        return exported(site, multiple, Keywords.of("type", NUMBER_OR_TEXT, "multipleOf", narrow));
    }

    /** BigDecimal's own remainder strips the quotient's zeros one by one, which is slow for 1e1000. */
    private static boolean divides(BigDecimal divisor, BigDecimal number) {
        int scale = Math.max(divisor.scale(), number.scale());
        BigInteger whole = number.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
        return whole.mod(divisor.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue())
                        .signum()
                == 0;
    }

    private static Constraint odd(Site site) {
        TypeFit.number(site.none());
        Numbers numbers = site.numbers();
        Constraint odd = Constraint.of("odd", value -> {
            if (value instanceof Number number && Numbers.isSmall(number)) {
                return number.longValue() % 2 != 0;
            }
            BigDecimal number = numbers.read(value);
            return number != null && divides(BigDecimal.ONE, number) && !divides(TWO, number);
        });
        Map<String, Object> even = Keywords.of("type", "number", "multipleOf", 2);
        return exported(site, odd, Keywords.of("type", List.of("integer", "string"), "not", even));
    }

    /** Keywords for numbers say nothing about text, so they are exact only beside a numeric type rule. */
    private static Constraint exported(Site site, Constraint constraint, Map<String, Object> keywords) {
        return site.numeric() ? constraint.exports(keywords) : constraint.exportsLoosely(keywords);
    }
}
