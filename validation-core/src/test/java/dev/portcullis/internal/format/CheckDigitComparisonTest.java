package dev.portcullis.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.validator.routines.IBANValidator;
import org.apache.commons.validator.routines.ISBNValidator;
import org.apache.commons.validator.routines.checkdigit.CheckDigitException;
import org.apache.commons.validator.routines.checkdigit.EAN13CheckDigit;
import org.apache.commons.validator.routines.checkdigit.IBANCheckDigit;
import org.apache.commons.validator.routines.checkdigit.LuhnCheckDigit;
import org.junit.jupiter.api.Test;

/** Compares the check digits and the table of IBANs with those of Commons Validator. */
class CheckDigitComparisonTest {
    private final Random random = new Random(15);

    @Test
    void theSameCountriesHaveIbans() {
        assertThat(List.of(IBANValidator.getInstance().getDefaultValidators()))
                .map(country ->
                        country.getRegexValidator().getPatterns()[0].pattern().substring(0, 2))
                .containsExactlyInAnyOrderElementsOf(Iban.countries());
    }

    /** The check digits are made right again after each change, so only the length and layout decide. */
    @Test
    void eachCountryHasTheSameLengthAndLayout() throws CheckDigitException {
        for (String country : new TreeSet<>(Iban.countries())) {
            String iban = Iban.example(country, random);
            List<String> changed = new ArrayList<>(List.of(iban, iban + "1", iban.substring(0, iban.length() - 1)));
            for (int at = 4; at < iban.length(); at++) {
                changed.add(iban.substring(0, at) + "7" + iban.substring(at + 1));
                changed.add(iban.substring(0, at) + "K" + iban.substring(at + 1));
            }

            assertThat(IBANValidator.getInstance().isValid(iban)).as(iban).isTrue();
            for (String each : changed) {
                String account = each.substring(4);
                String text = country + IBANCheckDigit.IBAN_CHECK_DIGIT.calculate(country + "00" + account) + account;
                assertThat(Iban.isValid(text))
                        .as(text)
                        .isEqualTo(IBANValidator.getInstance().isValid(text));
            }
        }
    }

    @Test
    void onlyOnePairOfCheckDigitsFitsAnIban() {
        for (int round = 0; round < 200; round++) {
            String iban = Iban.example("FR", random);

            assertThat(IntStream.range(100, 200)
                            .mapToObj(check -> "FR" + String.valueOf(check).substring(1) + iban.substring(4))
                            .filter(Iban::isValid))
                    .containsExactly(iban);
        }
    }

    @Test
    void numbersGetTheSameVerdicts() {
        compare(() -> digits(2 + random.nextInt(20)), CheckedNumber::isLuhn, LuhnCheckDigit.LUHN_CHECK_DIGIT::isValid);
        compare(
                () -> "4" + digits(11 + random.nextInt(8)),
                CheckedNumber::isCard,
                LuhnCheckDigit.LUHN_CHECK_DIGIT::isValid);
        compare(
                () -> digits(9) + "0123456789X".charAt(random.nextInt(11)),
                CheckedNumber::isIsbn10,
                ISBNValidator.getInstance()::isValidISBN10);
        compare(
                () -> "97" + (7 + random.nextInt(3)) + (1 + random.nextInt(9)) + digits(9),
                CheckedNumber::isIsbn13,
                ISBNValidator.getInstance()::isValidISBN13);
        for (int length : List.of(8, 12, 13)) {
            compare(
                    () -> digits(length),
                    text -> CheckedNumber.isEan(text, List.of(length)),
                    text -> EAN13CheckDigit.EAN13_CHECK_DIGIT.isValid("0".repeat(13 - length) + text));
        }
    }

    private static void compare(Supplier<String> source, Predicate<String> ours, Predicate<String> theirs) {
        List<String> texts = Stream.generate(source).limit(5_000).toList();

        assertThat(texts.stream().filter(ours).toList())
                .hasSizeGreaterThan(200)
                .isEqualTo(texts.stream().filter(theirs).toList());
    }

    private String digits(int count) {
        return random.ints(count, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
    }
}
